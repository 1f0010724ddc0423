import { z } from 'zod';
import { InputError } from '../errors.ts';
import { sumOf } from '../math/statistics.ts';
import { createRandom } from '../random/generator.ts';
import { semivariances } from './kernel.ts';
import type { Drift, Variogram, VariogramModel } from './method.ts';
import { diagonalOf, packPlaces, selectSamples, supportOf, type Samples } from './samples.ts';
import { knownDrift, System } from './system.ts';

export const lagSchema = z.object({
  pairs: z.int(),
  distance: z.number(),
  gamma: z.number(),
  /** How many nuggets the lag holds: above 1 where values had less than the full support. */
  nuggets: z.number(),
});
export type Lag = z.infer<typeof lagSchema>;

const BINS = 15;
const MOST_POINTS = 4000;
const FEWEST_LAGS = 3;

/** At most `most` indices below `count`, always the same ones, in no step with any order of the data. */
export function thinnedIndices(count: number, most: number): number[] {
  const all = Array.from({ length: count }, (_, i) => i);
  return count <= most ? all : createRandom(count).shuffle(all).slice(0, most);
}

/** The values less a known drift, or less the least-squares fit of a fitted one. */
function residualsOf(samples: Samples, drift: Drift): number[] {
  const { values } = samples;
  if (drift.kind === 'none' || drift.kind === 'constant') return values;
  const places = packPlaces(samples.places);
  const theta = { family: 'idw', exponent: 2 } as const;
  if (drift.kind === 'known') {
    const known = knownDrift({ drift }, samples.places.length);
    return values.map((value, i) => value - known(places[3 * i], places[3 * i + 1], places[3 * i + 2]));
  }
  // Where A is the identity, the dual weights are the residuals of least squares.
  const system = new System(samples, { theta, drift, neighbours: values.length, positiveWeights: false });
  system.use([...values.keys()]);
  return [...system.dual().weights];
}

function lagsUpTo(samples: Samples, residuals: readonly number[], cutoff: number): Lag[] {
  const places = packPlaces(samples.places);
  const bins = Array.from({ length: BINS }, () => ({ pairs: 0, distances: 0, weights: 0, squares: 0 }));
  for (let i = 0; i < residuals.length; i++) {
    for (let j = 0; j < i; j++) {
      const dx = places[3 * i] - places[3 * j];
      const dy = places[3 * i + 1] - places[3 * j + 1];
      const dz = places[3 * i + 2] - places[3 * j + 2];
      const distance = Math.sqrt(dx * dx + dy * dy + dz * dz);
      if (!(distance <= cutoff * (1 + 1e-12))) continue;
      // On a lattice whole classes of pairs fall on the edge of a bin, and rounding must not part them.
      const bin = bins[Math.max(0, Math.ceil((BINS * distance) / cutoff - 1e-9) - 1)];
      const weight = 2 / (1 / supportOf(samples, i) + 1 / supportOf(samples, j));
      bin.pairs++;
      bin.distances += distance;
      bin.weights += weight;
      bin.squares += weight * (residuals[i] - residuals[j]) ** 2;
    }
  }
  return bins
    .filter(({ pairs }) => pairs > 0)
    .map(({ pairs, distances, weights, squares }) => ({
      pairs,
      distance: distances / pairs,
      gamma: squares / (2 * weights),
      nuggets: pairs / weights,
    }));
}

/**
 * Matheron's estimator in gstat's default bins: 15, out to a third of the diagonal. A small lattice has too few
 * distances in that reach, and gets a longer one. A pair of noisy values is weighted by the inverse of its noise.
 */
export function empiricalVariogram(all: Samples, drift: Drift): Lag[] {
  const samples = selectSamples(all, thinnedIndices(all.values.length, MOST_POINTS));
  const residuals = residualsOf(samples, drift);
  let lags: Lag[] = [];
  for (const share of [1 / 3, 1 / 2, 1]) {
    lags = lagsUpTo(samples, residuals, share * diagonalOf(all.places));
    if (lags.length >= 5) break;
  }
  return lags;
}

