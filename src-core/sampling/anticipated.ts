import gamma from '@stdlib/math-base-special-gamma';
import { z } from 'zod';
import { clamp, sumOf } from '../math/statistics.ts';
import { createRandom, type Random } from '../random/generator.ts';
import { clustersOf, sequence } from './designs.ts';
import { varianceOver } from './exact-variance.ts';
import { arrange } from './orders.ts';

const SHAPE_RULE = 'The shape of the generalised normal must be from 1 to 50.';
/** The shape of a generalised normal distribution: 1 is Laplace's, 2 the normal, and null the uniform, its limit. */
export const shapeSchema = z.number().min(1, SHAPE_RULE).max(50, SHAPE_RULE).nullable();

export interface Anticipated {
  readonly size: number;
  readonly increasing: number;
  readonly balanced: number;
  readonly simpleRandom: number;
}

/** Fixed, so that a plan gives the same curve every time. No sample depends on it. */
const SIMULATION_SEED = 1;
const SIMULATED_VALUES = 100_000;

export function modelName(shape: number | null): string {
  if (shape === null) return 'uniform';
  return { 1: 'Laplace', 2: 'normal' }[shape] ?? `generalised normal (shape ${shape})`;
}

/**
 * The variance of the estimated total over both the samples and the populations of a model with variance 1 (Tinajero,
 * chapter 5). The populations' own totals give N of it exactly, so only the rest is simulated.
 */
export function anticipatedVariances(
  units: number,
  sizes: readonly number[],
  shape: number | null,
  runs: number = clamp(Math.round(SIMULATED_VALUES / units), 2, 1000),
): Anticipated[] {
  const random = createRandom(SIMULATION_SEED);
  const draw = shape === null ? () => Math.sqrt(12) * (random.uniform() - 0.5) : generalisedNormal(shape, random);
  const sorted = Array.from({ length: runs }, () => [...Float64Array.from(sequence(units, draw)).sort()]);
  const ranks = arrange(sequence(units), 'balanced');
  const populations = [sorted, sorted.map((values) => ranks.map((rank) => values[rank]))];
  return sizes.map((size) => {
    const simpleRandom = units ** 2 / size;
    if (shape === null && units % size === 0 && size % 2 === 0) {
      return {
        size,
        increasing: (units ** 2 * (1 + units / size ** 2)) / (units + 1),
        balanced: (units ** 2 * (units + 3 + (2 * units) / size ** 2)) / ((units + 1) * (units + 2)),
        simpleRandom,
      };
    }
    const clusters = clustersOf({ design: 'systematic', order: 'given', size, starts: 2 }, ranks);
    const [increasing, balanced] = populations.map(
      (ordered) => units + sumOf(ordered, (values) => varianceOver(clusters, values)) / runs,
    );
    return { size, increasing, balanced, simpleRandom };
  });
}

/** With mean 0 and variance 1: uniform on ±G^(1/ω), G being gamma with shape 1 + 1/ω. */
function generalisedNormal(shape: number, random: Random): () => number {
  const width = Math.sqrt(gamma(1 / shape) / gamma(3 / shape));
  return () => width * (2 * random.uniform() - 1) * gammaVariate(1 + 1 / shape, random) ** (1 / shape);
}

/** Marsaglia and Tsang (2000), for a shape of at least 1. */
function gammaVariate(shape: number, random: Random): number {
  const mode = shape - 1 / 3;
  for (;;) {
    const normal = random.normal();
    const cube = (1 + normal / Math.sqrt(9 * mode)) ** 3;
    if (cube > 0 && Math.log(random.uniform()) < normal ** 2 / 2 + mode * (1 - cube + Math.log(cube)))
      return mode * cube;
  }
}
