import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { chooseDetector } from '../../../electron/cli/detector-choice.ts';
import { paintStrokes } from '../../../src-core/classifier/strokes.ts';
import { crofton, croftonJson } from '../../support/cli.ts';
import { scratchFolder } from '../../support/scratch.ts';
import { DISC_STROKES, writePicture, writeRoughDiscs } from '../../support/texture-image.ts';
import { save } from '../backend/readers/support.ts';
import { writeTiff } from '../backend/readers/write-tiff.ts';

test('a model trained from a stroke image detects a phase, which a mask then reviews', async () => {
  const folder = scratchFolder();
  const [image, strokes, mask, model] = ['image.png', 'strokes.png', 'mask.png', 'model.json'].map((name) =>
    join(folder, name),
  );
  const { labels, width, height } = writeRoughDiscs(image);
  const paint = paintStrokes(DISC_STROKES, { x: 0, y: 0, width, height });
  writePicture(strokes, width, height, (x, y) => paint[y * width + x]);
  writePicture(mask, width, height, (x, y) => 255 * labels[y * width + x]);

  const refused = await crofton('train', image, '--strokes', mask, '--out', model);
  expect(refused).toMatchObject({ code: 2, stderr: expect.stringContaining('"mask.png" holds the value 255') });
  await croftonJson('train', image, '--strokes', strokes, '--target', 'phase', '--out', model, '--seed', 1);
  const area = await croftonJson('area', image, '--model', model, '--reference', mask, '--spacing', 4, '--seed', 1);
  const discs = 6 * Math.PI * 24 ** 2;
  expect(Math.abs(area.detected / discs - 1)).toBeLessThan(0.25);
  expect(Math.abs(area.estimate / discs - 1)).toBeLessThan(0.04);
});

test('a phase is counted by its connected parts, not by the pieces in which it is stored', async () => {
  const path = writePicture(join(scratchFolder(), 'bands.png'), 200, 100, (_, y) => (y % 50 < 20 ? 200 : 10));
  expect(await croftonJson('segment', path, '--target', 'phase')).toMatchObject({ count: 2, areaFraction: 0.4 });
});

test('a data bar is no part of what is segmented, nor of the area', async () => {
  const valueAt = (x, y) => ((y < 80 ? x < 25 : y >= 88 && y < 91 && x >= 10 && x < 90) ? 200 : 10);
  const tags = { 34682: 'PixelWidth=1e-7\nPixelHeight=1e-7\nResolutionX=100\nResolutionY=80\n' };
  const segment = (target, image) =>
    croftonJson(
      'segment',
      save('sem.tif', writeTiff([{ width: 100, height: 100, tags, valueAt: image }])),
      '--target',
      target,
    );
  const [phase, curves] = await Promise.all([
    segment('phase', valueAt),
    segment('curves', (x, y) => (y < 80 ? 10 : valueAt(x, y))),
  ]);
  expect(phase).toMatchObject({ count: 1, areaFraction: 0.25 });
  expect(curves).toMatchObject({ count: 0, totalLength: 0 });
});

test('field values give the ASTM E562 figures', async () => {
  const path = join(scratchFolder(), 'fields.csv');
  writeFileSync(path, 'field,percent\n1,22\n2,18\n3,25\n4,20\n5,15\n');
  expect((await croftonJson('fields', path, '--column', 'percent')).halfWidth95).toBeCloseTo(0.0472812, 7);
});

test('settings are changed by name', async () => {
  const choose = (text) => chooseDetector('phase', { preset: 'dark', set: [text] });
  expect((await choose('threshold=90')).settings).toEqual({ appearance: 'dark', threshold: 90, smoothing: null });
  await expect(choose('threshold=')).rejects.toThrow('needs a number');
  await expect(choose('level=3')).rejects.toThrow('choose from threshold, smoothing');
});
