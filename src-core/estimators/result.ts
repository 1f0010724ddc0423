import tQuantile from '@stdlib/stats-base-dists-t-quantile';
import { z } from 'zod';
import { clamp } from '../math/statistics.ts';

/** An estimate with its one recommended interval. What cannot be given is null, with the reason in `warnings`. */
export const resultSchema = z.object({
  estimate: z.number(),
  unit: z.string(),
  /** Set on a share of a whole. It is stored from 0 to 1, and shown as a percentage. */
  isFraction: z.literal(true).optional(),
  /** The recommended variance, from which `ce` and `ci95` follow. */
  variance: z.number().nullable(),
  ce: z.number().nullable(),
  ci95: z.tuple([z.number(), z.number()]).nullable(),
  /** Of `variance`; null when it is treated as known. */
  degreesOfFreedom: z.number().nullable(),
  /** The variance by each named predictor. */
  predictors: z.record(z.string(), z.number().nullable()),
  warnings: z.array(z.string()),
});
export type Result = z.infer<typeof resultSchema>;

export interface Uncertainty {
  readonly variance: number;
  readonly degreesOfFreedom: number | null;
  /** A positive, skewed estimate covers better with an interval on the log scale. */
  readonly logScale?: boolean;
  /** A value that the truth is known to reach. */
  readonly atLeast?: number;
}

const NORMAL_QUANTILE = 1.959963984540054;

/** The multiple of a standard error that gives a two-sided 95% interval. */
export function criticalValue(degreesOfFreedom: number | null): number {
  return degreesOfFreedom === null ? NORMAL_QUANTILE : tQuantile(0.975, degreesOfFreedom);
}

function interval95(estimate: number, uncertainty: Uncertainty): [number, number] {
  const { variance, degreesOfFreedom, logScale = false, atLeast = -Infinity } = uncertainty;
  const margin = criticalValue(degreesOfFreedom) * Math.sqrt(variance);
  const [low, high] =
    logScale && estimate > 0
      ? [estimate * Math.exp(-margin / estimate), estimate * Math.exp(margin / estimate)]
      : [estimate - margin, estimate + margin];
  return [Math.max(low, atLeast), Math.max(high, atLeast)];
}

/** With no `uncertainty` the result has no interval, and `warnings` should say why. */
export function createResult(
  estimate: number,
  unit: string,
  uncertainty: Uncertainty | null,
  { predictors = {}, warnings = [] }: Partial<Pick<Result, 'predictors' | 'warnings'>> = {},
): Result {
  return {
    estimate,
    unit,
    variance: uncertainty?.variance ?? null,
    ce: uncertainty && estimate > 0 ? Math.sqrt(uncertainty.variance) / estimate : null,
    ci95: uncertainty && interval95(estimate, uncertainty),
    degreesOfFreedom: uncertainty?.degreesOfFreedom ?? null,
    predictors,
    warnings,
  };
}

/** Cuts the interval down to what is possible: zero to `ceiling`. */
export function limitInterval(result: Result, ceiling: number): Result {
  const limit = (value: number): number => clamp(value, 0, ceiling);
  return { ...result, ci95: result.ci95 && [limit(result.ci95[0]), limit(result.ci95[1])] };
}

export function asFraction(result: Result): Result {
  return { ...limitInterval(result, 1), isFraction: true };
}

/** The result of multiplying an estimate by a known positive factor. */
export function scaleResult(result: Result, factor: number, unit: string): Result {
  const scaleVariance = (variance: number | null): number | null => (variance === null ? null : variance * factor ** 2);
  return {
    ...result,
    estimate: result.estimate * factor,
    unit,
    variance: scaleVariance(result.variance),
    ci95: result.ci95 && [result.ci95[0] * factor, result.ci95[1] * factor],
    predictors: Object.fromEntries(Object.entries(result.predictors).map(([name, v]) => [name, scaleVariance(v)])),
  };
}
