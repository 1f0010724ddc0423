import { z } from 'zod';
import { mean, sumOf } from '../math/statistics.ts';
import { Estimator } from './estimator.ts';
import type { Method } from './method.ts';
import { supportOf, type Samples } from './samples.ts';
import { thinnedIndices } from './variogram.ts';

export const scoreSchema = z.object({
  rmse: z.number(),
  meanAbsoluteError: z.number(),
  /** The root mean square of error over predicted standard error: near 1 if the kriging variance is right. */
  standardised: z.number().nullable(),
});
export type Score = z.infer<typeof scoreSchema>;

export interface LeftOut {
  readonly index: number;
  /** The value less its estimate from the others. */
  readonly error: number;
  readonly variance: number | null;
}

export const MOST_LEFT_OUT = 1000;

/** Estimates each sample from the others; if that takes a system each, at most a fixed random thousand. The method itself is not fitted again. */
export function leaveOneOut(samples: Samples, method: Method): LeftOut[] {
  const count = samples.values.length;
  const estimator = new Estimator(samples, method);
  const { system } = estimator;
  if (method.neighbours >= count && system.kernel.form !== 'identity' && !method.positiveWeights) {
    system.use([...samples.values.keys()]);
    const isVariance = system.kernel.form === 'covariance' || !['none', 'known'].includes(method.drift.kind);
    return system
      .leaveEachOut()
      .map(({ error, variance }, index) => ({ index, error, variance: isVariance ? variance : null }));
  }
  const nugget = samples.noise && method.theta.family === 'kriging' ? method.theta.variogram.nugget : 0;
  return thinnedIndices(count, MOST_LEFT_OUT).map((index) => {
    const [x, y, z] = system.allPlaces.subarray(3 * index, 3 * index + 3);
    const { estimate, krigingVariance } = estimator.at(x, y, z, index);
    const variance = krigingVariance === null ? null : krigingVariance + nugget / supportOf(samples, index);
    return { index, error: samples.values[index] - estimate, variance };
  });
}

/** Each error is weighted by the support of its value. */
export function scoreOf(samples: Samples, leftOut: readonly LeftOut[]): Score {
  const average = (value: (error: number) => number): number =>
    sumOf(leftOut, ({ index, error }) => supportOf(samples, index) * value(error)) /
    sumOf(leftOut, ({ index }) => supportOf(samples, index));
  const ratios = leftOut.flatMap(({ error, variance }) =>
    variance !== null && variance > 0 ? [error ** 2 / variance] : [],
  );
  return {
    rmse: Math.sqrt(average((error) => error ** 2)),
    meanAbsoluteError: average(Math.abs),
    standardised: ratios.length === leftOut.length ? Math.sqrt(mean(ratios)) : null,
  };
}

/** The score to beat: each value estimated by the mean of the others. */
export function scoreOfMean(samples: Samples): Score {
  const indices = [...samples.values.keys()];
  const support = sumOf(indices, (i) => supportOf(samples, i));
  const centre = sumOf(indices, (i) => supportOf(samples, i) * samples.values[i]) / support;
  const leftOut = thinnedIndices(indices.length, MOST_LEFT_OUT).map((index) => ({
    index,
    error: (samples.values[index] - centre) / (1 - supportOf(samples, index) / support),
    variance: null,
  }));
  return scoreOf(samples, leftOut);
}
