import { boundsOf, type Path } from '../geometry/path.ts';
import { clamp } from '../math/statistics.ts';
import type { GridFrame } from './grid-frame.ts';

/** Counts the points in the frame of one column and row. */
export type PointCounter = (grid: GridFrame, sideRatio: number, column: number, row: number) => number;

/** Sorts the points into cells of about one point each, row by row, so that a frame reads a few runs of memory. */
export function createPointCounter(points: Path): PointCounter {
  const count = points.length / 2;
  const { x: left, y: top, width, height } = boundsOf([points]);
  const cell = Math.max(Math.sqrt((width * height) / count), width / count, height / count) || 1;
  const [across, down] = [Math.floor(width / cell) + 1, Math.floor(height / cell) + 1];
  const columnOf = (x: number): number => clamp(Math.floor((x - left) / cell), 0, across - 1);
  const rowOf = (y: number): number => clamp(Math.floor((y - top) / cell), 0, down - 1);
  const cellOf = (i: number): number => rowOf(points[2 * i + 1]) * across + columnOf(points[2 * i]);

  const starts = new Int32Array(across * down + 1);
  for (let i = 0; i < count; i++) starts[cellOf(i)]++;
  for (let i = 1; i < starts.length; i++) starts[i] += starts[i - 1];
  const [xs, ys] = [new Float64Array(count), new Float64Array(count)];
  for (let i = 0; i < count; i++) {
    const place = --starts[cellOf(i)];
    xs[place] = points[2 * i];
    ys[place] = points[2 * i + 1];
  }

  return ({ cos, sin, spacing, offsetU, offsetV }, sideRatio, column, row) => {
    const middleU = column + sideRatio / 2 + offsetU;
    const middleV = row + sideRatio / 2 + offsetV;
    const x = spacing * (middleU * cos - middleV * sin);
    const y = spacing * (middleU * sin + middleV * cos);
    const reach = 0.500001 * spacing * sideRatio * (Math.abs(cos) + Math.abs(sin));
    const first = columnOf(x - reach);
    const last = columnOf(x + reach);
    const along = cos / spacing;
    const aside = sin / spacing;
    const right = column + sideRatio;
    const bottom = row + sideRatio;
    let inside = 0;
    for (let band = rowOf(y - reach), lastBand = rowOf(y + reach); band <= lastBand; band++) {
      for (let i = starts[band * across + first], end = starts[band * across + last + 1]; i < end; i++) {
        const u = xs[i] * along + ys[i] * aside - offsetU;
        const v = ys[i] * along - xs[i] * aside - offsetV;
        // Without branches: they would be mispredicted for half of the points.
        inside += +(u >= column) & +(u < right) & +(v >= row) & +(v < bottom);
      }
    }
    return inside;
  };
}
