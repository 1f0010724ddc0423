// The right answers are the ellipses that were drawn.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { encode } from 'fast-png';
import { writeArrayBuffer } from 'geotiff';
import { describe, expect, test } from 'vitest';
import { boxesMeet } from '../../../../../src-core/geometry/box.ts';
import { boundsOf } from '../../../../../src-core/geometry/path.ts';
import { areaOf } from '../../../../../src-core/geometry/polygons.ts';
import { sumOf } from '../../../../../src-core/math/statistics.ts';
import { createRandom } from '../../../../../src-core/random/generator.ts';
import { micrometreScale } from '../../../../../src-core/units/scale.ts';
import { scratchFolder } from '../../../../support/scratch.ts';
import { detect, scoreF1 } from './detect.ts';
import { drawEllipses, scatterEllipses } from './drawn.ts';

function savePng(data, width, height) {
  const path = join(scratchFolder(), 'drawn.png');
  const format = { depth: 8 * data.BYTES_PER_ELEMENT, channels: data.length / (width * height) };
  writeFileSync(path, encode({ width, height, data, ...format }, { zlib: { level: 0 } }));
  return path;
}

/** A 16-bit image. Noise and background are in units of the particles' contrast. */
function draw({ width = 256, height = 256, noise = 0.05, sign = 1, background = () => 0, ...layout }) {
  const ellipses = layout.ellipses ?? scatterEllipses({ width, height, diameter: 20, count: 20, ...layout });
  const { labels, levels } = drawEllipses(ellipses, width, height);
  const random = createRandom(2);
  const values = levels.map(
    (level, at) => sign * level + noise * random.normal() + background((at % width) / width, at / width / height),
  );
  const stored = Uint16Array.from(values, (value) => 20_000 + 1000 * value);
  return { labels, values, ellipses, path: savePng(stored, width, height) };
}

describe('with no settings', () => {
  test.each([
    ['particles 5 pixels across', { diameter: 5, count: 100 }],
    ['particles 170 pixels across', { width: 701, height: 601, diameter: 170, count: 5 }],
    ['a single particle', { diameter: 60, count: 1 }],
    ['a fivefold range of sizes', { diameter: 22, spread: 0.8 }],
    ['dark particles', { sign: -1 }],
    ['touching particles', { count: 120, gap: 0.95 }],
    ['noise of half the contrast', { noise: 0.5 }],
    ['a background that rises by four times the contrast', { background: (x, y) => 3 * x + y }],
    ['a vignette', { sign: -1, background: (x, y) => -2 * ((x - 0.5) ** 2 + (y - 0.5) ** 2) }],
  ])('finds %s', async (_, options) => {
    const { path, labels } = draw(options);
    const found = await detect(path);
    expect(scoreF1(found, labels)).toBeGreaterThan(0.97);
    expect(found.parameters.appearance).toBe(options.sign < 0 ? 'dark' : 'bright');
  });

  test('measures diameter and area within 5%', async () => {
    const { path, labels } = draw({ diameter: 30, spread: 0 });
    const { shapes, parameters } = await detect(path, { scale: micrometreScale(0.5) });
    expect(Math.abs(parameters.diameter / 15 - 1)).toBeLessThan(0.05);
    expect(Math.abs(sumOf(shapes, ({ paths }) => areaOf(paths)) / labels.filter(Boolean).length - 1)).toBeLessThan(
      0.05,
    );
  });

  test('takes a mask of zeros and ones', async () => {
    const { labels } = draw({});
    expect(scoreF1(await detect(savePng(Uint8Array.from(labels, Boolean), 256, 256)), labels)).toBe(1);
  });

  test('takes tiny floating-point values, some of them missing', async () => {
    const { values, labels } = draw({});
    const metres = values.map((value, at) => (at < 300 ? NaN : 1e-9 * (value - 5)));
    const path = join(scratchFolder(), 'heights.tif');
    writeFileSync(path, new Uint8Array(writeArrayBuffer(metres, { width: 256, height: 256 })));
    expect(scoreF1(await detect(path), labels)).toBe(1);
  });

  const random = createRandom(3);
  test.each([
    ['a blank image', 256, () => 7],
    ['a single pixel', 1, () => 7],
    ['three pixels of noise', 3, () => random.integer(256)],
    ['normal noise', 256, () => 100 + 10 * random.normal()],
    ['uniform noise', 256, () => random.integer(256)],
    ['noise clipped at black', 256, () => Math.max(0, 10 * random.normal() - 5)],
    ['single photons', 256, () => (random.uniform() < 0.03 ? 40 : 0)],
    ['noise on a slope', 256, (_, at) => 30 + (at % 256) / 2 + 3 * random.normal()],
  ])('finds nothing in %s, and gives a hint', async (_, side, value) => {
    const { shapes, warnings } = await detect(savePng(Uint8Array.from({ length: side ** 2 }, value), side, side));
    expect(shapes).toEqual([]);
    expect(warnings).toEqual([expect.stringContaining('No particles')]);
  });
});

