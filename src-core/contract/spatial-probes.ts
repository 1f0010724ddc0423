import { z } from 'zod';
import { nameSchema } from '../project/kind.ts';
import { densityInputsSchema } from '../spatial-probes/density-analysis.ts';
import type { ProbeField } from '../spatial-probes/fields.ts';
import { gridDesignSchema, measureSchema, rayDesignSchema, type ProbeName } from '../spatial-probes/probes.ts';
import { rayInputsSchema } from '../spatial-probes/ray-analysis.ts';
import { targetSchema } from '../survey/targets.ts';
import { oneImage } from './images.ts';
import { operation } from './operation.ts';
import { reviewOperations, type GridView } from './surveys.ts';

export interface ProbeView extends GridView {
  readonly fields: readonly ProbeField[];
  readonly probe: ProbeName;
  readonly description: string;
  /** Why this test system no longer gives a valid estimate, if so. */
  readonly outdated: string | null;
}

/** `outlines` names the detection that gives the first marks; null is marking by hand. */
const drawing = oneImage.extend({ outlines: targetSchema.nullable() });
const typed = z.object({ name: nameSchema, specimenId: z.string().nullable() });

export const probesApi = {
  drawGrid: operation('probes.drawGrid', drawing.extend({ design: gridDesignSchema })).gives(),
  drawRays: operation('probes.drawRays', drawing.extend({ design: rayDesignSchema })).gives(),
  /** `events` only makes the window ask again after a change. */
  current: operation('probes.current', oneImage.extend({ measure: measureSchema, events: z.int().optional() })).gives<{
    view: ProbeView | null;
  }>(),
  /** Pools the finished reviews again, as after a corrected scale. */
  refresh: operation('probes.refresh', z.object({ specimenId: z.string() })).gives(),
  typedDensity: operation('probes.typedDensity', typed.extend({ inputs: densityInputsSchema })).gives(),
  typedRays: operation('probes.typedRays', typed.extend({ inputs: rayInputsSchema })).gives(),
  ...reviewOperations('probes'),
};
