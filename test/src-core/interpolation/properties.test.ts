import * as fc from 'fast-check';
import { CholeskyDecomposition, Matrix } from 'ml-matrix';
import { expect, test } from 'vitest';
import { leaveOneOut } from '../../../src-core/interpolation/cross-validation.ts';
import { predict } from '../../../src-core/interpolation/estimator.ts';
import { outsideHull } from '../../../src-core/interpolation/hull.ts';
import { NearestSearch } from '../../../src-core/interpolation/nearest.ts';
import { packPlaces, selectSamples } from '../../../src-core/interpolation/samples.ts';
import { mean } from '../../../src-core/math/statistics.ts';
import { createRandom } from '../../../src-core/random/generator.ts';
import { kriging, methodOf, scattered } from '../../support/maps.ts';

const COUNT = 24;
const THETAS = [
  kriging('spherical', 0.1, 1, 0.6),
  kriging('exponential', 0, 2, 0.3),
  kriging('gaussian', 0.01, 1, 0.3),
  kriging('power', 0, 1, 1.5),
  { family: 'idw', exponent: 2 },
  { family: 'rbf', exponent: 1, smoothing: 0.05 },
  { family: 'rbf', exponent: -1, smoothing: 0.05 },
  { family: 'power', exponent: 0.75, smoothing: 0.02 },
];
const DRIFTS = [
  'none',
  'constant',
  'linear',
  'quadratic',
  { kind: 'known', expression: '2 + x' },
  { kind: 'fitted', expression: '1, exp(x)' },
];
const seeds = fc.nat(1e6);
const dimensions = fc.integer({ min: 1, max: 3 });

const cases = (drifts = DRIFTS) =>
  fc
    .tuple(seeds, dimensions, fc.constantFrom(...THETAS), fc.constantFrom(...drifts), fc.constantFrom(15, COUNT))
    .map(([seed, dimension, theta, drift, neighbours]) => ({
      samples: scattered(seed, COUNT, dimension),
      targets: scattered(seed + 1, 5, dimension).places,
      method: methodOf(theta, drift, { neighbours }),
    }));

const estimates = (...given) => predict(...given).map(({ estimate }) => estimate);
const near = (values, digits) => values.map((value) => expect.closeTo(value, digits));
const shifted = (places, by) => places.map((axis) => axis.map((value) => value + by));

test('every estimator passes through the data, with no error there', async () => {
  await fc.assert(
    fc.property(cases(), ({ samples, method }) => {
      const predictions = predict(samples, method, samples.places);
      expect(predictions.map(({ estimate }) => estimate)).toEqual(near(samples.values, 12));
      expect(predictions.some(({ alpha, extrapolated }) => alpha !== 0 || extrapolated)).toBe(false);
      // Just beside a point the system is really solved. Only a nugget makes a jump there.
      if (method.theta.variogram?.nugget) return;
      expect(estimates(samples, method, shifted(samples.places, 1e-11))).toEqual(near(samples.values, 5));
    }),
  );
});

test('a polynomial passes through the data', async () => {
  await fc.assert(
    fc.property(seeds, dimensions, (seed, dimension) => {
      const samples = scattered(seed, 7, dimension);
      const method = methodOf({ family: 'basis', expressions: null }, 'none');
      expect(estimates(samples, method, samples.places)).toEqual(near(samples.values, 7));
    }),
  );
});

test('the primal and the dual form agree', async () => {
  await fc.assert(
    fc.property(cases(), ({ samples, method, targets }) => {
      expect(estimates(samples, method, targets, { errors: false })).toEqual(
        near(estimates(samples, method, targets), 8),
      );
    }),
  );
});

test('a fitted drift is reproduced', async () => {
  const surfaces = {
    constant: () => 3,
    linear: (x, y = 0, z = 0) => 3 - 2 * x + y + 4 * z,
    quadratic: (x, y = 0, z = 0) => 3 - x + x * x - 2 * x * y + y * z + z * z,
    fitted: (x) => 3 - 2 * Math.exp(x),
  };
  await fc.assert(
    fc.property(cases([...DRIFTS.slice(1, 4), DRIFTS[5]]), ({ samples, method, targets }) => {
      const valuesAt = (places) =>
        places[0].map((_, i) => surfaces[method.drift.kind](...places.map((axis) => axis[i])));
      expect(estimates({ ...samples, values: valuesAt(samples.places) }, method, targets)).toEqual(
        near(valuesAt(targets), 8),
      );
    }),
  );
});

test('large coordinates lose no accuracy', async () => {
  // On a binary lattice the shift itself is exact.
  const snapped = (places) => places.map((axis) => axis.map((value) => Math.round(value * 2 ** 16) / 2 ** 16));
  await fc.assert(
    fc.property(cases(DRIFTS.slice(0, 4)), ({ samples, method, targets }) => {
      const at = (by) =>
        estimates({ ...samples, places: shifted(snapped(samples.places), by) }, method, shifted(snapped(targets), by));
      expect(at(2 ** 30)).toEqual(near(at(0), 8));
    }),
  );
});