describe('settings', () => {
  test('blue and brown nuclei are told apart, on uneven eosin', async () => {
    const ellipses = scatterEllipses({ width: 256, height: 256, diameter: 20, count: 30 });
    const [blue, brown] = [ellipses.slice(0, 20), ellipses.slice(20)].map((some) => drawEllipses(some, 256, 256));
    // Optical densities of haematoxylin, eosin and DAB in red, green and blue: Ruifrok and Johnston (2001).
    const pixels = Uint8Array.from({ length: 3 * 256 ** 2 }, (_, index) => {
      const [at, channel] = [Math.floor(index / 3), index % 3];
      const eosin = 0.4 + 0.4 * Math.sin((at % 256) / 5);
      const density =
        [0.65, 0.7, 0.29][channel] * blue.levels[at] +
        [0.07, 0.99, 0.11][channel] * eosin +
        [0.27, 0.57, 0.78][channel] * brown.levels[at];
      return 240 * Math.exp(-density);
    });
    const path = savePng(pixels, 256, 256);
    expect(scoreF1(await detect(path, { preset: 'histology' }), blue.labels)).toBe(1);
    expect(scoreF1(await detect(path, { settings: { appearance: 'dab' } }), brown.labels)).toBe(1);
  });

  test('pale nuclei with coarse chromatin are not cut into their grains', async () => {
    const ellipses = scatterEllipses({ width: 256, height: 256, diameter: 44, count: 10 });
    const grains = scatterEllipses({ width: 256, height: 256, diameter: 8, count: 800, gap: 0, seed: 2 });
    const [nuclei, chromatin] = [ellipses, grains].map((some) => drawEllipses(some, 256, 256));
    const pixels = Uint8Array.from({ length: 3 * 256 ** 2 }, (_, index) => {
      const at = Math.floor(index / 3);
      return 240 * Math.exp(-[0.65, 0.7, 0.29][index % 3] * nuclei.levels[at] * (0.25 + 0.75 * chromatin.levels[at]));
    });
    const found = await detect(savePng(pixels, 256, 256), { preset: 'histology' });
    expect(found.parameters.style).toBe('grainy');
    expect(scoreF1(found, nuclei.labels)).toBeGreaterThan(0.9);
  });

  test('a data bar is left out', async () => {
    const { path } = draw({ ellipses: [40, 100, 230].map((y) => ({ x: 100, y, radius: 10 })) });
    const { shapes } = await detect(path, { specimenArea: { x: 0, y: 0, width: 256, height: 200 } });
    expect(shapes.map(({ centre }) => Math.round(centre.y))).toEqual([40, 100]);
  });

  test('in a grey image histology looks for dark particles, and brown is refused', async () => {
    const { path } = draw({ sign: -1 });
    expect((await detect(path, { preset: 'histology' })).parameters.appearance).toBe('dark');
    await expect(detect(path, { settings: { appearance: 'dab' } })).rejects.toThrow('drawn.png is not shown in colour');
  });

  test('each control does what it says', async () => {
    const plain = [30, 70, 110, 150].map((x) => ({ x, y: 40, radius: 10 }));
    const pair = [50, 67].map((x) => ({ x, y: 120, radius: 10 }));
    const [faint, small] = [
      { x: 180, y: 180, radius: 10, level: 0.12 },
      { x: 60, y: 200, radius: 5 },
    ];
    const { path } = draw({ ellipses: [...plain, ...pair, faint, small], noise: 0.01 });
    const count = async (settings) => (await detect(path, { settings, scale: micrometreScale(2) })).shapes.length;
    expect(await count({})).toBe(7);
    expect(await count({ diameter: 40 })).toBe(7);
    expect(await count({ sensitivity: 90 })).toBe(8);
    expect(await count({ splitting: 0 })).toBe(6);
    expect(await count({ smallestDiameter: 30 })).toBe(6);
    await expect(count({ diameter: 1 })).rejects.toThrow('must lie between 4 µm and 512 µm');
  });
});

describe('an image of several tiles', () => {
  const size = { width: 3800, height: 400 };
  const onSeams = [1536, 3072].flatMap((seam) =>
    Array.from({ length: 13 }, (_, row) => ({ x: seam + 2 * (row - 6), y: 20 + 30 * row, radius: 10 })),
  );
  const others = scatterEllipses({ ...size, diameter: 20, count: 600, gap: 1.1 }).filter(
    ({ x }) => Math.abs(((x + 768) % 1536) - 768) > 45,
  );
  const { path, labels, ellipses } = draw({ ...size, ellipses: [...onSeams, ...others] });

  test('has each particle on a seam found once', async () => {
    const found = await detect(path);
    expect(found.shapes).toHaveLength(ellipses.length);
    expect(scoreF1(found, labels)).toBe(1);
  });

  test('has previews with the very outlines of the whole detection', async () => {
    const whole = await detect(path);
    const outlines = (shapes) => shapes.map(({ centre, paths }) => [centre.x, centre.y, areaOf(paths)].join()).sort();
    for (const x of [333.5, 1400]) {
      const window = { x, y: 101, width: 300, height: 150 };
      const preview = await detect(path, { window });
      expect(preview.parameters).toEqual(whole.parameters);
      expect(preview.shapes.length).toBeGreaterThan(5);
      expect(outlines(preview.shapes)).toEqual(
        outlines(whole.shapes.filter(({ paths }) => boxesMeet(boundsOf(paths), window))),
      );
    }
  });

  test('can be cancelled', async () => {
    const controller = new AbortController();
    const job = { signal: controller.signal, progress: () => controller.abort() };
    await expect(detect(path, { job })).rejects.toThrow(/abort/i);
  });
});
