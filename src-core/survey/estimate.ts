import { z } from 'zod';
import type { Headline } from '../analysis/analysis.ts';
import { resultSchema } from '../estimators/result.ts';
import { TARGETS, type Target } from './targets.ts';

/** What every probe's analysis gives, so that images can be pooled whatever the probe. */
export const surveyEstimateSchema = z.object({
  total: resultSchema,
  density: resultSchema,
  /** Of the region, in the scale's unit. */
  area: z.number(),
  /** Empty when there is only one marker class. */
  classes: z.array(z.object({ name: z.string(), total: resultSchema })),
});
export type SurveyEstimate = z.infer<typeof surveyEstimateSchema>;

export function surveyHeadlines(target: Target, { total, density, classes }: SurveyEstimate): Headline[] {
  const { quantity, density: densityName } = TARGETS[target];
  return [
    { quantity, result: total },
    { quantity: densityName, result: density },
    ...classes.map(({ name, total: result }) => ({ quantity: `${quantity}: ${name}`, result })),
  ];
}
