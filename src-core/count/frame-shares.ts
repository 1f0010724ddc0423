import type { Path } from '../geometry/path.ts';
import { clamp } from '../math/statistics.ts';
import { emptyTable } from './predictors.ts';

/**
 * The share of each frame that lies in a region. The rings are in units of the spacing, so that the frame of column i
 * and row j is [i, i + τ) × [j, j + τ). By Green's theorem an edge adds, to each frame of its rows, the area on its left.
 */
export function frameShares(rings: readonly Path[], sideRatio: number, columns: number, rows: number): number[][] {
  const shares = emptyTable(columns, rows);
  for (const ring of rings) {
    for (let i = 0, j = ring.length - 2; i < ring.length; j = i, i += 2) {
      const x = ring[j];
      const y = ring[j + 1];
      const rise = ring[i + 1] - y;
      if (rise === 0) continue;
      const slope = (ring[i] - x) / rise;
      const lastRow = Math.min(rows - 1, Math.max(y, y + rise));
      for (let row = Math.max(0, Math.ceil(Math.min(y, y + rise) - sideRatio)); row <= lastRow; row++) {
        const from = clamp(y, row, row + sideRatio);
        const to = clamp(y + rise, row, row + sideRatio);
        const start = x + slope * (from - y);
        const end = x + slope * (to - y);
        const lastColumn = Math.min(columns - 1, Math.max(start, end));
        for (let column = 0; column <= lastColumn; column++) {
          shares[row][column] += ((to - from) * meanWidth(start - column, end - column, sideRatio)) / sideRatio ** 2;
        }
      }
    }
  }
  // Opposite edges cancel only to within rounding in a frame that lies outside.
  for (const row of shares) for (let i = 0; i < columns; i++) if (row[i] < 1e-12) row[i] = 0;
  return shares;
}

/** The mean of clamp(x, 0, side) as x runs evenly from `start` to `end`. */
function meanWidth(start: number, end: number, side: number): number {
  const from = clamp(start, 0, side);
  const to = clamp(end, 0, side);
  if (from === to) return from;
  const beyond = Math.max(end, side) - Math.max(start, side);
  return (((to - from) * (to + from)) / 2 + side * beyond) / (end - start);
}
