import { sumOf } from '../math/statistics.ts';

/** One term of a variance. `spread` is its square over its degrees of freedom: zero for a term that is known. */
export interface VariancePart {
  readonly variance: number;
  readonly spread: number;
}

export function scalePart({ variance, spread }: VariancePart, factor: number): VariancePart {
  return { variance: variance * factor, spread: spread * factor ** 2 };
}

export function addParts(parts: readonly VariancePart[]): VariancePart {
  return { variance: sumOf(parts, (part) => part.variance), spread: sumOf(parts, (part) => part.spread) };
}

/** After Satterthwaite (1946). */
export function degreesOfFreedom({ variance, spread }: VariancePart): number | null {
  return spread > 0 ? Math.max(1, variance ** 2 / spread) : null;
}

/**
 * Σ(Δ²f)²/6 with zeros at both ends: unbiased for the variance of the sum when the terms scatter independently about a
 * smooth trend. Normal terms have a kurtosis of 3, and a difference shares its terms with its neighbours, which about
 * halves the degrees of freedom: the two cancel in the spread.
 */
export function secondDifferences(series: ArrayLike<number>): VariancePart {
  let [before, last, variance, spread] = [0, 0, 0, 0];
  for (let i = 0; i < series.length + 2; i++) {
    const value = i < series.length ? series[i] : 0;
    const term = (value - 2 * last + before) ** 2 / 6;
    variance += term;
    spread += term * term;
    before = last;
    last = value;
  }
  return { variance, spread };
}

/**
 * The two margins of an interval whose standard error grows with the truth. `skew` is the margin over the estimate for a
 * plain count, which gives the interval on the log scale, and zero for a symmetric one.
 */
export function skewedMargins(margin: number, skew: number): [number, number] {
  return skew === 0 ? [margin, margin] : [(margin * -Math.expm1(-skew)) / skew, (margin * Math.expm1(skew)) / skew];
}
