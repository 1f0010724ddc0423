import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { cbcGenerator, fibonacciLattice, lattice } from '../../../src-core/placement/lattices.ts';
import { searchOptimalSet } from '../../../src-core/placement/optimal-search.ts';
import { createPlacer, placementPoints, randomPose, stratifiedPoses } from '../../../src-core/placement/placements.ts';
import { forEachDistinctOrder } from '../../../src-core/placement/point-orders.ts';
import { worstCaseError, wrap } from '../../../src-core/placement/point-set.ts';
import { createRandom } from '../../../src-core/random/generator.ts';
import { biasInStandardErrors } from '../../support/statistics.ts';

// For γ = 1, after Hinrichs and Oettershagen (2016), to a unit of the last digit: the lattice of 13 gives 0.03558846.
const LEAST_ERRORS = [
  0.416667, 0.214492, 0.146109, 0.111307, 0.089206, 0.075292, 0.065094, 0.056846, 0.051271, 0.046186, 0.042245,
  0.038535, 0.035589, 0.033323, 0.031256, 0.029451,
];
const COUNTS = LEAST_ERRORS.map((_, i) => i + 1);

test.each(COUNTS)('the search and the table give the least error for %i points', (count) => {
  const { points, certificate } = searchOptimalSet(count, 1);
  const error = worstCaseError(points, 1);
  expect(Math.abs(error - LEAST_ERRORS[count - 1])).toBeLessThan(1e-6);
  expect(worstCaseError(placementPoints('optimal', count), 1)).toBeCloseTo(error, 10);
  if (count <= 12) expect(certificate.lowerBound).toBeCloseTo(error, 9);
  else expect(certificate).toBeNull();
});

test('the optimum is a lattice for the published numbers of points only', () => {
  const isLattice = (count) =>
    COUNTS.some((generator) => worstCaseError(lattice(count, generator), 1) < LEAST_ERRORS[count - 1] + 1e-6);
  expect(COUNTS.filter(isLattice)).toEqual([1, 2, 3, 5, 7, 8, 12, 13]);
});

test('no set lies below the certificate, for any γ up to 6', async () => {
  const nudges = fc.array(fc.double({ min: -1, max: 1, noNaN: true }), { minLength: 14, maxLength: 14 });
  await fc.assert(
    fc.property(
      fc.integer({ min: 2, max: 7 }),
      fc.double({ min: 0.01, max: 6, noNaN: true }),
      nudges,
      fc.constantFrom(1, 0.01),
      (count, gamma, nudge, size) => {
        const { points, certificate } = searchOptimalSet(count, gamma);
        const moved = points.map(({ x, y }, i) => ({ x: wrap(x + size * nudge[i]), y: wrap(y + size * nudge[7 + i]) }));
        return worstCaseError(moved, gamma) >= certificate.lowerBound - 1e-12;
      },
    ),
  );
});

test('beyond γ = 6 there is a set, but no certificate', () => {
  const { points, certificate } = searchOptimalSet(6, 20);
  expect(certificate).toBeNull();
  expect(worstCaseError(points, 20)).toBeLessThan(worstCaseError(placementPoints('optimal', 6), 20));
});

test('one order is visited from each class of the symmetries of the torus', () => {
  const count = 6;
  const reached = new Set();
  let classes = 0;
  forEachDistinctOrder(count, (order) => {
    expect(reached.has(order.join())).toBe(false);
    classes++;
    const queue = [[...order]];
    for (const next of queue) {
      if (reached.has(next.join())) continue;
      reached.add(next.join());
      queue.push(
        [...next.slice(1), next[0]],
        next.toReversed(),
        next.map((_, rank) => next.indexOf(rank)),
      );
    }
  });
  expect([classes, reached.size]).toEqual([10, 720]);
});

test('the lattice built by components minimises R_N as Cobo defines it', () => {
  for (let count = 2; count <= 21; count++) {
    const range = Array.from({ length: count }, (_, i) => Math.floor(count / 2) - i);
    const merit = (generator) =>
      range
        .flatMap((a) => range.map((b) => [a, b]))
        .filter(([a, b]) => (a || b) && (a + b * generator) % count === 0)
        .reduce((total, [a, b]) => total + 1 / (Math.max(1, Math.abs(a)) * Math.max(1, Math.abs(b))), 0);
    const least = Math.min(...Array.from({ length: count - 1 }, (_, i) => merit(i + 1)));
    expect(merit(cbcGenerator(count))).toBeCloseTo(least, 12);
  }
});

test('a Fibonacci lattice needs a Fibonacci number', () => {
  expect(fibonacciLattice(5).map(({ y }) => y)).toEqual([0, 0.6, 0.2, 0.8, 0.4]);
  expect(() => fibonacciLattice(6)).toThrow('the nearest are 5 and 8');
});

test.each(['random', 'shifted', 'cbc', 'fibonacci', 'optimal'])(
  'every pose of the %s placement is uniform',
  (placement) => {
    for (const axes of ['xy', 'x-angle']) {
      const [place, random] = [createPlacer({ placements: 5, placement, axes }), createRandom(1)];
      const values = Array.from({ length: 2000 }, () => place(randomPose(random), random)[3]).map(
        ({ x, y, angle }) => x ** 2 * y * Math.sin(angle),
      );
      expect(biasInStandardErrors(values, (1 / 3) * (1 / 2) * (2 / Math.PI))).toBeLessThan(3);
    }
  },
);

test("Girón's replicates put one offset in each cell, and one angle in each stratum", () => {
  const poses = stratifiedPoses(4, createRandom(1));
  expect(new Set(poses.map(({ x, y }) => [x, y].map((at) => Math.floor(4 * at)).join())).size).toBe(16);
  const strata = poses.map(({ angle }) => Math.floor((32 * angle) / Math.PI));
  expect(strata.toSorted((a, b) => a - b)).toEqual(poses.map((_, i) => i));
});
