import { createResult, criticalValue, type Result } from './result.ts';
import { degreesOfFreedom, skewedMargins, type VariancePart } from './variance-parts.ts';

/** An estimate made of a detected total and of counted events, all in the unit of the result. */
export interface CountedEstimate {
  readonly detectedTotal: number;
  /** What the events add to the detected total. */
  readonly net: number;
  /** The same with every event taken as positive, the allowance for unseen ones included. */
  readonly gross: number;
  readonly error: VariancePart;
  /** A value that the truth is known to reach. */
  readonly atLeast: number;
}

/**
 * A sample with few events also gives too small a variance, so the interval reaches further in the direction of the
 * events. A review keeps its other margin whole, since errors of the other sign may have gone unseen.
 */
export function countedResult(
  { detectedTotal, net, gross, error, atLeast }: CountedEstimate,
  unit: string,
  notes: Pick<Result, 'predictors' | 'warnings'>,
): Result {
  const estimate = detectedTotal + net;
  const freedom = degreesOfFreedom(error);
  const margin = criticalValue(freedom) * Math.sqrt(error.variance);
  const [below, above] = skewedMargins(margin, (margin * net) / gross ** 2).map((side) =>
    detectedTotal === 0 ? side : Math.max(side, margin),
  );
  return {
    ...createResult(estimate, unit, { variance: error.variance, degreesOfFreedom: null }, notes),
    degreesOfFreedom: freedom,
    ci95: [Math.max(estimate - below, atLeast), Math.max(estimate + above, atLeast)],
  };
}
