import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import { ringsContain } from '../../../src-core/geometry/path.ts';
import { fillRings, maskOfRings, strokePath } from '../../../src-core/raster/fill.ts';
import { traceLabels } from '../../../src-core/raster/outlines.ts';

const box = { x: -2, y: 3, width: 7, height: 6 };

it('undoes tracing', async () => {
  await fc.assert(
    fc.property(fc.array(fc.nat(3), { minLength: 42, maxLength: 42 }), (labels) => {
      const filled = new Uint16Array(42);
      for (const [label, { paths }] of traceLabels(labels, 7, 6, box)) fillRings(filled, box, paths, label);
      expect([...filled]).toEqual(labels);
    }),
  );
});

it('fills the pixels whose centres are inside, also of rings that cross or leave the box', async () => {
  const coordinate = fc.integer({ min: -20, max: 48 }).map((value) => value / 4);
  const ring = fc.array(fc.tuple(coordinate, coordinate), { minLength: 3 }).map((vertices) => vertices.flat());
  await fc.assert(
    fc.property(fc.array(ring, { maxLength: 3 }), (rings) => {
      const centres = Array.from({ length: 42 }, (_, i) => ({ x: (i % 7) - 1.5, y: Math.floor(i / 7) + 3.5 }));
      expect([...maskOfRings(rings, box)]).toEqual(centres.map((centre) => Number(ringsContain(rings, centre))));
    }),
  );
});

it('strokes a path without gaps', () => {
  const pixels = new Uint8Array(9);
  strokePath(pixels, { x: 0, y: 0, width: 3, height: 3 }, [0.5, 0.5, 2.5, 2.5, 2.5, -4.5], 1);
  expect([...pixels]).toEqual([1, 0, 1, 0, 1, 1, 0, 0, 1]);
});
