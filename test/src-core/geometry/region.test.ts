import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { ringOfBox } from '../../../src-core/geometry/box.ts';
import { pathLength } from '../../../src-core/geometry/path.ts';
import { areaOf } from '../../../src-core/geometry/polygons.ts';
import { clipCurve, clipShape, resolveRegion, spaceMeetsBox, WHOLE_IMAGE } from '../../../src-core/geometry/region.ts';
import { packShapes, shapesOf } from '../../../src-core/geometry/shape-chunks.ts';
import { curveShape, pointShape, profileShape } from '../../../src-core/geometry/shape.ts';

const IMAGE = { x: 0, y: 0, width: 100, height: 100 };
const square = (x, y, side) => ringOfBox({ x, y, width: side, height: side });
const withHole = resolveRegion({ outlines: [], holes: [square(40, 40, 20)] }, IMAGE);

test('overlapping outlines count once, holes are taken out, and the image limits both', () => {
  const region = { outlines: [square(-10, 0, 40), square(20, 20, 30)], holes: [square(45, 45, 20)] };
  expect(resolveRegion(region, IMAGE).area).toBe(30 * 40 + 30 * 30 - 10 * 20 - 5 * 5);
});

test('an outline that crosses itself encloses both of its loops', () => {
  expect(resolveRegion({ outlines: [[0, 0, 10, 10, 10, 0, 0, 10]], holes: [] }, IMAGE).area).toBe(50);
});

test('a profile is clipped to the region, and is cut if it touches an edge', () => {
  const clip = (ring) => clipShape(profileShape([ring]), withHole);
  expect(clip(square(10, 10, 5)).cut).toBe(false);
  expect(clip(square(0, 10, 5)).cut).toBe(true);
  expect(clip(square(45, 45, 5))).toBeNull();
  expect(areaOf(clip(square(35, 35, 10)).paths)).toBe(75);
  expect([clipShape(pointShape(0, 0), withHole)?.cut, clipShape(pointShape(100, 0), withHole)]).toEqual([false, null]);
});

test('a box inside a hole does not meet the region', () => {
  const meets = (x) => spaceMeetsBox(withHole, { x, y: 45, width: 5, height: 5 });
  expect([45, 38, 10, 101].map(meets)).toEqual([false, true, true, false]);
});

test("a curve's lengths in a region and in its complement add up to the whole", async () => {
  const coordinate = fc.integer({ min: 1, max: 9_999 }).map((value) => value / 100 + 0.003);
  const path = (vertices) => fc.array(coordinate, { minLength: 2 * vertices, maxLength: 2 * vertices });
  await fc.assert(
    fc.property(path(6), path(3), (curve, triangle) => {
      fc.pre(areaOf([triangle]) > 1);
      const lengthIn = (region) =>
        clipCurve(curve, resolveRegion(region, IMAGE)).reduce((sum, piece) => sum + pathLength(piece), 0);
      expect(
        lengthIn({ outlines: [triangle], holes: [] }) + lengthIn({ ...WHOLE_IMAGE, holes: [triangle] }),
      ).toBeCloseTo(pathLength(curve), 6);
    }),
  );
});

test('the centre of a profile is its centre of mass', () => {
  expect(profileShape([[0, 0, 6, 0, 0, 3]]).centre).toEqual({ x: 2, y: 1 });
});

test('packing keeps every shape, and numbers them without gaps', () => {
  const shapes = Array.from(
    { length: 900 },
    (_, i) =>
      [
        pointShape(i, 1),
        curveShape([
          [i, 2, i, 4],
          [0, 0, 2, 2],
        ]),
        profileShape([square(i, 5, 2)]),
      ][i % 3],
  );
  const unpacked = [...shapesOf(packShapes(shapes))];
  const plain = ({ kind, centre, paths }) => JSON.stringify([kind, centre, paths.map((path) => Array.from(path))]);
  expect(unpacked.map(plain).sort()).toEqual(shapes.map(plain).sort());
  expect(unpacked.map(({ id }) => id)).toEqual([...shapes.keys()]);
});

test('a profile with a great many holes may touch the edge of the image', () => {
  const holes = Array.from({ length: 360 ** 2 }, (_, i) => {
    const [x, y] = [1 + (i % 360) / 4, 1 + Math.floor(i / 360) / 4];
    return [x, y, x, y + 1 / 8, x + 1 / 8, y + 1 / 8, x + 1 / 8, y];
  });
  const { paths, cut } = clipShape(profileShape([ringOfBox(IMAGE), ...holes]), resolveRegion(WHOLE_IMAGE, IMAGE));
  expect([areaOf(paths), cut]).toEqual([100 ** 2 - 45 ** 2, true]);
});
