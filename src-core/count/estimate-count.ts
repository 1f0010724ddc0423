import { createResult, type Result, type Uncertainty } from '../estimators/result.ts';
import { mean, sum, sumOf } from '../math/statistics.ts';
import { contrastSums, stripeVariance, transpose, variancePerParticle, type FrameTable } from './predictors.ts';

export interface QuadratCounts {
  /** τ: the side of a frame over the spacing of the frames. */
  readonly sideRatio: number;
  /** What the detector found in the whole region; zero for a count by hand. */
  readonly detectedTotal: number;
  /** Reviewed minus detected, for each frame. */
  readonly corrections: FrameTable;
  /** The particles that the reviewer accepted in the frames. */
  readonly seen: number;
}

/** Counted into the variance, so that a sample with no corrections is not read as certainty. */
const UNSEEN_CORRECTIONS = 2;

/**
 * The difference estimator N = N_detected + Σ(reviewed − detected)/τ². It is unbiased for what the reviewer would have
 * counted in the whole region, provided that the detection was fixed before the grid was drawn.
 */
export function estimateCount(counts: QuadratCounts): Result {
  const { sideRatio, detectedTotal, corrections, seen } = counts;
  const estimate = detectedTotal + sumOf(corrections, sum) / sideRatio ** 2;
  if (sideRatio === 1) {
    const predictors = { contrast: 0, cavalieri: 0, poisson: 0 };
    return createResult(estimate, '', { variance: 0, degreesOfFreedom: null }, { predictors });
  }
  const warnings: string[] = [];
  if (estimate < 0) warnings.push('The estimate is negative: the detection is too poor for so sparse a grid.');
  if (detectedTotal === 0 && seen === 0) {
    warnings.push('No particle fell in a frame, so the interval only says how many could have been missed.');
  }
  const predictors = publishedPredictors(counts, warnings);
  return createResult(estimate, '', recommendedUncertainty(counts), { predictors, warnings });
}

function recommendedUncertainty({ sideRatio, detectedTotal, corrections, seen }: QuadratCounts): Uncertainty {
  const byHand = detectedTotal === 0 && seen > 0;
  const { squares, fourthPowers } = contrastSums(corrections);
  // An isolated correction lies in four blocks, with c = ±1 in each.
  const floor = byHand ? 0 : 4 * UNSEEN_CORRECTIONS;
  return {
    variance: (variancePerParticle(sideRatio) * (squares + floor)) / 4,
    degreesOfFreedom: (0.8 * (squares + floor) ** 2) / (fourthPowers + floor),
    logScale: byHand,
    atLeast: seen,
  };
}

function publishedPredictors({ sideRatio, corrections }: QuadratCounts, warnings: string[]): Result['predictors'] {
  const events = sumOf(corrections.flat(), Math.abs);
  if (events === 0) {
    warnings.push('The named predictors are not available: every frame gave zero.');
    return { contrast: null, cavalieri: null, poisson: null };
  }
  const stripes = [corrections, transpose(corrections)]
    .filter((table) => table.length >= 3)
    .map((table) => stripeVariance(table, sideRatio));
  const cavalieri = stripes.length > 0 ? mean(stripes.map(({ variance }) => variance)) : 0;
  if (cavalieri === 0)
    warnings.push('The cavalieri predictor is not available: it needs three rows or columns that differ.');
  if (stripes.some(({ clamped }) => clamped))
    warnings.push('A negative term of the cavalieri predictor was set to zero.');
  return {
    contrast: (variancePerParticle(sideRatio) * contrastSums(corrections).squares) / 4,
    cavalieri: cavalieri || null,
    poisson: variancePerParticle(sideRatio) * events,
  };
}
