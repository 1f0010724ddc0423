import { countedResult } from '../estimators/counted-result.ts';
import { createResult, type Result } from '../estimators/result.ts';
import { mean, sum, sumOf } from '../math/statistics.ts';
import { clustering, countVariance } from './count-variance.ts';
import {
  absoluteTotal,
  FEWEST_CONTRASTED_FRAMES,
  hasFewFrames,
  tableTotal,
  type QuadratCounts,
} from './quadrat-counts.ts';
import { contrastSums, stripeVariance, transpose, variancePerParticle } from './predictors.ts';

/** Counted into the variance, so that a sample with few events or none is not read as certainty. */
export const UNSEEN_EVENTS = { corrections: 2, particles: 1 };

/**
 * The difference estimator N = N_detected + Σ(reviewed − detected)/τ², averaged over the placements. It is unbiased for
 * what the reviewer would have counted in the whole region, provided that the detection was fixed before the grid was drawn.
 */
export function estimateCount(counts: QuadratCounts): Result {
  const { sideRatio, detectedTotal, grids } = counts;
  const perEvent = 1 / (grids.length * sideRatio ** 2);
  const net = perEvent * sumOf(grids, ({ corrections }) => tableTotal(corrections));
  if (sideRatio === 1) {
    const predictors = { contrast: 0, cavalieri: 0, poisson: 0 };
    return createResult(detectedTotal + net, '', { variance: 0, degreesOfFreedom: null }, { predictors });
  }
  const events = sumOf(grids, ({ corrections }) => absoluteTotal(corrections));
  const unseen =
    detectedTotal === 0 && events > 0 ? UNSEEN_EVENTS.particles : UNSEEN_EVENTS.corrections * clustering(counts);
  const warnings: string[] = [];
  if (detectedTotal + net < 0)
    warnings.push('The estimate is negative: the detection is too poor for so sparse a grid.');
  if (detectedTotal === 0 && events === 0) {
    warnings.push('No particle fell in a frame, so the interval only says how many could have been missed.');
  }
  if (hasFewFrames(counts)) {
    warnings.push(`Fewer than ${FEWEST_CONTRASTED_FRAMES} frames met the region, so the interval may be too narrow.`);
  }
  return countedResult(
    {
      detectedTotal,
      net,
      gross: perEvent * (events + unseen),
      error: countVariance(counts, unseen),
      atLeast: Math.max(...grids.map(({ seen }) => tableTotal(seen))),
    },
    '',
    { predictors: publishedPredictors(counts, events, warnings), warnings },
  );
}

/** The published predictors are for one placement. Several are taken as independent. */
function publishedPredictors(
  { sideRatio, detectedTotal, grids }: QuadratCounts,
  events: number,
  warnings: string[],
): Result['predictors'] {
  if (events === 0) {
    const reason = detectedTotal === 0 ? 'every frame was empty' : 'no frame changed its count';
    warnings.push(`The published predictors are not available: ${reason}.`);
    return { contrast: null, cavalieri: null, poisson: null };
  }
  const stripes = grids.flatMap(({ corrections }) =>
    [corrections, transpose(corrections)]
      .filter((table) => table.length >= 3)
      .map((table) => stripeVariance(table, sideRatio)),
  );
  const cavalieri = stripes.length > 0 ? mean(stripes.map(({ variance }) => variance)) / grids.length : 0;
  if (cavalieri === 0)
    warnings.push('The cavalieri predictor is not available: it needs three rows or columns that differ.');
  if (stripes.some(({ clamped }) => clamped))
    warnings.push('A negative term of the cavalieri predictor was set to zero.');
  const perParticle = variancePerParticle(sideRatio) / grids.length ** 2;
  return {
    contrast: (perParticle * sum(grids.map(({ corrections }) => contrastSums(corrections).squares))) / 4,
    cavalieri: cavalieri || null,
    poisson: perParticle * events,
  };
}
