import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import { mergeProfiles, regionOfProfiles } from '../../../../electron/backend/annotations/merge-profiles.ts';
import { ringOfBox } from '../../../../src-core/geometry/box.ts';
import { areaOf } from '../../../../src-core/geometry/polygons.ts';
import { resolveRegion } from '../../../../src-core/geometry/region.ts';
import { profileShape } from '../../../../src-core/geometry/shape.ts';
import { maskOfRings } from '../../../../src-core/raster/fill.ts';
import { traceLabels } from '../../../../src-core/raster/outlines.ts';

it('counts an overlap once, and both loops of a figure of eight', () => {
  const square = (x) => profileShape([ringOfBox({ x, y: 0, width: 4, height: 4 })]);
  const merged = mergeProfiles([square(0), square(20), square(2), profileShape([[30, 0, 34, 4, 34, 0, 30, 4]])], 'a');
  expect(merged.map(({ paths }) => areaOf(paths))).toEqual([24, 16, 4, 4]);
});

it('turns any mask into the region of exactly its pixels, islands in holes included', async () => {
  const box = { x: 0, y: 0, width: 15, height: 15 };
  // Nested square bands, with some pixels flipped.
  const band = (i) => Math.max(Math.abs((i % 15) - 7), Math.abs(Math.floor(i / 15) - 7));
  await fc.assert(
    fc.property(fc.array(fc.nat(224), { maxLength: 30, size: 'max' }), (flipped) => {
      const mask = Array.from({ length: 225 }, (_, i) => Number([7, 3, 0].includes(band(i)) !== flipped.includes(i)));
      const region = regionOfProfiles(mergeProfiles([...traceLabels(mask, 15, 15).values()], 'a'), 'a');
      const { rings, area } = resolveRegion(region, box);
      expect([...maskOfRings(rings, box)]).toEqual(mask);
      expect(area).toBeCloseTo(mask.filter(Boolean).length, 9);
    }),
  );
});