export function canFitVariogram(lags: readonly Lag[]): boolean {
  return lags.length >= FEWEST_LAGS;
}

/** The best nugget, at least `floor`, and partial sill, at least 0, for one range: a linear problem. */
function fitAtRange(
  lags: readonly Lag[],
  model: VariogramModel,
  range: number,
  floor: number,
): Variogram & { misfit: number } {
  const shape = semivariances(
    { model, nugget: 0, partialSill: 1, range },
    lags.map(({ distance }) => distance),
  );
  const rows = lags.map(({ pairs, distance, gamma, nuggets }, i) => ({
    weight: pairs / distance ** 2,
    noise: nuggets,
    shape: shape[i],
    rest: gamma - floor * nuggets,
  }));
  type Column = 'noise' | 'shape' | 'rest';
  const product = (a: Column, b: Column): number => sumOf(rows, (row) => row.weight * row[a] * row[b]);
  const [noise2, shape2, mixed] = [product('noise', 'noise'), product('shape', 'shape'), product('noise', 'shape')];
  const [noiseRest, shapeRest] = [product('noise', 'rest'), product('shape', 'rest')];
  const determinant = noise2 * shape2 - mixed ** 2;
  const solutions = [
    [Math.max(0, noiseRest / noise2), 0],
    [0, Math.max(0, shapeRest / shape2)],
  ];
  if (determinant > 1e-10 * noise2 * shape2) {
    solutions.push([
      (noiseRest * shape2 - shapeRest * mixed) / determinant,
      (shapeRest * noise2 - noiseRest * mixed) / determinant,
    ]);
  }
  return solutions
    .filter((solution) => solution.every((value) => value >= 0))
    .map(([extra, partialSill]) => ({
      model,
      nugget: floor + extra,
      partialSill,
      range,
      misfit: sumOf(rows, (row) => row.weight * (row.rest - extra * row.noise - partialSill * row.shape) ** 2),
    }))
    .reduce(better);
}

/** A tie, to within rounding, goes to the first, so that every platform picks the same. */
function better<Fit extends { misfit: number }>(first: Fit, second: Fit): Fit {
  return second.misfit < first.misfit * (1 - 1e-10) ? second : first;
}

/**
 * Least squares with gstat's default weights, pairs / distance². The range is searched on ever finer grids, so no
 * starting value is needed. Sparse frames cannot tell noise from a short range: so for counts, the nugget is at least
 * the variance of counting, or the first lag's semivariance if that is less, as it is among evenly spread particles.
 */
export function fitVariogram(lags: readonly Lag[], model: VariogramModel, countingVariance: number = 0): Variogram {
  if (!canFitVariogram(lags)) {
    throw new InputError('The points are too few to fit a variogram to; give its parameters, or use inverse distance.');
  }
  const floor = Math.min(countingVariance, lags[0].gamma / lags[0].nuggets);
  const [shortest, longest] = [lags[0].distance, lags[lags.length - 1].distance];
  const limits = (model === 'power' ? [0.05, 1.95] : [shortest * (model === 'spherical' ? 1.5 : 0.5), 4 * longest]).map(
    Math.log,
  );
  const steps = 40;
  let [low, high] = limits;
  let best = fitAtRange(lags, model, Math.exp(low), floor);
  for (let round = 0; round < 3; round++) {
    const step = (high - low) / steps;
    for (let i = 0; i <= steps; i++) best = better(best, fitAtRange(lags, model, Math.exp(low + i * step), floor));
    [low, high] = [Math.max(limits[0], Math.log(best.range) - step), Math.min(limits[1], Math.log(best.range) + step)];
  }
  const { nugget, partialSill, range } = best;
  // A Gaussian model without any nugget gives a singular system.
  return { model, nugget: model === 'gaussian' ? Math.max(nugget, 1e-5 * partialSill) : nugget, partialSill, range };
}
