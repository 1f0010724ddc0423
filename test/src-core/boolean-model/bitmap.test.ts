import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { countPairs, hasPixel, without } from '../../../src-core/boolean-model/bitmap.ts';
import { wholePieces } from '../../../src-core/boolean-model/pieces.ts';
import { countContactFits } from '../../../src-core/boolean-model/probes.ts';
import { packBitmap, unpackBitmap } from '../../../src-core/boolean-model/run-lengths.ts';
import { samplePoints, sphericalContact } from '../../../src-core/boolean-model/spherical-contact.ts';
import { createRandom } from '../../../src-core/random/generator.ts';
import { bitmapOf, fullBitmap, SQUARE_PIXEL } from '../../support/boolean-images.ts';

const noise = (densities) =>
  fc
    .tuple(fc.integer({ min: 1, max: 100 }), fc.integer({ min: 1, max: 24 }), fc.constantFrom(...densities), fc.nat())
    .map(([width, height, density, seed]) => {
      const random = createRandom(seed);
      return bitmapOf(width, height, () => random.uniform() < density);
    });

function countWhere({ width, height }, holds) {
  let count = 0;
  for (let y = 0; y < height; y++) for (let x = 0; x < width; x++) if (holds(x, y)) count++;
  return count;
}

test('run lengths give the bitmap back', async () => {
  await fc.assert(
    fc.property(noise([0, 0.01, 0.5, 1]), (bits) => void expect(unpackBitmap(packBitmap(bits))).toEqual(bits)),
  );
});

test('the stored form of a bitmap stays the same', () => {
  // 30 = 4 + 1 × 26 clear pixels, then 2 set; then 8 + 0 clear and 1 set.
  const bitmap = bitmapOf(40, 2, (x, y) => (y === 0 ? x === 30 || x === 31 : x === 0));
  expect(packBitmap(bitmap).runs).toBe('Ebcib');
});

test('pairs are counted as they are pixel by pixel', async () => {
  await fc.assert(
    fc.property(noise([0.5, 1]), fc.nat(110), fc.integer({ min: -9, max: 9 }), (bits, dx, dy) => {
      const expected = countWhere(bits, (x, y) => hasPixel(bits, x, y) && hasPixel(bits, x + dx, y + dy));
      expect(countPairs(bits, dx, dy)).toBe(expected);
    }),
  );
});

test('an octagon fits where all of its pixels are set', async () => {
  function fitsAt(bits, x, y, size) {
    const inner = (position) => Math.min(position, 3 * size - position);
    const span = { width: 3 * size + 1, height: 3 * size + 1 };
    return countWhere(span, (i, j) => inner(i) + inner(j) >= size && !hasPixel(bits, x + i, y + j)) === 0;
  }
  await fc.assert(
    fc.property(noise([0.99]), (bits) => {
      const sizes = [1, 4];
      const expected = sizes.map((size) => countWhere(bits, (x, y) => fitsAt(bits, x, y, size)));
      expect(countContactFits([bits], { sizes, middle: 0 }).octagons).toEqual(expected);
    }),
    { numRuns: 15 },
  );
});

test('spherical contact counts only points whose disc is inside the window, in physical units', () => {
  // Of the points at 2, 7, … 22, those 6 or more from the edge are 3 columns by 5 rows. One is covered, and
  // its two neighbours in the row are 5 away; those in the column are 15 away.
  const region = fullBitmap(25, 25);
  const pixel = { x: 1, y: 3 };
  const pores = bitmapOf(25, 25, (x, y) => x !== 12 || y !== 12);
  expect(sphericalContact([pores], samplePoints([region], pixel, 6), pixel, [4.9, 5, 6])).toEqual([0, 2 / 14, 2 / 14]);
});

test('pieces that touch the edge or a hole of the region are left out', () => {
  const rows = ['#.......', '..#.#...', '..###.#o', '........'];
  const region = bitmapOf(9, 4, (x, y) => rows[y][x] !== 'o');
  const pores = without(
    region,
    bitmapOf(9, 4, (x, y) => rows[y][x] === '#'),
  );
  expect(wholePieces(pores, region, SQUARE_PIXEL)).toMatchObject([{ area: 5, centre: { x: 3.5, y: 2.1 } }]);
});
