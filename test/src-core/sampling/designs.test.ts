import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { clustersOf, DESIGN_NAMES, planProblem, sequence } from '../../../src-core/sampling/designs.ts';
import { drawSample } from '../../../src-core/sampling/draw.ts';
import { estimateTotal, totalPredictors } from '../../../src-core/sampling/estimate-total.ts';
import { exactVariance, orderVariances, skewness } from '../../../src-core/sampling/exact-variance.ts';
import { measuredValues } from '../../../src-core/sampling/from-table.ts';
import { arrange } from '../../../src-core/sampling/orders.ts';
import { parseTable } from '../../../src-core/tables/parse-table.ts';
import { biasInStandardErrors, summarise } from '../../support/statistics.ts';

const plan = (design, size, order = 'given') => ({ design, size, order, starts: 2 });
const hundred = sequence(100, (i) => i + 1);
const total = (values) => values.reduce((a, b) => a + b, 0);

test("Tinajero's example 3.2.1: the numbers 1 to 100", () => {
  const { increasing, balanced, simpleRandom } = orderVariances(hundred, hundred, 10);
  expect([increasing, balanced]).toEqual([82500, 0]);
  expect(simpleRandom).toBeCloseTo(757500, 6);
});

test("Tinajero's example 3.3.2: Murthy's pairing against the balanced order", () => {
  const values = [1, 2, 5, 6, 6, 7, 8, 8, 9, 10, 10, 12, 13, 15, 15, 18, 19, 20, 22, 25];
  expect(exactVariance(values, values, plan('murthy', 4))).toBe(4);
  expect(exactVariance(values, values, plan('systematic', 4, 'balanced'))).toBe(24);
});

test('ties keep their given order', () => {
  expect(arrange([5, 1, 5, 1, 3], 'increasing')).toEqual([1, 3, 4, 0, 2]);
  expect(arrange([5, 1, 5, 1, 3], 'balanced')).toEqual([1, 4, 2, 0, 3]);
});

test('the modified and end-corrected designs remove a straight trend, and the centred one does with an odd interval', () => {
  for (const design of ['modified', 'yates', 'centred'])
    expect(exactVariance(hundred, hundred, plan(design, 20))).toBe(0);
  // With an interval of 10 the centre is missed by a half in each of 100 units.
  expect(exactVariance(hundred, hundred, plan('centred', 10))).toBe(2500);
  // Singh's labels for an odd size: r, r + (n − 1)T/2 and N + 1 − r.
  expect(clustersOf(plan('modified', 3), sequence(12)).positions(1)).toEqual([1, 5, 10]);
});

test('a symmetric population in balanced order has no variance when N and n are even', async () => {
  await fc.assert(
    fc.property(fc.array(fc.integer({ min: 1, max: 99 }), { minLength: 12, maxLength: 12 }), (half) => {
      const values = half.flatMap((value) => [100 - value, 100 + value]);
      expect(skewness(values)).toBeCloseTo(0, 12);
      for (const size of [2, 4, 6, 8, 12])
        expect(exactVariance(values, values, plan('systematic', size, 'balanced'))).toBe(0);
    }),
  );
  // A Bernoulli variable has (1 − 2p)/√(p(1 − p)).
  expect(skewness([0, 0, 0, 0, 1])).toBeCloseTo(1.5, 12);
});

test('every design but the centred and end-corrected ones is exactly unbiased, and repeats no unit', async () => {
  const designs = fc.constantFrom(...DESIGN_NAMES.filter((name) => !['centred', 'yates'].includes(name)));
  await fc.assert(
    fc.property(
      fc.array(fc.nat(50), { minLength: 2, maxLength: 30, size: 'max' }),
      fc.nat(29),
      designs,
      (values, n, design) => {
        const chosen = plan(design, 1 + (n % values.length));
        fc.pre(!planProblem(chosen, values.length));
        const clusters = clustersOf(chosen, values);
        const estimates = sequence(clusters.count, (start) => {
          const positions = clusters.positions(start);
          expect(new Set(positions).size).toBe(positions.length);
          return total(positions.map((p, rank) => values[p] * clusters.weight(start, rank)));
        });
        expect(total(estimates) / clusters.count).toBeCloseTo(total(values), 8);
        clusters.estimates?.(values).forEach((estimate, start) => expect(estimate).toBeCloseTo(estimates[start], 8));
      },
    ),
    { numRuns: 300 },
  );
});

test.each(['systematic', 'whole-interval', 'circular', 'replicated', 'simple-random'])(
  'seeded %s draws have the exact mean and variance',
  (design) => {
    const values = sequence(53, (i) => 5 + ((i * i) % 17) + i / 4);
    const chosen = plan(design, 8, 'balanced');
    const results = sequence(2000).map((seed) => {
      const sample = drawSample(values, chosen, seed).map((one) => ({ ...one, value: values[one.unit] }));
      return estimateTotal({ units: 53, design, unit: '', sample });
    });
    const [estimates, exact] = [results.map(({ estimate }) => estimate), exactVariance(values, values, chosen)];
    expect(biasInStandardErrors(estimates, total(values))).toBeLessThan(3.5);
    expect(summarise(estimates).variance / exact).toBeCloseTo(1, 0.7);
    if (design === 'replicated' || design === 'simple-random')
      expect(
        biasInStandardErrors(
          results.map(({ variance }) => variance ?? 0),
          exact,
        ),
      ).toBeLessThan(3.5);
  },
);

test('the predictors for eleven areas as a sample of 55', () => {
  const areas = [3, 11, 24, 38, 47, 52, 49, 40, 27, 14, 4];
  const predictors = totalPredictors(areas, 55);
  expect(predictors['first-difference']).toBeCloseTo(11693, 6);
  expect(predictors['second-difference']).toBeCloseTo(782.222, 3);
  expect(predictors.covariogram).toBeCloseTo(231.667, 3);
  // K = 220; the second differences' squares add to 192, and the end differences are 8 and 10.
  expect(predictors.fuller).toBeCloseTo((220 * (192 / 6 + 164 / 2)) / 11, 6);
  const leftOut = areas.map((area) => (55 * (309 - area)) / 10);
  expect(predictors.jackknife).toBeCloseTo((10 / 11) * total(leftOut.map((value) => (value - 1545) ** 2)), 6);
});

test('the recommended variance is exact for a straight trend, which second differences miss', () => {
  const sample = drawSample(hundred, plan('systematic', 10), 1).map((one) => ({ ...one, value: hundred[one.unit] }));
  const { variance, predictors } = estimateTotal({ units: 100, design: 'systematic', unit: '', sample });
  expect([variance, predictors['second-difference']]).toEqual([82500, 0]);
});

test('what cannot be done is named', () => {
  expect(() => drawSample(hundred, plan('systematic', 101), 1)).toThrow('cannot be taken from 100 units');
  expect(() => drawSample(hundred, plan('murthy', 10), 1)).toThrow('power of two');
  expect(() => drawSample(hundred, plan('yates', 7), 1)).toThrow('divides the 100 units');
  const table = parseTable('unit,v\nb,2\na,1\nc,', 't.csv');
  expect(measuredValues(table, 'v', 'unit', ['a', 'b'])).toEqual([1, 2]);
  expect(() => measuredValues(table, 'v', 'unit', ['c'])).toThrow('"c" has no value');
  expect(() => measuredValues(table, 'v', null, ['a'])).toThrow('has 3 rows, but the sample has 1 unit');
});
