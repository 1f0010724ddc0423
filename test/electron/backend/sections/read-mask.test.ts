import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readMaskStack } from '../../../../electron/backend/sections/read-mask.ts';
import { scratchFolder } from '../../../support/scratch.ts';
import { writeTiff } from '../readers/write-tiff.ts';

/** Six cubes of side 3 in a row: three in the upper slices and three in the lower. */
function readCubes(labelOf, wanted, background = 0) {
  const [width, height, zSlices] = [36, 8, 6];
  const pages = Array.from({ length: zSlices }, (_, z) => ({
    width,
    height,
    valueAt(x, y) {
      const cube = Math.floor(x / 6);
      return x % 6 < 3 && y < 3 && cube < 3 === z < 3 ? labelOf(cube) : background;
    },
  }));
  const path = join(scratchFolder(), 'cubes.tif');
  writeFileSync(path, writeTiff(pages));
  return readMaskStack(path, { width, height, zSlices }, wanted);
}

test('labels are counted only if each is one particle', async () => {
  expect((await readCubes((cube) => cube + 1, 'tops')).flat()).toHaveLength(6);
  const [bySlice, byClass] = [(cube) => 1 + (cube % 3), (cube) => 1 + (cube % 2)];
  for (const labelOf of [bySlice, byClass])
    await expect(readCubes(labelOf, 'tops')).rejects.toThrow('cubes.tif gives one label to separate particles');
  expect((await readCubes(bySlice, 'profiles')).flat()).toHaveLength(18);
});

test('a mask whose background is not zero is refused', async () => {
  await expect(readCubes(() => 2, 'profiles', 1)).rejects.toThrow('cubes.tif has no voxel of value 0');
});
