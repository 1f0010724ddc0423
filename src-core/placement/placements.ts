import { z } from 'zod';
import type { Random } from '../random/generator.ts';
import { cbcGenerator, fibonacciLattice, lattice } from './lattices.ts';
import { searchOptimalSet } from './optimal-search.ts';
import { OPTIMAL_SETS } from './optimal-table.ts';
import { wrap, type PointSet } from './point-set.ts';

export const placementSchema = z.enum(['random', 'shifted', 'cbc', 'fibonacci', 'optimal']);
export type Placement = z.infer<typeof placementSchema>;

/** What the two coordinates of a point set move: both offsets, or one offset and the angle. */
export const axesSchema = z.enum(['xy', 'x-angle']);
export type Axes = z.infer<typeof axesSchema>;

const MOST_PLACEMENTS = 100;
const COUNT_RULE = `The number of placements is a whole number from 1 to ${MOST_PLACEMENTS}.`;
export const placementCountSchema = z.int(COUNT_RULE).min(1, COUNT_RULE).max(MOST_PLACEMENTS, COUNT_RULE);

/** A grid that is placed `placements` times, its estimates averaged. */
export const repetitionSchema = z.object({
  placements: placementCountSchema,
  placement: placementSchema,
  axes: axesSchema,
});
export type Repetition = z.infer<typeof repetitionSchema>;

export const PLACED_ONCE: Repetition = { placements: 1, placement: 'optimal', axes: 'xy' };

/** Where a grid lies: its offsets as shares of the spacing, and its angle in radians. */
export const poseSchema = z.object({ x: z.number(), y: z.number(), angle: z.number() });
export type Pose = z.infer<typeof poseSchema>;

export function randomPose(random: Random): Pose {
  return { x: random.uniform(), y: random.uniform(), angle: Math.PI * random.uniform() };
}

export function placementPoints(placement: Exclude<Placement, 'random'>, count: number): PointSet {
  if (placement === 'shifted') return lattice(count, 0);
  if (placement === 'cbc') return lattice(count, cbcGenerator(count));
  if (placement === 'fibonacci') return fibonacciLattice(count);
  const stored = OPTIMAL_SETS.at(count - 1);
  if (!stored) return searchOptimalSet(count, 1).points;
  return Array.from({ length: count }, (_, i) => ({ x: stored[2 * i], y: stored[2 * i + 1] }));
}

/** The poses of all the placements. Each is uniform if `shift` is, which keeps their average unbiased. */
export type Placer = (shift: Pose, random: Random) => Pose[];

export function createPlacer({ placements, placement, axes }: Repetition): Placer {
  if (placements === 1) return (shift) => [shift];
  const fixed = placement === 'random' ? null : placementPoints(placement, placements);
  return (shift, random) =>
    (fixed ?? Array.from({ length: placements }, () => ({ x: random.uniform(), y: random.uniform() }))).map(
      ({ x, y }) =>
        axes === 'xy'
          ? { x: wrap(shift.x + x), y: wrap(shift.y + y), angle: shift.angle }
          : { x: wrap(shift.x + x), y: random.uniform(), angle: Math.PI * wrap(shift.angle / Math.PI + y) },
    );
}

/** Girón's replicates (2020, §4.2.1): k² offsets on a square grid, paired at random with k² angles in a quarter turn. */
export function stratifiedPoses(side: number, random: Random): Pose[] {
  const [x, y, turn] = [random.uniform(), random.uniform(), random.uniform()];
  const count = side ** 2;
  const angles = random.shuffle(Array.from({ length: count }, (_, i) => ((turn + i) * Math.PI) / (2 * count)));
  return angles.map((angle, i) => ({ x: (x + (i % side)) / side, y: (y + Math.floor(i / side)) / side, angle }));
}
