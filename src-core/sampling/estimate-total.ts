import { createResult, type Result, type Uncertainty } from '../estimators/result.ts';
import { covariogramSlope } from '../estimators/series.ts';
import { sampleVariance, sum, sumOf } from '../math/statistics.ts';
import type { DesignName } from './designs.ts';

export interface MeasuredUnit {
  readonly weight: number;
  readonly start: number;
  readonly value: number;
  /** Of the value, when that is itself an estimate. */
  readonly variance?: number;
}

export interface MeasuredSample {
  readonly units: number;
  readonly design: DesignName;
  readonly unit: string;
  readonly sample: readonly MeasuredUnit[];
}

const FEW_UNITS = 8;

const differences = (values: readonly number[]): number[] => values.slice(1).map((value, i) => value - values[i]);
const sumOfSquares = (values: readonly number[]): number => sumOf(values, (value) => value ** 2);

/** Tinajero, chapter 6. */
export function totalPredictors(values: readonly number[], units: number): Record<string, number | null> {
  const size = values.length;
  const factor = (units ** 2 * (1 - size / units)) / size;
  const first = differences(values);
  const second = sumOfSquares(differences(first));
  const atEnds = first[0] ** 2 + first[size - 2] ** 2;
  return {
    'first-difference': size < 2 ? null : (factor * sumOfSquares(first)) / (2 * (size - 1)),
    'second-difference': size < 3 ? null : (factor * second) / (6 * (size - 2)),
    fuller: size < 3 ? null : (factor * (second / 6 + atEnds / 2)) / size,
    covariogram: size < 3 ? null : (factor * covariogramSlope(values, 0)) / (12 * size),
    // Leaving out one unit at a time comes to this.
    jackknife: size < 2 ? null : (units ** 2 * sampleVariance(values)) / size,
  };
}

export function estimateTotal(measured: MeasuredSample): Result {
  const { units, design, unit, sample } = measured;
  const values = sample.map(({ value }) => value);
  const estimate = sumOf(sample, ({ weight, value }) => weight * value);
  const between = betweenUnits(measured, values);
  const predictors = {
    ...totalPredictors(values, units),
    ...(design === 'replicated' && typeof between !== 'string' ? { replicated: between.variance } : {}),
  };
  if (typeof between === 'string') return createResult(estimate, unit, null, { predictors, warnings: [between] });
  // The spread between units holds all but the sampled share of their own errors.
  const variance = between.variance + sumOf(sample, (one) => one.weight * (one.variance ?? 0));
  const warnings = [
    ...(values.length < Math.min(FEW_UNITS, units)
      ? [`With fewer than ${FEW_UNITS} units the interval is rough.`]
      : []),
    ...(design === 'yates' ? ["Yates' end correction is slightly biased where the trend is curved."] : []),
  ];
  // A total of sizes is at least what was measured, if that was measured without error.
  const isPositive = values.every((value) => value >= 0);
  const atLeast = !isPositive ? -Infinity : sample.some((one) => one.variance) ? 0 : Math.min(estimate, sum(values));
  return createResult(
    estimate,
    unit,
    { ...between, variance, atLeast, logScale: isPositive },
    { predictors, warnings },
  );
}

/** The recommended variance, or why there is none. */
function betweenUnits({ units, design, sample }: MeasuredSample, values: readonly number[]): Uncertainty | string {
  const size = values.length;
  if (size === units) return { variance: 0, degreesOfFreedom: null };
  if (design === 'centred') return 'A centred sample is not a random one: it can be biased, and has no interval.';
  const independent = design === 'replicated' || design === 'simple-random';
  if (size < (independent ? 2 : 3)) return 'Too few units were measured for an interval.';
  const uncertainty = independent ? betweenStarts(sample) : alongList(values, units, design);
  return uncertainty.variance > 0
    ? uncertainty
    : 'The sampled values show no variation, so their error cannot be stated.';
}

/** Unbiased: the starts are a simple random sample of all starts. */
function betweenStarts(sample: readonly MeasuredUnit[]): Uncertainty {
  const totals = [...Map.groupBy(sample, ({ start }) => start).values()].map((own) =>
    sumOf(own, ({ weight, value }) => weight * value),
  );
  return {
    variance: totals.length * (1 - 1 / sample[0].weight) * sampleVariance(totals),
    degreesOfFreedom: totals.length - 1,
  };
}

/**
 * Second differences measure the scatter about the trend but miss the trend's own error: moving the start by one
 * interval swaps the first value for the last, a sawtooth whose variance is that gap squared over 12.
 */
function alongList(values: readonly number[], units: number, design: DesignName): Uncertainty {
  const size = values.length;
  const gap = (startGap(values, design) * size) / (size - 1);
  const scatter = totalPredictors(values, units)['second-difference'] ?? 0;
  // Neighbouring second differences share their values, which about halves the degrees of freedom.
  return { variance: scatter + (((units / size) ** 2 - 1) * gap ** 2) / 12, degreesOfFreedom: (size - 1) / 2 };
}

/** How the sum changes as the start crosses one interval. */
function startGap(values: readonly number[], design: DesignName): number {
  const last = values.length - 1;
  if (design === 'yates' || design === 'murthy') return 0;
  if (design !== 'modified') return values[last] - values[0];
  // Its two halves move towards each other, which cancels a straight trend but not a curved one.
  return values[Math.floor(last / 2)] + values[Math.ceil(last / 2)] - values[0] - values[last];
}
