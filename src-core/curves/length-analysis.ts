import { z } from 'zod';
import { defineAnalysis } from '../analysis/analysis.ts';
import { scaleResult, type Result } from '../estimators/result.ts';
import { sum, sumOf } from '../math/statistics.ts';
import { placementSchema, poseSchema } from '../placement/placements.ts';
import { surveyEstimateSchema, surveyHeadlines } from '../survey/estimate.ts';
import { detectedTotalSchema } from '../survey/targets.ts';
import { unitToPower } from '../units/scale.ts';
import { estimateLength } from './estimate-length.ts';
import { lineTallySchema, type LineTally } from './intersections.ts';
import { lengthBlocks, lengthMethods, lengthTables } from './length-report.ts';

const lengthInputsSchema = z.object({
  families: z.literal([1, 2]),
  spacing: z.number(),
  frame: z.number().nullable(),
  placements: z.int().positive(),
  placement: placementSchema,
  poses: z.array(poseSchema.nullable()),
  unit: z.string(),
  area: z.number(),
  detected: detectedTotalSchema.nullable(),
  classes: z.array(z.string()),
  tallies: z.array(lineTallySchema),
});
export type LengthInputs = z.infer<typeof lengthInputsSchema>;

export const lengthAnalysis = defineAnalysis({
  name: 'length',
  version: 1,
  title: 'Curve length',
  inputs: lengthInputsSchema,
  output: surveyEstimateSchema,

  run({ unit, area, detected, classes, tallies, ...grid }) {
    const estimate = (accepted: (tally: LineTally) => number, includesDetection: boolean): Result =>
      estimateLength(
        {
          ...grid,
          detectedTotal: includesDetection ? (detected?.total ?? 0) : 0,
          corrections: tallies.map((tally) => ({
            ...tally,
            count: accepted(tally) - (includesDetection ? tally.detected : 0),
          })),
          seen: sumOf(tallies, accepted),
        },
        unit,
      );
    const total = estimate(({ byClass }) => sum(byClass), true);
    // The detector's curves start in the first class; the other classes are counted by hand.
    const classTotal = (i: number): Result => estimate(({ byClass }) => byClass[i], i === 0);
    return {
      total,
      density: scaleResult(total, 1 / area, unitToPower(unit, -1)),
      area,
      classes: classes.length > 1 ? classes.map((name, i) => ({ name, total: classTotal(i) })) : [],
    };
  },

  headlines: (_, output) => surveyHeadlines('curves', output),
  blocks: lengthBlocks,
  methods: lengthMethods,
  tables: lengthTables,
});
