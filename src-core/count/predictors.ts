import { covariogramSlope } from '../estimators/series.ts';
import { sum, sumOf } from '../math/statistics.ts';

/** A value for each frame of a grid, row by row. Frames outside the region hold zero. */
export type FrameTable = readonly (readonly number[])[];

export function transpose(table: FrameTable): number[][] {
  return (table[0] ?? []).map((_, column) => table.map((row) => row[column]));
}

/** (1 − τ²)/τ⁴: the variance that one isolated particle in the sample stands for. `sideRatio` is τ, frame ÷ spacing. */
export function variancePerParticle(sideRatio: number): number {
  return (1 - sideRatio ** 2) / sideRatio ** 4;
}

/** Rows taken as Cavalieri stripes, with noise ν from odd against even frames (Cobo 2023, §2.2). Needs three rows. */
export function stripeVariance(
  stripes: FrameTable,
  sideRatio: number,
): { variance: number; noise: number; clamped: boolean } {
  const oddMinusEven = (stripe: readonly number[]): number =>
    stripe.reduce((total, count, i) => total + (i % 2 ? -count : count), 0);
  const noise = ((1 - sideRatio) ** 2 / (3 - 2 * sideRatio)) * sumOf(stripes, (stripe) => oddMinusEven(stripe) ** 2);
  const slope = covariogramSlope(stripes.map(sum), noise);
  const between = ((1 - sideRatio) ** 2 / (6 * (2 - sideRatio))) * Math.max(0, slope);
  return { variance: (between + noise) / sideRatio ** 4, noise, clamped: slope < 0 };
}

/** Σc² and Σc⁴, where c is one diagonal minus the other in each 2×2 block of frames, with zeros all around the table. */
export function contrastSums(table: FrameTable): { squares: number; fourthPowers: number } {
  const columns = table[0]?.length ?? 0;
  const outside = new Array<number>(columns).fill(0);
  let [squares, fourthPowers] = [0, 0];
  for (let row = 0; row <= table.length; row++) {
    const upper = row > 0 ? table[row - 1] : outside;
    const lower = row < table.length ? table[row] : outside;
    for (let column = 0, left = 0; column <= columns; column++) {
      const right = column < columns ? lower[column] - upper[column] : 0;
      const square = (right - left) * (right - left);
      squares += square;
      fourthPowers += square * square;
      left = right;
    }
  }
  return { squares, fourthPowers };
}

export function emptyTable(columns: number, rows: number): number[][] {
  return Array.from({ length: rows }, () => new Array<number>(columns).fill(0));
}
