import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { doomedPath, editTraces } from '../../../src-core/curves/edit-traces.ts';
import { isClosed, pointsOfPath } from '../../../src-core/curves/polyline.ts';
import { pathLength } from '../../../src-core/geometry/path.ts';
import { curveShape } from '../../../src-core/geometry/shape.ts';

function after(curves, kind, points, whole = false) {
  const shapes = curves.map(curveShape);
  const { removed, added } = editTraces(shapes, { kind, points: pointsOfPath(points), reach: 3, whole });
  return [...shapes.filter((shape) => !removed.includes(shape)), ...added].map(({ paths }) => paths);
}
const lengths = (curves) => curves.map((paths) => paths.map((path) => Math.round(1e6 * pathLength(path)) / 1e6));

const LINE = [0, 0, 100, 0];
const FORK = [LINE, [40, 0, 40, 30]];
const RING = [0, 0, 50, 0, 50, 50, 0, 50, 0, 0];

test('a drawn line is new, extends a loose end, or branches from a side', () => {
  expect(lengths(after([[LINE]], 'draw', [0, 20, 30, 20]))).toEqual([[100], [30]]);
  expect(lengths(after([[LINE]], 'draw', [101, 1, 100, 30]))).toEqual([[130]]);
  expect(lengths(after([[LINE]], 'draw', [0, 30, 1, 1]))).toEqual([[130]]);
  expect(after([[LINE]], 'draw', [40, 2, 40, 30])).toEqual([FORK]);
});

test('a line that returns to its start is closed', () => {
  expect(after([], 'draw', [0, 0, 50, 0, 50, 50, 0, 50, 1, 1])).toEqual([[RING]]);
});

test('joining makes one line of two, whichever way they run, and closes a loop', () => {
  expect(lengths(after([[LINE], [[150, 0, 120, 0]]], 'join', [99, 1, 121, 1]))).toEqual([[150]]);
  const [[ring]] = after([[RING.slice(0, -2)]], 'join', [0, 50, 0, 0]);
  expect([isClosed(ring), pathLength(ring)]).toEqual([true, 200]);
  expect(() => after([[LINE]], 'join', [100, 0, 130, 0])).toThrow(/click on one and then on the other/);
});

test('deleting takes the stretch up to the next forks, or the whole curve', () => {
  expect(lengths(after([FORK], 'delete', [80, 1]))).toEqual([[30, 40]]);
  expect(lengths(after([FORK], 'delete', [41, 20]))).toEqual([[100]]);
  expect(after([FORK], 'delete', [41, 20], true)).toEqual([]);
  expect(lengths(after([[...FORK, [70, 0, 70, 10]]], 'delete', [55, 0]))).toEqual([
    [30, 40],
    [10, 30],
  ]);
  expect(() => after([FORK], 'delete', [80, 20])).toThrow(/no trace at that place/);
});

test('on a ring, the stretch between two forks may pass the first vertex', () => {
  const ring = [RING, [20, 0, 20, -9], [0, 30, -9, 30]];
  expect(pathLength(doomedPath([curveShape(ring)], { x: 5, y: 0 }, 3))).toBeCloseTo(50);
  expect(lengths(after([ring], 'delete', [5, 0]))).toEqual([[9, 9, 150]]);
});

test('splitting cuts a line, opens a ring, and parts a branch at its fork', () => {
  expect(lengths(after([FORK], 'split', [70, 1]))).toEqual([[30, 70], [30]]);
  expect(lengths(after([FORK], 'split', [40, 1]))).toEqual([[100], [30]]);
  const [[opened]] = after([[RING]], 'split', [50, 20]);
  expect([isClosed(opened), pathLength(opened)]).toEqual([false, expect.closeTo(200, 1)]);
});

test('splitting keeps the length', async () => {
  await fc.assert(
    fc.property(fc.integer({ min: 0, max: 100 }), (x) => {
      expect(
        lengths(after([FORK], 'split', [x, 0]))
          .flat()
          .reduce((a, b) => a + b),
      ).toBeCloseTo(130, 1);
    }),
  );
});
