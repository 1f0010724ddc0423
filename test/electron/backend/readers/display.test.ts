import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { decode } from 'fast-png';
import { expect, test } from 'vitest';
import { displayStatistics, renderRgba } from '../../../../electron/backend/readers/display.ts';
import { cachedImage } from '../../../../electron/backend/readers/open-image.ts';
import { readPlane } from '../../../../electron/backend/readers/read-plane.ts';
import { imageStatistics, renderTile } from '../../../../electron/backend/readers/tasks.ts';
import { FIRST_PLANE } from '../../../../src-core/imaging/image-info.ts';
import { writeLargeTiff } from '../../../bench/large-tiff.ts';
import { scratchFolder } from '../../../support/scratch.ts';
import { grid, save } from './support.ts';
import { numberedPages, writeTiff } from './write-tiff.ts';

const sourceOf = (page, channel = null) => ({
  path: save('a.tif', writeTiff([page])),
  plane: { ...FIRST_PLANE, channel },
});
const ROW = { x: 0, y: 0, width: 3, height: 1 };
const paletteOf = (...colours) => ({
  262: 3,
  320: colours.flatMap((colour) => grid(256, 1, (index) => 257 * colour(index))),
});
const SCATTERED = paletteOf(
  (i) => (i * 100) % 256,
  () => 7,
  (i) => 255 - i,
);

test.each([
  ['MinIsWhite is inverted', { tags: { 262: 0 } }, null, [[255, 254, 253]]],
  [
    'alpha is dropped',
    { samples: 4, tags: { 262: 2 } },
    null,
    [
      [0, 1, 2],
      [10, 11, 12],
      [20, 21, 22],
    ],
  ],
  ['a channel can be chosen', { samples: 3 }, 2, [[20, 21, 22]]],
  [
    'a palette is looked up',
    { tags: SCATTERED },
    null,
    [
      [0, 100, 200],
      [7, 7, 7],
      [255, 254, 253],
    ],
  ],
  ["a palette's channel is its indices", { tags: SCATTERED }, 0, [[0, 1, 2]]],
  [
    'a red tint leaves the signal as it is',
    {
      tags: paletteOf(
        (i) => i,
        () => 0,
        () => 0,
      ),
    },
    null,
    [[0, 1, 2]],
  ],
  [
    'an inverting table of greys gives one channel',
    { tags: paletteOf(...Array(3).fill((i) => 255 - i)) },
    null,
    [[255, 254, 253]],
  ],
])('%s', async (_, page, channel, expected) => {
  const source = sourceOf({ width: 3, height: 1, valueAt: (x, y, sample) => x + 10 * sample, ...page }, channel);
  for (let reading = 0; reading < 2; reading++) {
    expect((await readPlane(source, ROW)).channels.map((values) => [...values])).toEqual(expected);
  }
});

test('the range maps to black and white, and NaN is left out', async () => {
  const source = sourceOf({ width: 4, height: 1, dtype: 'float32', valueAt: (x) => [NaN, -3, 1, 9][x] });
  const { rgba } = await renderRgba(source, { ...ROW, width: 4 }, 1, { low: 0, high: 5 });
  expect([...rgba]).toEqual([0, 0, 51, 255].flatMap((grey) => [grey, grey, grey, 255]));
  expect(await displayStatistics(source)).toMatchObject({ min: -3, max: 9 });
  expect(await imageStatistics(source)).toEqual({ min: -3, max: 9, sum: 7 });
});

test('automatic contrast ignores a hot pixel, and leaves a colour picture alone', async () => {
  const valueAt = (x, y) => (x + y === 0 ? 65535 : 100 + x);
  const hot = await displayStatistics(sourceOf({ width: 100, height: 100, dtype: 'uint16', valueAt }));
  expect(hot).toMatchObject({ max: 65535, automatic: { low: 100, high: 199 } });
  const colour = await displayStatistics(sourceOf({ width: 3, height: 1, samples: 3, valueAt: (x) => 50 + x }));
  expect(colour.automatic).toEqual({ low: 0, high: 255 });
});

test('a tile is a PNG, smaller at the edge and averaged when zoomed out', async () => {
  const source = sourceOf({ width: 1030, height: 4, valueAt: (x) => 200 * (x % 2) });
  const request = { source, step: 2, column: 1, row: 0, range: { low: 0, high: 255 } };
  const { width, height, data } = decode(await renderTile(request), { checkCrc: true });
  expect([width, height, ...data]).toEqual([3, 2, ...Array(6).fill(100)]);
  await expect(renderTile({ ...request, column: 2 })).rejects.toThrow('no such tile');
});

test('a draft of a large image takes each value from the tile and column that it stands for', async () => {
  const path = join(scratchFolder(), 'large.tif');
  writeLargeTiff(path, { side: 8192 });
  const reader = await cachedImage(path);
  const request = { z: 0, time: 0, channels: [0], step: 64 };
  const [draft] = (await reader.read({ ...request, box: { x: 0, y: 0, width: 8192, height: 8192 }, draft: true }))
    .channels;
  // A quarter of each tile is unpacked, so the second row of the third row of tiles is that tile's row 16.
  const [row] = (await reader.read({ ...request, box: { x: 0, y: 1024 + 16, width: 8192, height: 1 } })).channels;
  expect(draft.subarray(17 * 128, 18 * 128)).toEqual(row);
});

test('the contrast of a huge image comes from patches of it', async () => {
  const path = join(scratchFolder(), 'large.tif');
  writeLargeTiff(path, { side: 11_600 });
  // The ground is 20 to 35, and the discs 160 more.
  expect((await displayStatistics({ path, plane: FIRST_PLANE })).automatic).toEqual({ low: 20, high: 195 });
});

test('the cache notices a changed file', async () => {
  const path = save('a.tif', writeTiff(numberedPages(1)));
  expect(await cachedImage(path)).toBe(await cachedImage(path));
  expect((await imageStatistics({ path })).sum).toBe(0);
  writeFileSync(path, writeTiff(numberedPages(2, {}, 5)));
  expect((await imageStatistics({ path })).sum).toBe(60);
});

test('a plane that the image does not have is refused by name', async () => {
  await expect(readPlane(sourceOf({ width: 3, height: 1 }, 4), ROW)).rejects.toThrow('a.tif has no channel 5.');
});
