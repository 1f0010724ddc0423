import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { frameCounts } from '../../../src-core/count/counting-frame.ts';
import { frameShares } from '../../../src-core/count/frame-shares.ts';
import { ringOfBox } from '../../../src-core/geometry/box.ts';
import { areaOf, intersectRings } from '../../../src-core/geometry/polygons.ts';

const FRAME = { x: 10, y: 10, width: 10, height: 10 };
const square = (x, y) => ringOfBox({ x: x - 1, y: y - 1, width: 2, height: 2 });

// Gundersen (1977): the left and bottom edges are forbidden, and so are the lines above the one and below the other.
test.each([
  ['inside', square(15, 15), true],
  ['on the top edge', square(15, 10), true],
  ['on the right edge', square(20, 15), true],
  ['on the top right corner', square(20, 10), true],
  ['on the left edge', square(10, 15), false],
  ['on the bottom edge', square(15, 20), false],
  ['on the top left corner', square(10, 10), false],
  ['on the bottom right corner', square(20, 20), false],
  ['outside', square(25, 15), false],
  ['that bends over the line above the left edge', [14, 12, 14, 6, 8, 6, 8, 4, 16, 4, 16, 12], false],
  [
    'that bends under the line below the right edge',
    [18, 14, 24, 14, 24, 26, 18, 26, 18, 24, 22, 24, 22, 16, 18, 16],
    false,
  ],
  ['that passes the bottom edge only on its right', [18, 14, 24, 14, 24, 26, 22, 26, 22, 16, 18, 16], true],
])('a profile %s', (_, ring, counted) => {
  expect(frameCounts(FRAME, [ring])).toBe(counted);
});

test('a point counts in a half-open frame', () => {
  expect([10, 19.999, 20].map((at) => frameCounts(FRAME, [[at, at]]))).toEqual([true, true, false]);
});

function timesCounted(rings) {
  let times = 0;
  for (let x = -32; x < 32; x += 4) {
    for (let y = -32; y < 32; y += 4) times += Number(frameCounts({ x, y, width: 4, height: 4 }, rings));
  }
  return times;
}

const coordinate = fc.double({ min: -4, max: 4, noNaN: true });
const stars = fc
  .tuple(
    coordinate,
    coordinate,
    fc.array(fc.double({ min: 0.2, max: 14, noNaN: true }), { minLength: 3, maxLength: 20 }),
  )
  .map(([x, y, radii]) =>
    radii.flatMap((radius, i) => {
      const angle = (2 * Math.PI * i) / radii.length;
      return [x + radius * Math.cos(angle), y + radius * Math.sin(angle)];
    }),
  );

test('frames that tile the plane count a concave profile exactly once', async () => {
  await fc.assert(fc.property(stars, (star) => timesCounted([star]) === 1));
});

test('they do so for spirals and rings whose corners lie on the lines of the frames', async () => {
  const spiral = [0, 0, 12, 0, 12, 12, 2, 12, 2, 4, 8, 4, 8, 8, 6, 8, 6, 6, 4, 6, 4, 10, 10, 10, 10, 2, 0, 2];
  const ring = [ringOfBox({ x: 0, y: 0, width: 12, height: 12 }), [2, 2, 2, 10, 10, 10, 10, 2]];
  const shift = fc.integer({ min: -4, max: 4 });
  await fc.assert(
    fc.property(fc.constantFrom([spiral], ring), shift, shift, fc.constantFrom(1, -1), (rings, x, y, mirror) => {
      const moved = rings.map((path) => path.map((value, i) => (i % 2 ? value + y : mirror * value + x)));
      return timesCounted(moved) === 1;
    }),
  );
});

test('the share of a frame in a region is that of the clipped polygon', async () => {
  const tenths = fc.array(fc.integer({ min: 3, max: 25 }), { minLength: 3, maxLength: 12 });
  await fc.assert(
    fc.property(tenths, fc.integer({ min: 1, max: 10 }), (radii, tenth) => {
      const side = tenth / 10;
      const star = radii.flatMap((radius, i) => {
        const angle = 0.1 + (2 * Math.PI * i) / radii.length;
        return [1.7 + (radius / 10) * Math.cos(angle), 2.2 + (radius / 10) * Math.sin(angle)];
      });
      const region = intersectRings(
        [star, ringOfBox({ x: 1.65, y: 2.15, width: 0.4, height: 0.1 })],
        [square(2, 2).map((v) => 9 * (v - 2))],
      );
      for (const [y, row] of frameShares(region, side, 5, 5).entries()) {
        for (const [x, share] of row.entries()) {
          const clipped = intersectRings(region, [ringOfBox({ x, y, width: side, height: side })]);
          expect(share).toBeCloseTo(areaOf(clipped) / side ** 2, 8);
        }
      }
    }),
    { numRuns: 30 },
  );
});
