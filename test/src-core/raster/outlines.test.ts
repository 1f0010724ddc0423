import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { ringsContain, signedArea } from '../../../src-core/geometry/path.ts';
import { areaOf } from '../../../src-core/geometry/polygons.ts';
import { traceLabels } from '../../../src-core/raster/outlines.ts';

test('a ring of pixels has four corners outside, and a hole wound the other way', () => {
  const shape = traceLabels([7, 7, 7, 7, 0, 7, 7, 7, 7], 3, 3, { x: 10, y: 20 }).get(7);
  expect(shape.paths[0]).toEqual([13, 20, 13, 23, 10, 23, 10, 20]);
  expect(shape.paths.map(signedArea)).toEqual([9, -1]);
  expect(shape.centre).toEqual({ x: 11.5, y: 21.5 });
});

test('the outline of each label holds exactly its pixels', async () => {
  const pixels = fc.array(fc.nat(2), { minLength: 42, maxLength: 42 });
  await fc.assert(
    fc.property(pixels, fc.constantFrom(1, 6, 7, 42), (labels, width) => {
      const shapes = traceLabels(labels, width, 42 / width);
      expect([...shapes.keys()]).toEqual([...new Set(labels)].filter(Boolean));
      for (const [label, { paths }] of shapes) {
        expect(areaOf(paths)).toBe(labels.filter((value) => value === label).length);
        const held = labels.map((_, i) =>
          ringsContain(paths, { x: (i % width) + 0.5, y: Math.floor(i / width) + 0.5 }),
        );
        expect(held).toEqual(labels.map((value) => value === label));
      }
    }),
  );
});
