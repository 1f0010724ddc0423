import { z } from 'zod';
import { errorRateSchema } from '../design/assume-errors.ts';
import { runSettingsSchema } from '../design/experiment.ts';
import type { MeasuredErrors } from '../design/pilot.ts';
import { placementCountsSchema } from '../design/placement-analysis.ts';
import { wantedCeSchema } from '../design/plan.ts';
import { pointSetRequestSchema } from '../design/point-set-analysis.ts';
import { gridSchema, probeNameSchema } from '../design/sampler.ts';
import { repeatedDesignShape } from '../placement/repeated-design.ts';
import type { Proposal } from '../survey/probe.ts';
import { targetSchema } from '../survey/targets.ts';
import { oneImage } from './images.ts';
import { operation } from './operation.ts';

/** What to take as the truth: an image's detection, or a test curve such as `1,3,4,11`. */
const sourceSchema = z.union([oneImage, z.object({ exponents: z.string() })]);
export type DesignSource = z.infer<typeof sourceSchema>;

const onTruth = z.object({ source: sourceSchema, errorRate: errorRateSchema.nullable() });
const experiment = onTruth.extend(runSettingsSchema.shape);
const goal = { probe: probeNameSchema, wantedCe: wantedCeSchema };

/** What the project already knows that helps to plan a review. */
export interface Pilot {
  readonly particleSize: number | null;
  readonly errors: MeasuredErrors | null;
}

const gridCheckSchema = oneImage.extend({
  grid: gridSchema,
  ...repeatedDesignShape,
  errorRate: errorRateSchema.nullable(),
});
export type GridCheck = Omit<z.infer<typeof gridCheckSchema>, 'imageId'>;

/** Each experiment gives the id of its stored result. */
export const designApi = {
  spacings: operation('design.spacings', experiment).givesAsJob<string>(),
  placements: operation('design.placements', experiment.extend({ counts: placementCountsSchema })).givesAsJob<string>(),
  plan: operation('design.plan', onTruth.extend(goal)).givesAsJob<string>(),
  pointSets: operation('design.pointSets', pointSetRequestSchema).givesAsJob<string>(),
  pilot: operation('design.pilot', oneImage.extend({ target: targetSchema })).gives<Pilot>(),
  /** A grid for a review, or by hand if there is no error rate, by simulation on the image's detection. It is advice, and is not stored. */
  propose: operation(
    'design.propose',
    oneImage.extend({ ...goal, errorRate: errorRateSchema.nullable() }),
  ).gives<Proposal>(),
  /** How often the interval of a grid holds the truth, by simulation on the detection; null if that would be slow. */
  coverage: operation('design.coverage', gridCheckSchema).gives<number | null>(),
};
