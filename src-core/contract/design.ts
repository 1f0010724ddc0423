import { z } from 'zod';
import { errorRateSchema } from '../design/assume-errors.ts';
import { runSettingsSchema } from '../design/experiment.ts';
import type { MeasuredErrors } from '../design/pilot.ts';
import { placementCountsSchema } from '../design/placement-analysis.ts';
import { wantedCeSchema } from '../design/plan.ts';
import { pointSetRequestSchema } from '../design/point-set-analysis.ts';
import { probeNameSchema } from '../design/sampler.ts';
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

/** Each experiment gives the id of its stored result. */
export const designApi = {
  spacings: operation('design.spacings', experiment).givesAsJob<string>(),
  placements: operation('design.placements', experiment.extend({ counts: placementCountsSchema })).givesAsJob<string>(),
  plan: operation('design.plan', onTruth.extend(goal)).givesAsJob<string>(),
  pointSets: operation('design.pointSets', pointSetRequestSchema).givesAsJob<string>(),
  pilot: operation('design.pilot', oneImage.extend({ target: targetSchema })).gives<Pilot>(),
  /** A grid for counting by hand, by simulation on the image's detection. It is advice, and is not stored. */
  propose: operation('design.propose', oneImage.extend(goal)).gives<Proposal>(),
};
