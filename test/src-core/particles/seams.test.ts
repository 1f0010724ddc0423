import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { planTiles } from '../../../electron/backend/segmentation/tiles.ts';
import { boxOfSize } from '../../../src-core/geometry/box.ts';
import { areaOf } from '../../../src-core/geometry/polygons.ts';
import { sumOf } from '../../../src-core/math/statistics.ts';
import { joinFragments, traceCore } from '../../../src-core/particles/seams.ts';
import { maskOfRings } from '../../../src-core/raster/fill.ts';
import { traceLabels } from '../../../src-core/raster/outlines.ts';

/** Numbers the 4-connected patches of equal, non-zero values. */
function labelPatches(values, width) {
  const labels = new Int32Array(values.length);
  const spread = (at, value, label) => {
    if (values[at] !== value || labels[at]) return;
    labels[at] = label;
    if (at % width > 0) spread(at - 1, value, label);
    if (at % width < width - 1) spread(at + 1, value, label);
    for (const next of [at - width, at + width]) spread(next, value, label);
  };
  values.forEach((value, at) => value && spread(at, value, at + 1));
  return labels;
}

test('tiles of any size give the particles of the whole image, each once', async () => {
  const image = { width: 9, height: 8 };
  const describe = (shapes) =>
    shapes.map(({ paths }) => [maskOfRings(paths, boxOfSize(image)), areaOf(paths), paths.flat().length].join()).sort();
  const pixels = fc.array(fc.constantFrom(0, 1, 1, 1, 2), { minLength: 72, maxLength: 72 });
  await fc.assert(
    fc.property(pixels, fc.integer({ min: 1, max: 6 }), (values, size) => {
      const parts = planTiles(image, { size, margin: 1 }).map(({ box, core }) => {
        const seen = values.filter((_, at) => {
          const [x, y] = [(at % 9) - box.x, Math.floor(at / 9) - box.y];
          return x >= 0 && y >= 0 && x < box.width && y < box.height;
        });
        return traceCore({ ...box, values: labelPatches(seen, box.width) }, box, core);
      });
      const joined = joinFragments(parts.flatMap(({ fragments }) => fragments));
      const expected = [...traceLabels(labelPatches(values, 9), 9, 8).values()];
      expect(describe([...parts.flatMap(({ whole }) => whole), ...joined])).toEqual(describe(expected));
    }),
  );
});

test('fragments stay apart unless both tiles see them as one particle', () => {
  const box = { x: 0, y: 0, width: 2, height: 1 };
  const left = traceCore({ ...box, values: Int32Array.of(1, 1) }, box, { ...box, width: 1 });
  const right = traceCore({ ...box, values: Int32Array.of(1, 2) }, box, { ...box, x: 1, width: 1 });
  const shapes = [...right.whole, ...joinFragments([...left.fragments, ...right.fragments])];
  expect(shapes.map(({ centre }) => centre.x)).toEqual([1.5, 0.5]);
});

test('however the tiles disagree, each pixel ends in one particle, whose outline has no slit', async () => {
  const image = { x: 0, y: 0, width: 8, height: 6 };
  const tiles = planTiles(image, { size: 4, margin: 8 });
  const pixels = fc.array(fc.constantFrom(0, 1, 1, 2, 2), { minLength: 48, maxLength: 48 });
  const perimeterOf = (rings) =>
    sumOf(rings, (ring) => sumOf([...ring.keys()], (i) => Math.abs(ring[i] - ring[(i + 2) % ring.length])));
  await fc.assert(
    fc.property(fc.array(pixels, { minLength: 4, maxLength: 4 }), (opinions) => {
      const parts = tiles.map(({ core }, i) =>
        traceCore({ ...image, values: labelPatches(opinions[i], 8) }, image, core),
      );
      const shapes = [...parts.flatMap(({ whole }) => whole), ...joinFragments(parts.flatMap((p) => p.fragments))];
      const masks = shapes.map(({ paths }) => maskOfRings(paths, image));
      for (let at = 0; at < 48; at++) {
        const decider = Number(at % 8 >= 4) + 2 * Number(at >= 32);
        expect(sumOf(masks, (mask) => mask[at])).toBe(Math.sign(opinions[decider][at]));
      }
      shapes.forEach(({ paths }, i) =>
        expect(perimeterOf(paths)).toBe(perimeterOf(traceLabels(masks[i], 8, 6).get(1).paths)),
      );
    }),
    { numRuns: 500 },
  );
});
