import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { boundsOf } from '../../../src-core/geometry/path.ts';
import { areaOf } from '../../../src-core/geometry/polygons.ts';
import { cutIfRagged, joinPieces, PIECE_SIDE, tracePieces } from '../../../src-core/phase/pieces.ts';
import { createRandom } from '../../../src-core/random/generator.ts';
import { maskOfRings } from '../../../src-core/raster/fill.ts';
import { traceLabels } from '../../../src-core/raster/outlines.ts';
import { countOf, drawMask } from '../../support/point-survey.ts';

test('pieces are small, and give the mask back, cut or joined', async () => {
  const box = { x: 50, y: 55, width: 90, height: 20 };
  await fc.assert(
    fc.property(fc.nat(), fc.double({ min: 0, max: 1, noNaN: true }), (seed, share) => {
      const random = createRandom(seed);
      const mask = drawMask(box.width, box.height, () => random.uniform() < share);
      const pieces = tracePieces(mask, box, box);
      expect(pieces.every(({ paths }) => boundsOf(paths).width <= PIECE_SIDE)).toBe(true);
      for (const shapes of [pieces, joinPieces(pieces)]) {
        expect(
          maskOfRings(
            shapes.flatMap(({ paths }) => paths),
            box,
          ).join(''),
        ).toBe(mask.join(''));
        expect(shapes.reduce((area, { paths }) => area + areaOf(paths), 0)).toBe(countOf(mask));
      }
    }),
    { numRuns: 30 },
  );
});

test('a ring and the disc inside it are two parts, however they were cut', () => {
  const box = { x: 0, y: 0, width: 256, height: 256 };
  const mask = drawMask(
    256,
    256,
    (x, y) => Math.floor(Math.hypot(x - 128, y - 128) / 40) % 2 === 0 && Math.hypot(x - 128, y - 128) < 125,
  );
  const pieces = tracePieces(mask, box, box);
  expect(pieces.length).toBeGreaterThan(12);
  expect(joinPieces(pieces).map(({ paths }) => paths.length)).toEqual([2, 1]);
});

test('a ragged profile is cut into small pieces that cover the same pixels', () => {
  const [box, random] = [{ x: 0, y: 0, width: 30, height: 1100 }, createRandom(1)];
  const mask = drawMask(box.width, box.height, (x, y) => x > 2 && y > 4 && random.uniform() < 0.8);
  const pieces = cutIfRagged(traceLabels(mask, box.width, box.height).get(1), box);
  expect(pieces.every(({ paths }) => boundsOf(paths).height <= PIECE_SIDE)).toBe(true);
  expect(
    maskOfRings(
      pieces.flatMap(({ paths }) => paths),
      box,
    ).join(''),
  ).toBe(mask.join(''));
});
