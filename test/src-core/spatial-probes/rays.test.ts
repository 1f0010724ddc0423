import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { createRandom } from '../../../src-core/random/generator.ts';
import { sequence } from '../../../src-core/sampling/designs.ts';
import { tableRays } from '../../../src-core/spatial-probes/from-table.ts';
import { estimateMeanSize } from '../../../src-core/spatial-probes/ray-analysis.ts';
import {
  measureParticle,
  periodicIntegral,
  rayDirections,
  sphericalIntegral,
} from '../../../src-core/spatial-probes/ray-estimate.ts';
import { layRayFields, placeOnRays, rayCrossings, rayEndMarks } from '../../../src-core/spatial-probes/ray-fields.ts';
import { profileShape } from '../../../src-core/geometry/shape.ts';
import { parseTable } from '../../../src-core/tables/parse-table.ts';
import { biasInStandardErrors } from '../../support/statistics.ts';
import { rayLength } from './ellipsoids.ts';

const { PI } = Math;

test("Girón's limaçon, (1 − a cos θ)², has the integral and exact variances of its Fourier series", () => {
  const a = 0.6;
  const truth = 2 * PI + PI * a * a;
  [8 * PI ** 2 * a ** 2 + (PI ** 2 * a ** 4) / 2, (PI ** 2 * a ** 4) / 2, 0].forEach((variance, i) => {
    const errors = sequence(60).map((start) => {
      const values = sequence(i + 1, (k) => (1 - a * Math.cos((2 * PI * (k + start / 60)) / (i + 1))) ** 2);
      return periodicIntegral(values, 2 * PI).estimate - truth;
    });
    expect(errors.reduce((total, error) => total + error) / 60).toBeCloseTo(0, 10);
    expect(errors.reduce((total, error) => total + error ** 2, 0) / 60).toBeCloseTo(variance, 10);
  });
});

test('the predictors on the circle and semicircle', () => {
  // C₀ = 30 and C₁ = 24.
  for (const period of [PI, 2 * PI]) {
    const { m0, m1 } = periodicIntegral([1, 2, 3, 4], period).predictors;
    expect(m0).toBeCloseTo((period ** 2 * 6) / (6 * 4 * 3), 12);
    expect(m1).toBeCloseTo((period ** 2 * 6) / (30 * 4 * 9), 12);
  }
});

test('the predictors on the sphere', () => {
  const { estimate, predictors } = sphericalIntegral([3, 1], 'sphere', 1);
  expect(estimate).toBeCloseTo(8 * PI, 12);
  [1, 3, 7.5].forEach((d, m) => expect(predictors[`m${m}`]).toBeCloseTo((8 * d * 4) / PI ** (2 * m), 12));
  // The mean square is 7.5, and the mean product of different values 35/6.
  const amplitude = 4 * PI * (7.5 - 35 / 6) * Math.sqrt(6);
  expect(sphericalIntegral([1, 2, 3, 4], 'tetrahedron', 1).predictors.kernel / amplitude).toBeCloseTo(0.34114, 5);
  expect(sphericalIntegral([2, 2, 2, 2], 'tetrahedron', 1).predictors.kernel).toBe(0);
});

test.each([
  ['circle', 1, 1, PI * 15],
  ['circle', 5, 1, PI * 15],
  ['semicircle', 3, 1, PI * 15],
  ['sphere', 2, 1, (4 * PI * 30) / 3],
  ['sphere', 3, 2, (4 * PI * 30) / 3],
  ['tetrahedron', 4, 1, (4 * PI * 30) / 3],
])(
  '%s with %i directions in %i rings is unbiased on an ellipsoid from an eccentric pivot',
  (probe, directions, rings, truth) => {
    const random = createRandom(2);
    const estimates = sequence(4000, () => {
      const rays = rayDirections({ probe, directions, rings }, random).map((ray) => [
        rayLength([5, 3, 2], [2, -1, 0], ray),
      ]);
      return measureParticle(probe, rings, rays).estimate;
    });
    expect(biasInStandardErrors(estimates, truth)).toBeLessThan(3.5);
  },
);

test('the nucleator is unbiased on isotropic sections through the pivot', () => {
  const random = createRandom(3);
  const estimates = sequence(4000, () => {
    const [height, turn] = [2 * random.uniform() - 1, 2 * PI * random.uniform()];
    const across = [-Math.sin(turn), Math.cos(turn), 0];
    const up = [-height * Math.cos(turn), -height * Math.sin(turn), Math.sqrt(1 - height ** 2)];
    const rays = rayDirections({ probe: 'nucleator', directions: 2, rings: 1 }, random).map(([x, y]) => [
      rayLength(
        [5, 3, 2],
        [2, -1, 0.5],
        across.map((part, i) => x * part + y * up[i]),
      ),
    ]);
    return measureParticle('nucleator', 1, rays).estimate;
  });
  expect(biasInStandardErrors(estimates, (4 * PI * 30) / 3)).toBeLessThan(3.5);
});

test('rays that re-enter a profile measure it rightly, with oblong pixels', () => {
  // A U of 700 square pixels, each of 1 µm².
  const shape = { ...profileShape([[0, 0, 10, 0, 10, 20, 20, 20, 20, 0, 30, 0, 30, 30, 0, 30]]), id: 0 };
  const pivots = sequence(2000).map(() => ({ pivot: { x: 5, y: 5, z: 0 }, weight: 1, reach: 60 }));
  const design = { probe: 'circle', directions: 6, rings: 1, zStep: null };
  const estimates = layRayFields({ scale: { x: 2, y: 0.5 } }, design, pivots, createRandom(4)).map(
    (field) => measureParticle('circle', 1, rayCrossings(field, rayEndMarks(field, [shape]))).estimate,
  );
  expect(biasInStandardErrors(estimates, 700)).toBeLessThan(3.5);
});

test('a click in the right plane of a stack gives back the distance along the ray', async () => {
  await fc.assert(
    fc.property(fc.nat(), fc.integer({ min: 1, max: 20 }), (seed, distance) => {
      const design = { probe: 'tetrahedron', directions: 4, rings: 1, zStep: 2 };
      const pivots = [{ pivot: { x: 50, y: 60, z: 20 }, weight: 1, reach: 20 }];
      for (const field of layRayFields({ scale: { x: 0.5, y: 0.5 } }, design, pivots, createRandom(seed))) {
        const marks = field.rays.map(([x, y, z]) => {
          expect(Math.hypot(0.5 * x, 0.5 * y, 2 * z)).toBeCloseTo(1, 12);
          return placeOnRays(field, {
            x: 50 + distance * x,
            y: 60 + distance * y,
            depth: Math.round(20 + distance * z),
          });
        });
        for (const ray of rayCrossings(field, marks)) expect(ray).toEqual([expect.closeTo(distance, 8)]);
      }
    }),
  );
});

test('typed rays are grouped by particle and converted, and a missing opposite ray is named', () => {
  const read = (text) =>
    tableRays(parseTable(text, 't.csv'), 'nucleator', { length: 'r', particle: 'p', rings: 1, unit: null });
  const { mean } = estimateMeanSize(read('p,r (nm)\na,1000\na,1000\nb,2000\nb,2000'));
  expect(mean).toMatchObject({
    unit: 'µm³',
    estimate: expect.closeTo(6 * PI, 10),
    variance: expect.closeTo(((14 * PI) / 3) ** 2, 8),
  });
  expect(() => read('p,r\na,1\na,1\nb,2')).toThrow('line 4: particle "b" has 1 ray');
  expect(() => read('p,r\na,1\na,-1')).toThrow('cannot be negative');
});
