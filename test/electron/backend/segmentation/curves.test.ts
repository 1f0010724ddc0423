import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { centreLinesOfMask } from '../../../../electron/backend/curves/mask-lines.ts';
import { choosePreset } from '../../../../electron/backend/detections/segment.ts';
import { runTask, stopWorkers } from '../../../../electron/backend/jobs/pool.ts';
import { traceCurves } from '../../../../electron/backend/segmentation/curves/segmenter.ts';
import { isClosed } from '../../../../src-core/curves/polyline.ts';
import { practiceCurve } from '../../../../src-core/curves/render-curves.ts';
import { pathLength } from '../../../../src-core/geometry/path.ts';
import { shapesOf } from '../../../../src-core/geometry/shape-chunks.ts';
import { FIRST_PLANE } from '../../../../src-core/imaging/image-info.ts';
import { createRandom } from '../../../../src-core/random/generator.ts';
import { UNCALIBRATED } from '../../../../src-core/units/scale.ts';
import { arc, writeCurveImage } from '../../../support/curve-image.ts';
import { scratchFolder } from '../../../support/scratch.ts';
import { save } from '../readers/support.ts';
import { writeTiff } from '../readers/write-tiff.ts';

afterAll(stopWorkers);

const curvesIn = (shapes) =>
  [...shapes]
    .map(({ paths }) => ({
      length: paths.reduce((total, path) => total + pathLength(path), 0),
      lines: paths.length,
      closed: paths.every(isClosed),
    }))
    .sort((a, b) => a.length - b.length);

async function trace(paths, picture = {}, { preset, tileSide, window, ...settings } = {}) {
  const path = writeCurveImage(join(scratchFolder(), 'curves.png'), paths, picture);
  const info = await runTask('readers', 'readInfo', { path });
  const request = { source: { path, plane: FIRST_PLANE }, info, scale: UNCALIBRATED, window };
  const found = await traceCurves(
    { ...request, settings: { ...choosePreset('curves', preset).settings, ...settings } },
    {},
    tileSide,
  );
  return { ...found, curves: curvesIn(shapesOf(found.chunks)) };
}

function expectLengths(curves, lengths, tolerance = 0.015) {
  expect(curves).toHaveLength(lengths.length);
  curves.forEach(({ length }, i) => expect(Math.abs(length / lengths[i] - 1)).toBeLessThan(tolerance));
}

test('straight lines have their true length at any angle, ends included', async () => {
  const paths = [0, 10, 22.5, 45].map((degrees, i) => [
    20 + 30 * i,
    20 + 40 * i,
    20 + 30 * i + 120 * Math.cos((degrees * Math.PI) / 180),
    20 + 40 * i + 120 * Math.sin((degrees * Math.PI) / 180),
  ]);
  expectLengths((await trace(paths)).curves, [120, 120, 120, 120]);
});

test.each([
  [1, 1],
  [3, 1],
  [8, 3],
])('a dark ring blurred by %f pixels is found as a closed loop, with its width', async (sigma, size) => {
  const picture = { sigma, width: 256 * size, height: 256 * size, shade: (grey) => 255 - grey };
  const { curves, parameters } = await trace([arc(128 * size, 128 * size, 80 * size)], picture);
  expectLengths(curves, [160 * Math.PI * size], 0.01);
  expect([curves[0].closed, parameters.appearance]).toEqual([true, 'dark']);
  expect(Math.abs(Math.log(parameters.width / (2.355 * sigma)))).toBeLessThan(0.3);
});

test('crossing curves stay two, and a branch belongs to its curve', async () => {
  const { curves } = await trace([
    [20, 20, 120, 95],
    [20, 100, 132, 16],
    [20, 160, 220, 160],
    [100, 160, 148, 224],
  ]);
  expectLengths(curves, [125, 140, 280], 0.02);
  expect(curves.map(({ lines }) => lines)).toEqual([1, 1, 2]);
});

