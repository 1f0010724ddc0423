import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { stopWorkers } from '../../../../../electron/backend/jobs/pool.ts';
import { trainModel } from '../../../../../electron/backend/segmentation/classifier/train.ts';
import { micrometreScale } from '../../../../../src-core/units/scale.ts';
import { drawMask } from '../../../../support/point-survey.ts';
import { scratchFolder } from '../../../../support/scratch.ts';
import { classifyToLabels, dice, openImage } from '../../../../support/segmented.ts';
import { DISC_STROKES, writePicture, writeRoughDiscs } from '../../../../support/texture-image.ts';

afterAll(stopWorkers);

async function discs(options) {
  const path = join(scratchFolder(), 'discs.png');
  const { labels } = writeRoughDiscs(path, options);
  return { ...(await openImage(path)), labels };
}

const train = (target, image, strokes = DISC_STROKES, matchLevels = true) =>
  trainModel({ target, images: [{ ...image, painting: { strokes } }], matchLevels, seed: 1 }, {});

test('a texture is found in a darker, flatter image, and tiles and previews leave no trace', async () => {
  const model = await train('phase', await discs());
  const other = await discs({ width: 1200, seed: 2, level: 60, gain: 0.4 });
  const { labels } = await classifyToLabels(model, other);
  expect(dice(labels, other.labels)).toBeGreaterThan(0.88);
  const preview = await classifyToLabels(model, { ...other, window: { x: 901, y: 0, width: 150, height: 160 } });
  expect(
    dice(
      preview.labels,
      labels.map((label, i) => (i % 1200 >= 901 && i % 1200 < 1051 ? label : 0)),
    ),
  ).toBe(1);
});

test('particles are counted once across a seam, and another pixel size is pointed out', async () => {
  const model = await train('particles', { ...(await discs()), scale: micrometreScale(1) });
  expect(Math.abs(model.diameter - 48)).toBeLessThan(6);
  const other = { ...(await discs({ width: 1200, seed: 2 })), scale: micrometreScale(2) };
  const { shapes, warnings } = await classifyToLabels(model, other);
  expect(shapes).toHaveLength(30);
  expect(warnings).toEqual([expect.stringContaining('pixels of 1 µm, but these measure 2 µm')]);
  const aboveBar = { ...other.info, specimenArea: { x: 0, y: 0, width: 1200, height: 80 } };
  expect((await classifyToLabels(model, { ...other, info: aboveBar })).shapes).toHaveLength(15);
});

test('hues of equal brightness are told apart, and such a model refuses a grey image', async () => {
  const inDisc = (x, y) => Math.hypot((x % 80) - 39.5, (y % 80) - 39.5) < 24;
  const path = writePicture(join(scratchFolder(), 'hues.png'), 240, 160, (x, y) =>
    inDisc(x, y) ? [150, 100, 50] : [50, 100, 150],
  );
  const image = await openImage(path);
  const model = await train('phase', image, DISC_STROKES, false);
  expect(dice((await classifyToLabels(model, image)).labels, drawMask(240, 160, inDisc))).toBeGreaterThan(0.95);
  await expect(classifyToLabels(model, await discs())).rejects.toThrow('trained in colour, but discs.png is grey');
});

test('both classes must be painted', async () => {
  await expect(train('phase', await discs(), DISC_STROKES.slice(0, 2))).rejects.toThrow('pixels of the background');
});
