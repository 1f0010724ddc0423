import { existsSync, readFileSync } from 'node:fs';
import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import { readAnnotations } from '../../../../electron/backend/annotations/read-annotations.ts';
import { summariseAnnotations } from '../../../../electron/backend/annotations/summary.ts';
import { writeAnnotations } from '../../../../electron/backend/annotations/write-annotations.ts';
import { areaOf } from '../../../../src-core/geometry/polygons.ts';
import { curveShape, pointShape } from '../../../../src-core/geometry/shape.ts';
import { maskOfRings } from '../../../../src-core/raster/fill.ts';
import { traceLabels } from '../../../../src-core/raster/outlines.ts';
import { scratchPath } from './samples.ts';

// Across the seam between two strips of a TIFF.
const box = { x: 0, y: 252, width: 8, height: 8 };
const frame = { size: { width: 8, height: 260 }, scale: { x: 0.3251, y: 0.7, unit: 'µm' } };

async function roundTrip(name, shapes, imageFrame = frame) {
  await writeAnnotations(scratchPath(name), shapes, imageFrame);
  return readAnnotations(scratchPath(name));
}

it.each(['a.geojson', 'a.csv', 'a.zip', 'a.png', 'a.tif'])('%s keeps profiles with holes and islands', async (name) => {
  const pixelsOf = ({ paths }) => [areaOf(paths), maskOfRings(paths, box).join('')];
  await fc.assert(
    fc.asyncProperty(fc.array(fc.constantFrom(0, 1, 1, 1, 2), { minLength: 62, maxLength: 62 }), async (labels) => {
      const shapes = [...traceLabels([1, 2, ...labels], 8, 8, box).values()];
      expect((await roundTrip(name, shapes)).shapes.map(pixelsOf)).toEqual(shapes.map(pixelsOf));
    }),
    { numRuns: 25 },
  );
});

const branched = [
  curveShape([
    [0.5, 0.5, 3.5, 4.5],
    [3.5, 4.5, 7.25, 4.5],
  ]),
  curveShape([[1, 1, 2, 2]]),
];

it.each(['a.geojson', 'a.csv'])('%s keeps branched curves, points, the size and the scale', async (name) => {
  expect(await roundTrip(name, branched)).toMatchObject({ shapes: branched, coordinates: 'pixels', ...frame });
  const mixed = [pointShape(3, 7), ...branched];
  expect((await roundTrip(name, mixed)).shapes).toEqual(mixed);
  expect((await roundTrip(name, [])).shapes).toEqual([]);
});

it('writes each branch as a LineString or a polyline', async () => {
  await roundTrip('a.geojson', branched);
  const { features } = JSON.parse(readFileSync(scratchPath('a.geojson'), 'utf8'));
  expect(features.map(({ geometry }) => geometry.type)).toEqual(['LineString', 'LineString', 'LineString']);
  const { shapes } = await roundTrip('a.zip', [...branched, pointShape(70000, 3)]);
  expect(shapes.flatMap(({ paths }) => paths)).toEqual([...branched.flatMap(({ paths }) => paths), [70000, 3]]);
});

it('takes more than 65,535 labels to TIFF, and refuses them for PNG', async () => {
  const many = Array.from({ length: 65_536 }, (_, i) => pointShape(2 * (i % 256), i >> 8));
  const large = { size: { width: 512, height: 256 }, scale: null };
  await expect(roundTrip('many.png', many, large)).rejects.toThrow('a PNG stops at 65,535');
  expect(existsSync(scratchPath('many.png'))).toBe(false);
  expect(summariseAnnotations(await roundTrip('many.tif', many, large)).objects).toBe(65_536);
});

it('names an unknown format and a missing folder', async () => {
  await expect(roundTrip('a.doc', [])).rejects.toThrow('a.doc must end in .geojson');
  await expect(roundTrip('none/a.csv', [])).rejects.toThrow('no such file or folder');
});

it('writes the scale into a TIFF', async () => {
  const { scale } = await roundTrip('a.tif', [pointShape(1, 1)]);
  expect([scale.x, scale.y]).toEqual([expect.closeTo(0.3251, 8), expect.closeTo(0.7, 8)]);
});