test('a short gap is bridged, unless bridging is turned off', async () => {
  const broken = [
    [20, 100, 120, 100],
    [126, 100, 220, 100],
  ];
  expectLengths((await trace(broken)).curves, [200]);
  expect((await trace(broken, {}, { longestGap: 0 })).curves).toHaveLength(2);
});

test('a curve is followed to the border, and a bright step in the background is no curve', async () => {
  const { curves } = await trace([[-20, 60, 300, 60]], { shade: (grey, _, y) => grey + (y > 180 ? 80 : 0) });
  expectLengths(curves, [256]);
});

test('the AFM preset sees through scan lines', async () => {
  const random = createRandom(3);
  const offsets = Array.from({ length: 256 }, () => 70 * random.uniform());
  const { curves } = await trace([arc(128, 128, 40)], { shade: (grey, _, y) => grey + offsets[y] }, { preset: 'afm' });
  expectLengths(curves, [80 * Math.PI]);
  expect(curves[0].closed).toBe(true);
});

test.each([0, 0.2])('an image with no curves, at noise %f, gives none and a hint', async (noise) => {
  const { curves, warnings } = await trace([], { noise, width: 512, height: 512 });
  expect(curves).toEqual([]);
  expect(warnings[0]).toMatch(/No curves stand out/);
});

test.each([
  [1, 1],
  [2, 300],
  [5, 5],
])('an image of %i × %i pixels gives no curves', async (width, height) => {
  for (const preset of ['filaments', 'afm', 'vessels'])
    expect((await trace([], { width, height }, { preset })).curves).toEqual([]);
});

test('a width or a gap that cannot be meant is refused', async () => {
  await expect(trace([arc(128, 128, 40)], {}, { width: 200 })).rejects.toThrow(
    /width for curves.png can be at most 128 px/,
  );
  await expect(trace([arc(128, 128, 40)], {}, { longestGap: 1e6 })).rejects.toThrow(
    /gap for curves.png can be at most/,
  );
});

test('tiles give the same curves as the whole image, each one on a seam once', async () => {
  const paths = [
    arc(128, 128, 30),
    arc(192, 192, 20),
    [10, 64, 240, 64],
    [20, 230, 100, 170],
    [60, 200, 75, 245],
    arc(40, 128, 23.9, 2, 7),
  ];
  const [whole, tiled] = await Promise.all([trace(paths), trace(paths, {}, { tileSide: 64 })]);
  expect(whole.curves).toHaveLength(5);
  expect(tiled.curves).toEqual(whole.curves.map((curve) => ({ ...curve, length: expect.closeTo(curve.length, 0) })));
});

test('a preview holds the curves in its window', async () => {
  const { curves } = await trace(
    [arc(50, 50, 30), arc(190, 190, 40)],
    {},
    { window: { x: 0, y: 0, width: 100, height: 100 } },
  );
  expectLengths(curves, [60 * Math.PI]);
});

test('a test curve that crosses itself many times is traced to within 1%', async () => {
  const { path, pixelSize } = practiceCurve([1, 6]);
  const { curves } = await trace([path], { width: 768, height: 768 });
  expect(Math.abs((curves.reduce((total, { length }) => total + length, 0) * pixelSize) / 37.9614 - 1)).toBeLessThan(
    0.01,
  );
});

test('a mask gives its centre lines', async () => {
  const path = writeCurveImage(join(scratchFolder(), 'mask.png'), [arc(128, 128, 90)], {
    sigma: 3,
    noise: 0,
    shade: (grey) => (grey > 100 ? 255 : 0),
  });
  expectLengths(curvesIn(await centreLinesOfMask(path, { width: 256, height: 256 })), [180 * Math.PI], 0.005);
});

test('a mask that shows its zeros as white is read by its stored values', async () => {
  const size = { width: 120, height: 40 };
  const valueAt = (x, y) => (y === 20 && x >= 10 && x < 110 ? 255 : 0);
  const path = save('inverted.tif', writeTiff([{ ...size, valueAt, tags: { 262: 0 } }]));
  expectLengths(curvesIn(await centreLinesOfMask(path, size)), [100], 0.02);
});
