import { sumOf } from '../math/statistics.ts';

/** How far one value departs from the model, given the mean of the other realisations' values. */
export type Departure = (value: number, expected: number) => number;

export const EITHER_WAY: Departure = (value, expected) => Math.abs(value - expected);
export const BELOW_ZERO: Departure = (value) => -value;

/**
 * The largest departure of each curve, in standard deviations of the others. Every curve is treated alike, the observed
 * one included, so that under the model each has the same chance of any rank.
 */
export function largestDepartures(curves: readonly (readonly number[])[], departure: Departure): number[] {
  const others = curves.length - 1;
  const largest = curves.map(() => -Infinity);
  for (const at of curves[0].keys()) {
    const centre = sumOf(curves, (curve) => curve[at]) / curves.length;
    const squares = sumOf(curves, (curve) => (curve[at] - centre) ** 2);
    if (squares === 0) continue;
    curves.forEach((curve, i) => {
      const offset = curve[at] - centre;
      const variance = Math.max(squares - (offset ** 2 * curves.length) / others, 1e-12 * squares) / (others - 1);
      largest[i] = Math.max(largest[i], departure(curve[at], centre - offset / others) / Math.sqrt(variance));
    });
  }
  return largest;
}

/** Barnard's Monte Carlo test: the share of all the scores, its own included, that reach the first. */
export function rankPValue(scores: readonly number[]): number {
  return scores.filter((score) => score >= scores[0]).length / scores.length;
}
