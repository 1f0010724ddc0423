import { covariogram, covariogramSlope } from '../estimators/series.ts';
import { sum, sumOf } from '../math/statistics.ts';

export type LengthPredictors = Record<'cavalieri' | 'cavalieri-rough' | 'kernel', number | null>;

export const NO_PREDICTORS: LengthPredictors = { cavalieri: null, 'cavalieri-rough': null, kernel: null };

/**
 * The published variances of one square grid, from the counts on each line of its two families: Girón (2020, §4.2.2),
 * Cobo (2023, §2.3), and Girón's eq. 14 and 42–44 with the factor T² that the text leaves out.
 */
export function squareGridPredictors(
  spacing: number,
  families: readonly [readonly number[], readonly number[]],
): LengthPredictors {
  if (families.some((counts) => counts.length < 2)) return NO_PREDICTORS;
  const variance = (betweenAngles: number, noise: number): number | null => {
    const imbalance = (sum(families[0]) - sum(families[1])) ** 2;
    const value = spacing ** 2 * (betweenAngles * (imbalance - noise) + (Math.PI ** 2 / 16) * noise);
    return value > 0 ? value : null;
  };
  const noise = sumOf(families, cavalieriNoise);
  const hasKernel = families.every((counts) => covariogram(counts, 1) > 0);
  return {
    cavalieri: variance(Math.PI ** 2 / 240, noise),
    'cavalieri-rough': variance(Math.PI ** 2 / 96, noise),
    kernel: hasKernel ? variance(Math.PI ** 2 / 240, sumOf(families, kernelNoise)) : null,
  };
}

/** With no noise taken off, D is half a sum of squares, and so is never negative. */
function cavalieriNoise(counts: readonly number[]): number {
  return counts.length === 2 ? (covariogram(counts, 0) - covariogram(counts, 1)) / 6 : covariogramSlope(counts, 0) / 12;
}

function kernelNoise(counts: readonly number[]): number {
  const [c0, c1, h] = [covariogram(counts, 0), covariogram(counts, 1), 1 / counts.length];
  return 2 * h * ((3 * c0 ** 2 * (2 - h)) / c1 + 2 * c0 * (h - 6) + (3 * c1 * (4 - h)) / (2 - h));
}
