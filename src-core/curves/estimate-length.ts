import { countedResult } from '../estimators/counted-result.ts';
import { createResult, type Result } from '../estimators/result.ts';
import { sumOf } from '../math/statistics.ts';
import { lengthError } from './length-interval.ts';
import { NO_PREDICTORS, squareGridPredictors, type LengthPredictors } from './length-predictors.ts';
import { countsByLine, lengthPerIntersection, type LineCounts } from './line-counts.ts';

/**
 * The difference estimator B = B_detected + (π/2)(a/l)·Σ(reviewed − detected), averaged over the placements. With no
 * detection it is Buffon's (π/2)·T·I for parallel lines, and Buffon–Steinhaus's (π/4)·T·(I₁ + I₂) for a square grid.
 */
export function estimateLength(counts: LineCounts, unit: string): Result {
  const { detectedTotal, corrections, seen } = counts;
  const estimate = detectedTotal + lengthPerIntersection(counts) * sumOf(corrections, ({ count }) => count);
  const { counted, warnings } = lengthError(counts);
  if (estimate < 0) warnings.push('The estimate is negative: the tracing is too poor for so sparse a grid.');
  if (detectedTotal === 0 && seen === 0) warnings.unshift('No curve met a test line, so the estimate is zero.');
  const predictors = publishedPredictors(counts, warnings);
  const notes = { predictors, warnings };
  return counted ? countedResult(counted, unit, notes) : createResult(estimate, unit, null, notes);
}

function publishedPredictors(counts: LineCounts, warnings: string[]): LengthPredictors {
  const { families, spacing, frame, placements, detectedTotal, corrections } = counts;
  if (families === 1 || (frame ?? spacing) < spacing || placements > 1) {
    warnings.push('The published predictors are not available: they are for one square grid of whole lines.');
    return NO_PREDICTORS;
  }
  const predictors = squareGridPredictors(spacing, [countsByLine(corrections, 0, 0), countsByLine(corrections, 0, 1)]);
  const counted = detectedTotal === 0 ? 'intersections' : 'corrections';
  if (predictors.cavalieri === null) {
    warnings.push(`The published predictors are not available: they need ${counted} on two lines of each direction.`);
  } else if (predictors.kernel === null) {
    warnings.push(`The kernel predictor is not available: it needs ${counted} of one sign on neighbouring lines.`);
  }
  return predictors;
}
