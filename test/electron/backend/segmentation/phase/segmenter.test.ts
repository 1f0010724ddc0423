import { encode } from 'fast-png';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { choosePreset } from '../../../../../electron/backend/detections/segment.ts';
import { stopWorkers } from '../../../../../electron/backend/jobs/pool.ts';
import { createRandom } from '../../../../../src-core/random/generator.ts';
import { countOf, drawMask } from '../../../../support/point-survey.ts';
import { scratchFolder } from '../../../../support/scratch.ts';
import { dice, openImage, segmentToLabels } from '../../../../support/segmented.ts';
import { writePicture } from '../../../../support/texture-image.ts';
import { save } from '../../readers/support.ts';
import { writeTiff } from '../../readers/write-tiff.ts';

afterAll(stopWorkers);

const picture = (...drawing) => writePicture(join(scratchFolder(), 'picture.png'), ...drawing);
const inBlob = (x, y) => Math.sin(x / 11) * Math.cos(y / 9) > 0.2;

async function detect(path, preset, settings = {}, window = undefined) {
  const choice = choosePreset('phase', preset);
  return segmentToLabels(
    { ...choice, settings: { ...choice.settings, ...settings } },
    { ...(await openImage(path)), window },
  );
}

test('a mask comes back exactly across tiles, in either polarity', async () => {
  const path = picture(1100, 60, (x, y) => (inBlob(x, y) ? 255 : 0));
  expect(dice((await detect(path, 'bright')).labels, drawMask(1100, 60, inBlob))).toBe(1);
  expect(
    dice(
      (await detect(path, 'dark')).labels,
      drawMask(1100, 60, (x, y) => !inBlob(x, y)),
    ),
  ).toBe(1);
});

test('a given threshold is a pixel value, and belongs to the phase', async () => {
  const path = picture(256, 4, (x) => [x, x, x]);
  expect(countOf((await detect(path, 'bright', { threshold: 200 })).labels)).toBe(56 * 4);
  expect(countOf((await detect(path, 'dark', { threshold: 9 })).labels)).toBe(10 * 4);
});

test.each([
  ['hot', 100, 65_535],
  ['dead', 60_000, 0],
])('one %s pixel does not move the threshold', async (_, background, stray) => {
  const [path, random, truth] = [join(scratchFolder(), 'camera.png'), createRandom(1), drawMask(200, 150, inBlob)];
  const data = Uint16Array.from(truth, (inside) => background + 100 * inside + random.integer(10)).with(4321, stray);
  writeFileSync(path, encode({ width: 200, height: 150, data, channels: 1, depth: 16 }));
  expect(dice((await detect(path, 'bright')).labels, truth)).toBeGreaterThan(0.999);
});

test('noise is smoothed away, and a preview equals that part of the whole', async () => {
  const random = createRandom(1);
  const path = picture(200, 150, (x, y) => (inBlob(x, y) ? 140 : 100) + 20 * random.normal());
  const { labels, parameters } = await detect(path, 'bright');
  expect(parameters.threshold).toBeCloseTo(120, -1);
  expect(dice(labels, drawMask(200, 150, inBlob))).toBeGreaterThan(0.95);
  const preview = await detect(path, 'bright', {}, { x: 70, y: 0, width: 60, height: 150 });
  expect(
    dice(
      preview.labels,
      labels.map((label, i) => (i % 200 >= 70 && i % 200 < 130 ? label : 0)),
    ),
  ).toBe(1);
});

test('brown is told from an equally dark blue, but not in a grey image', async () => {
  const colours = [
    [140, 95, 55],
    [80, 80, 130],
    [240, 240, 240],
  ];
  const path = picture(90, 20, (x) => colours[Math.floor(x / 30)]);
  expect(
    dice(
      (await detect(path, 'dab')).labels,
      drawMask(90, 20, (x) => x < 30),
    ),
  ).toBe(1);
  expect(
    dice(
      (await detect(path, 'haematoxylin')).labels,
      drawMask(90, 20, (x) => x >= 30 && x < 60),
    ),
  ).toBe(1);
  await expect(
    detect(
      picture(20, 20, (x) => x),
      'dab',
    ),
  ).rejects.toThrow('picture.png is not shown in colour');
});

test('a uniform image gives nothing, and says so', async () => {
  const { shapes, warnings } = await detect(
    picture(20, 20, () => 7),
    'bright',
  );
  expect([shapes, warnings]).toEqual([[], [expect.stringContaining('uniform')]]);
});

test('pixels that hold no number are left out, and take no neighbours with them', async () => {
  const random = createRandom(1);
  const isVoid = (x, y) => x % 13 === 0 && y % 13 === 0;
  const valueAt = (x, y) => (isVoid(x, y) ? NaN : Number(inBlob(x, y)) + 0.4 * random.normal());
  const path = save('voids.tif', writeTiff([{ width: 120, height: 90, dtype: 'float32', valueAt }]));
  const { labels, parameters } = await detect(path, 'bright');
  expect(parameters.smoothing).toBeGreaterThan(0.5);
  const truth = drawMask(120, 90, (x, y) => inBlob(x, y) && !isVoid(x, y));
  expect(dice(labels, truth)).toBeGreaterThan(0.95);
  expect(labels.some((label, i) => label && isVoid(i % 120, Math.floor(i / 120)))).toBe(false);
});

test('a small object is found in a large mask, wherever the sample for the threshold falls', async () => {
  const [width, height] = [8192, 192];
  const pixels = new Uint8Array(width * height).fill(255, 30, 40);
  const { labels } = await detect(save('sparse.tif', writeTiff([{ width, height, blocks: [pixels] }])), 'bright');
  expect(countOf(labels)).toBe(10);
});
