import { expect, test } from 'vitest';
import {
  exponentialSumLength,
  exponentialSumPath,
  parseExponents,
  symmetryOrder,
} from '../../../src-core/curves/exponential-sum.ts';
import { nearestOnPath } from '../../../src-core/curves/polyline.ts';
import { pathLength } from '../../../src-core/geometry/path.ts';

// Girón (2020) and Cobo (2023), who prints 72.86 for the last.
test.each([
  [[2, 7, 31], 197.475],
  [[1, 6], 37.9614],
  [[3, 8], 52.0487],
  [[1, 7], 44.207],
  [[1, 9], 56.7233],
  [[3, 6, 7], 54.6392],
  [[1, 1], 4 * Math.PI],
  [[1, 3, 4, 11], 72.9115],
])('the curve %j is %f long', (exponents, length) => {
  expect(exponentialSumLength(exponents).toPrecision(6)).toBe(length.toPrecision(6));
  expect(pathLength(exponentialSumPath(exponents)) / length).toBeCloseTo(1, 4);
});

test.each([
  [[1, 6], 5],
  [[3, 8, 13], 5],
  [[1, 9], 8],
  [[2, 12], 5],
  [[1, 3, 4, 11], 1],
])('the curve %j has the group D%i', (exponents, order) => {
  const path = exponentialSumPath(exponents);
  const [x, y] = path.slice(400, 402);
  const turned = (angle) => ({
    x: x * Math.cos(angle) - y * Math.sin(angle),
    y: x * Math.sin(angle) + y * Math.cos(angle),
  });
  expect(symmetryOrder(exponents)).toBe(order);
  expect(nearestOnPath(path, turned((2 * Math.PI) / order)).distance).toBeLessThan(1e-4);
  expect(nearestOnPath(path, { x, y: -y }).distance).toBeLessThan(1e-4);
  expect(nearestOnPath(path, turned(Math.PI / order)).distance).toBeGreaterThan(1e-2);
});

test('the curve (a, b) meets itself only at t = j/(b² − a²)', () => {
  const path = exponentialSumPath([1, 6], 35 * 20);
  const perStep = (path.length / 2 - 1) / 35;
  const visits = Map.groupBy(
    Array.from({ length: 35 * perStep }, (_, i) => i),
    (i) => `${Math.round(1e6 * path[2 * i]) + 0} ${Math.round(1e6 * path[2 * i + 1]) + 0}`,
  );
  const meetings = [...visits.values()].filter((indices) => indices.length > 1).flat();
  expect(meetings.filter((i) => i % perStep === 0).length).toBe(30);
  // The five passes through the origin, at odd multiples of 1/(2(b − a)), are the exception.
  expect(meetings.filter((i) => i % perStep !== 0).map((i) => (10 * i) / (35 * perStep))).toEqual([1, 3, 5, 7, 9]);
});

test.each(['', '1,x', '0,2', '1.5,2', '1,201', '1,,2'])('"%s" is refused', (text) => {
  expect(() => parseExponents(text)).toThrow(/names no test curve/);
});
