import { z } from 'zod';
import type { Result } from '../estimators/result.ts';
import type { Axes, Pose } from '../placement/placements.ts';

export const probeNameSchema = z.enum(['quadrats', 'lines', 'square']);
export type ProbeName = z.infer<typeof probeNameSchema>;

export function targetOf(probe: ProbeName): 'particles' | 'curves' {
  return probe === 'quadrats' ? 'particles' : 'curves';
}

export function familiesOf(probe: ProbeName): 1 | 2 {
  return probe === 'lines' ? 1 : 2;
}

/** What the point set moves when a review places this probe several times. */
export function axesOf(probe: ProbeName): Axes {
  return probe === 'quadrats' ? 'xy' : 'x-angle';
}

/** A grid to simulate. For lines, a null `frame` keeps them whole. */
export const gridSchema = z
  .object({
    probe: probeNameSchema,
    spacing: z.number().positive('The spacing must be greater than zero.'),
    frame: z.number().positive('The frame must be greater than zero.').nullable(),
  })
  .refine(({ probe, frame }) => probe !== 'quadrats' || frame !== null, 'Counting frames need a frame side.')
  .refine(
    ({ spacing, frame }) => (frame ?? 0) <= spacing,
    'The frame is larger than its spacing, so frames would overlap.',
  );
export type Grid = z.infer<typeof gridSchema>;

/** Reviews a grid without a mistake, and hands the counts to the estimator of a real review. */
export type Sampler = (grid: Grid, poses: readonly Pose[]) => Result;
