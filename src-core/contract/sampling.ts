import { z } from 'zod';
import { nameSchema } from '../project/kind.ts';
import type { DrawnBlock } from '../report/blocks.ts';
import { drawRequestSchema } from '../sampling/draw-analysis.ts';
import { planInputsSchema } from '../sampling/plan-analysis.ts';
import { targetSchema } from '../survey/targets.ts';
import { operation } from './operation.ts';
import { pathSchema } from './workspace.ts';

const oneDraw = z.object({ drawId: z.string() });

export const samplingApi = {
  /** The variances that a plan would give. It stores nothing and draws nothing. */
  preview: operation('sampling.preview', planInputsSchema).gives<DrawnBlock[]>(),
  /** Gives the id of the stored draw. The backend draws the seed. */
  draw: operation('sampling.draw', drawRequestSchema).givesAsJob<string>(),
  /** As PDF or CSV, by the path's ending. */
  saveList: operation('sampling.saveList', oneDraw.extend({ path: pathSchema })).givesAsJob(),
  /** The values are in the order of the printed list. */
  total: operation(
    'sampling.total',
    oneDraw.extend({
      quantity: nameSchema,
      unit: z.string().trim().max(40),
      values: z.array(z.number().min(-1e100).max(1e100)),
      specimenId: z.string().nullable(),
    }),
  ).gives(),
  /** Takes the values from the finished reviews of the sampled images. */
  totalOfImages: operation('sampling.totalOfImages', oneDraw.extend({ target: targetSchema })).gives(),
};