test('leave-one-out errors are those of really leaving a point out', async () => {
  await fc.assert(
    fc.property(cases(), ({ samples, method }) => {
      const others = selectSamples(samples, [...samples.values.keys()].slice(1));
      const [alone] = predict(others, method, selectSamples(samples, [0]).places);
      const [{ error, variance }] = leaveOneOut(samples, method);
      expect(error).toBeCloseTo(samples.values[0] - alone.estimate, 7);
      if (variance !== null) expect(variance).toBeCloseTo(alone.krigingVariance, 7);
    }),
  );
});

test('without negative weights an estimate stays within the values, and has a Yamamoto variance', async () => {
  await fc.assert(
    fc.property(cases(['constant']), ({ samples, method, targets }) => {
      for (const { estimate, yamamoto } of predict(samples, { ...method, positiveWeights: true }, targets)) {
        expect(yamamoto).not.toBeNull();
        expect(Math.abs(estimate)).toBeLessThanOrEqual(Math.max(...samples.values.map(Math.abs)) + 1e-9);
      }
    }),
  );
});

test('the search finds what sorting finds, also among ties', async () => {
  await fc.assert(
    fc.property(seeds, dimensions, fc.integer({ min: 1, max: 40 }), (seed, dimension, count) => {
      const places = scattered(seed, 150, dimension).places.map((axis) => axis.map((value) => Math.round(8 * value)));
      const square = (i) => places.reduce((total, axis) => total + (axis[i] - axis[0]) ** 2, 0);
      const sorted = [...places[0].keys()].slice(1).sort((a, b) => square(a) - square(b));
      const packed = packPlaces(places);
      expect([...new NearestSearch(packed, count).find(...packed.subarray(0, 3), 0)]).toEqual(sorted.slice(0, count));
    }),
  );
});

test('the hull of points that fill the ball |x| + |y| + |z| ≤ 3 is that ball', async () => {
  await fc.assert(
    fc.property(seeds, dimensions, (seed, dimension) => {
      const random = createRandom(seed);
      const size = (point) => point.reduce((total, value) => total + Math.abs(value), 0);
      const lattice = Array.from({ length: 7 ** dimension }, (_, i) =>
        Array.from({ length: dimension }, (_, k) => (Math.floor(i / 7 ** k) % 7) - 3),
      );
      const inside = random.shuffle(lattice.filter((point) => size(point) <= 3));
      const isOutside = outsideHull(inside[0].map((_, k) => inside.map((point) => point[k])));
      const probes = [...lattice, ...lattice.map((point) => point.map((value) => value + random.uniform()))];
      expect(probes.filter((point) => isOutside(point[0], point[1] ?? 0, point[2] ?? 0) !== size(point) > 3)).toEqual(
        [],
      );
    }),
    { numRuns: 20 },
  );
});

test('the hull of collinear points is a segment', () => {
  const isOutside = outsideHull([
    [0, 1, 3],
    [0, 2, 6],
  ]);
  expect([isOutside(2, 4, 0), isOutside(2, 4.1, 0), isOutside(4, 8, 0)]).toEqual([false, true, true]);
});

test('under noise of unequal size, kriging is unbiased for the surface and its variance is that of its errors', () => {
  const random = createRandom(5);
  const { places } = scattered(3, 21, 2);
  const [xs, ys] = places;
  const covariance = xs.map((_, i) => xs.map((_, j) => Math.exp(-Math.hypot(xs[i] - xs[j], ys[i] - ys[j]) / 0.4)));
  const root = new CholeskyDecomposition(covariance).lowerTriangularMatrix;
  const supports = xs.slice(1).map((_, i) => (i % 2 ? 1 : 0.2));
  const method = methodOf(kriging('exponential', 0.5, 1, 0.4));
  const scores = Array.from({ length: 3000 }, () => {
    const [truth, ...surface] = root.mmul(Matrix.columnVector(xs.map(() => random.normal()))).to1DArray();
    const values = surface.map((value, i) => 7 + value + Math.sqrt(0.5 / supports[i]) * random.normal());
    const samples = { places: places.map((axis) => axis.slice(1)), values, noise: { supports, counting: 0 } };
    const [{ estimate, krigingVariance }] = predict(samples, method, [[xs[0]], [ys[0]]]);
    return (estimate - 7 - truth) / Math.sqrt(krigingVariance);
  });
  expect(Math.abs(mean(scores))).toBeLessThan(3 / Math.sqrt(3000));
  expect(Math.abs(mean(scores.map((score) => score ** 2)) - 1)).toBeLessThan(3 * Math.sqrt(2 / 3000));
});
