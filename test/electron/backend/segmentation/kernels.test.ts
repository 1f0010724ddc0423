// Each kernel is compared with its definition, written out plainly, on sizes that are not multiples of four.
import { readFileSync } from 'node:fs';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { compileKernels } from '../../../../build/kernels.ts';
import {
  blur,
  distanceInside,
  markAboveCoarse,
  shrink,
  subtractCoarse,
} from '../../../../electron/backend/segmentation/kernels.ts';
import { clamp, mean, sum } from '../../../../src-core/math/statistics.ts';

const fields = (Values, value) =>
  fc
    .tuple(fc.integer({ min: 1, max: 13 }), fc.integer({ min: 1, max: 9 }))
    .chain(([width, height]) =>
      fc
        .array(value, { minLength: width * height, maxLength: width * height })
        .map((values) => ({ width, height, values: Values.from(values) })),
    );
const greyFields = fields(Float32Array, fc.integer({ min: -9, max: 9 }));
const cells = fc.integer({ min: 1, max: 6 });

const eachPixel = ({ width, values }, value) =>
  Array.from(values, (own, at) => value(at % width, Math.floor(at / width), own));
const largestError = (values, expected) => Math.max(...expected.map((value, at) => Math.abs(value - values[at])));

test('the committed module is what its source compiles to', async () => {
  const committed = new URL('../../../../electron/backend/segmentation/assembly/kernels.json', import.meta.url);
  expect(JSON.parse(readFileSync(committed, 'utf8')).base64).toBe(await compileKernels());
});

test('blur is a Gaussian over the mirrored field', async () => {
  const mirror = (at, length) =>
    at < 0 ? mirror(-1 - at, length) : at >= length ? mirror(2 * length - 1 - at, length) : at;
  await fc.assert(
    fc.property(greyFields, fc.constantFrom(0.4, 1.2, 2), (field, sigma) => {
      const offsets = Array.from({ length: 5 * sigma + 1 }, (_, i) => i - 2.5 * sigma);
      const taps = offsets.flatMap((dx) =>
        offsets.map((dy) => [dx, dy, Math.exp(-(dx * dx + dy * dy) / 2 / sigma ** 2)]),
      );
      const at = (x, y) => field.values[mirror(y, field.height) * field.width + mirror(x, field.width)];
      const total = sum(taps.map((tap) => tap[2]));
      const expected = eachPixel(
        field,
        (x, y) => sum(taps.map(([dx, dy, weight]) => weight * at(x + dx, y + dy))) / total,
      );
      expect(largestError(blur(field, sigma).values, expected)).toBeLessThan(1e-4);
    }),
  );
});

test('distances are Euclidean, up to their limit', async () => {
  await fc.assert(
    fc.property(fields(Uint8Array, fc.constantFrom(0, ...Array(12).fill(1))), fc.constantFrom(2, 20), (mask, limit) => {
      const nearest = (x, y) =>
        Math.min(...eachPixel(mask, (u, v, inside) => (inside ? limit : Math.hypot(u - x, v - y))), limit);
      expect(largestError(distanceInside(mask, limit).values, eachPixel(mask, nearest))).toBeLessThan(1e-5);
    }),
  );
});

test('shrinking takes the mean of each cell', async () => {
  await fc.assert(
    fc.property(greyFields, cells, (field, cell) => {
      const coarse = shrink(field, cell);
      const inCell = (u, v) =>
        eachPixel(field, (x, y, value) => (Math.floor(x / cell) === u && Math.floor(y / cell) === v ? [value] : []));
      expect(
        largestError(
          coarse.values,
          eachPixel(coarse, (u, v) => mean(inCell(u, v).flat())),
        ),
      ).toBeLessThan(1e-5);
    }),
  );
});

test('a coarse field is interpolated between the centres of its cells', async () => {
  await fc.assert(
    fc.property(greyFields, cells, (field, cell) => {
      const coarse = shrink(field, cell);
      const tent = (pixel, index, count) =>
        Math.max(0, 1 - Math.abs(clamp((pixel + 0.5) / cell - 0.5, 0, count - 1) - index));
      const level = (x, y) =>
        sum(eachPixel(coarse, (u, v, value) => value * tent(x, u, coarse.width) * tent(y, v, coarse.height)));
      const expected = eachPixel(field, (x, y, value) => value - level(x, y));
      const mask = markAboveCoarse(field, coarse, cell);
      subtractCoarse(field, coarse, cell);
      expect(largestError(field.values, expected)).toBeLessThan(1e-4);
      expect(mask.values).toEqual(Uint8Array.from(field.values, (value) => Number(value > 0)));
    }),
  );
});
