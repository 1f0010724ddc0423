import { z } from 'zod';
import { defineAnalysis } from '../analysis/analysis.ts';
import { createResult } from '../estimators/result.ts';
import { mean, median, sampleVariance, sum } from '../math/statistics.ts';
import { curveBlocks, curveTables } from './curves-report.ts';
import { curveMeasurementsSchema } from './measure-curves.ts';

const summarySchema = z.object({
  /** Of the curves that the edge does not cut; null when there are none. */
  whole: z
    .object({ count: z.int(), mean: z.number(), median: z.number(), standardDeviation: z.number().nullable() })
    .nullable(),
  /** `direction` is in degrees. `alignment` runs from 0, for no preferred axis, to 1 for parallel straight lines. */
  orientation: z.object({ direction: z.number(), alignment: z.number() }).nullable(),
});
export type CurveSummary = z.infer<typeof summarySchema>;

const warnings = [
  'These figures describe the traces as they are. The review does not correct them, so they have no interval.',
];

export const curvesAnalysis = defineAnalysis({
  name: 'curves',
  version: 1,
  title: 'Lengths and directions of the traces',
  inputs: curveMeasurementsSchema,
  output: summarySchema,

  run({ curves, rose, axialSums: [cosines, sines] }) {
    const lengths = curves.filter(({ cut }) => !cut).map(({ length }) => length);
    const standardDeviation = lengths.length > 1 ? Math.sqrt(sampleVariance(lengths)) : null;
    const direction = ((Math.atan2(sines, cosines) * 90) / Math.PI + 180) % 180;
    return {
      whole:
        lengths.length > 0
          ? { count: lengths.length, mean: mean(lengths), median: median(lengths), standardDeviation }
          : null,
      orientation: sum(rose) > 0 ? { direction, alignment: Math.hypot(cosines, sines) / sum(rose) } : null,
    };
  },

  headlines: ({ unit }, { whole }) =>
    whole
      ? [
          { quantity: 'Mean length per curve', result: createResult(whole.mean, unit, null, { warnings }) },
          { quantity: 'Median length per curve', result: createResult(whole.median, unit, null) },
        ]
      : [],
  blocks: curveBlocks,
  methods: () =>
    'The length per curve was measured on the traces that the edge of the region does not cut, a branched curve ' +
    'counting as one. Directions were weighted by length; the mean direction and the alignment are the angle, halved, ' +
    'and the length of the mean of the doubled angles.',
  tables: curveTables,
});
