import { clamp, median } from '../../math/statistics.ts';
import type { Field } from '../../particles/field.ts';

/**
 * Shifts each row so that its median difference from the row above is zero. Unlike subtracting each row's own median,
 * this leaves no trench beside a molecule that fills much of a row.
 */
export function levelScanLines({ width, height, values }: Field): void {
  const differences = new Float32Array(width);
  for (let start = width; start < width * height; start += width) {
    for (let x = 0; x < width; x++) differences[x] = values[start + x] - values[start + x - width];
    const offset = median(differences);
    for (let x = 0; x < width; x++) values[start + x] -= offset;
  }
}

/** Takes off what is left, streaks that wander along a row: the running median over `window` pixels. */
export function removeStreaks({ width, height, values }: Field, window: number): void {
  const knots = Math.floor((2 * width) / window);
  if (knots < 4) return;
  const hop = width / knots;
  for (let y = 0; y < height; y++) {
    const row = values.subarray(y * width, (y + 1) * width);
    const levels = Array.from({ length: knots + 1 }, (_, knot) => {
      const start = clamp(knot - 1, 0, knots - 2) * hop;
      return median(row.subarray(start, start + 2 * hop));
    });
    for (let x = 0; x < width; x++) {
      const knot = Math.floor(x / hop);
      row[x] -= levels[knot] + (x / hop - knot) * (levels[knot + 1] - levels[knot]);
    }
  }
}
