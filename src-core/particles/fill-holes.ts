import { join, rootOf } from './disjoint-sets.ts';
import type { Field } from './field.ts';
import { stretchesOf } from './stretches.ts';

/** Sets to 1 each enclosed patch of zeros that has at most `largestArea` pixels. */
export function fillHoles(mask: Field<Uint8Array>, largestArea: number): void {
  const { width, height, values } = mask;
  const gaps = stretchesOf(mask, 0);
  const count = gaps.length / 2;
  const parents = new Int32Array(count);
  for (let gap = 0, above = 0; gap < count; gap++) {
    parents[gap] = gap;
    while (gaps[2 * above + 1] + width <= gaps[2 * gap]) above++;
    for (let other = above; gaps[2 * other] + width < gaps[2 * gap + 1]; other++) join(parents, other, gap);
  }
  const areas = new Float32Array(count);
  for (let gap = 0; gap < count; gap++) {
    const start = gaps[2 * gap];
    const end = gaps[2 * gap + 1];
    const isOpen = start < width || start >= (height - 1) * width || start % width === 0 || end % width === 0;
    areas[rootOf(parents, gap)] += isOpen ? Infinity : end - start;
  }
  for (let gap = 0; gap < count; gap++) {
    if (areas[rootOf(parents, gap)] <= largestArea) values.fill(1, gaps[2 * gap], gaps[2 * gap + 1]);
  }
}
