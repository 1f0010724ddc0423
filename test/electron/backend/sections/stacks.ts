import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeTiff } from '../readers/write-tiff.ts';

/** Boxes from `[x, y, z]`, `side` pixels wide and `depth` slices deep. Each has the `value`, or else its number. */
export function writeBoxStack(folder, name, { boxes, slices, side = 10, depth = 3, value }) {
  const pages = Array.from({ length: slices }, (_, z) => ({
    width: 64,
    height: 48,
    valueAt(x, y) {
      const label =
        1 +
        boxes.findIndex((at) =>
          [x, y, z].every((own, axis) => own >= at[axis] && own < at[axis] + (axis < 2 ? side : depth)),
        );
      return label && (value ?? label);
    },
  }));
  const path = join(folder, name);
  writeFileSync(path, writeTiff(pages));
  return path;
}
