import { join, rootOf } from './disjoint-sets.ts';
import type { Field } from './field.ts';

/** Sets to 1 each enclosed patch of zeros that has at most `largestArea` pixels. */
export function fillHoles({ width, height, values }: Field<Uint8Array>, largestArea: number): void {
  // The background as runs along the rows. Run 0 stands for the outside.
  const starts = [0];
  const ends = [0];
  const parents = [0];
  let above = 1;
  for (let y = 0; y < height; y++) {
    const row = values.subarray(y * width, (y + 1) * width);
    const firstOfRow = starts.length;
    for (let x = row.indexOf(0); x >= 0;) {
      const next = row.indexOf(1, x);
      const end = next < 0 ? width : next;
      const run = parents.length;
      parents.push(x === 0 || end === width || y === 0 || y === height - 1 ? 0 : run);
      starts.push(y * width + x);
      ends.push(y * width + end);
      while (above < firstOfRow && ends[above] + width <= starts[run]) above++;
      for (let i = above; i < firstOfRow && starts[i] + width < ends[run]; i++) join(parents, i, run);
      x = row.indexOf(0, end);
    }
    above = firstOfRow;
  }
  const areas = new Int32Array(parents.length);
  for (let run = 1; run < parents.length; run++) areas[rootOf(parents, run)] += ends[run] - starts[run];
  for (let run = 1; run < parents.length; run++) {
    const root = rootOf(parents, run);
    if (root !== 0 && areas[root] <= largestArea) values.fill(1, starts[run], ends[run]);
  }
}
