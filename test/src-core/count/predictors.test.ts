import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { estimateCount } from '../../../src-core/count/estimate-count.ts';
import { contrastSums, stripeVariance, transpose } from '../../../src-core/count/predictors.ts';

// A worked example of Cobo's (2023, §2.2) predictor, computed apart from this code.
const STRIPES = [
  [0, 2, 1, 0],
  [3, 5, 4, 1],
  [2, 6, 7, 3],
  [1, 4, 2, 2],
  [0, 1, 3, 0],
];

function counts(
  corrections,
  { sideRatio = 0.25, detectedTotal = 0, seen = corrections.map((row) => row.map(() => 0)) } = {},
) {
  const shares = corrections.map((row) => row.map(() => 1));
  const grid = { pose: { x: 0, y: 0, angle: 0 }, corrections, shares, seen };
  return { sideRatio, expectedFrames: shares.flat().length, detectedTotal, grids: [grid] };
}

test('the stripes of the worked example give its estimate, noise and variance', () => {
  const { variance, noise } = stripeVariance(STRIPES, 0.25);
  expect(noise).toBeCloseTo(3.375, 10);
  expect(variance).toBeCloseTo(2864.5714, 4);
  const { estimate, predictors } = estimateCount(counts(STRIPES));
  expect(estimate).toBe(752);
  expect(predictors.cavalieri).toBeCloseTo((2864.5714 + stripeVariance(transpose(STRIPES), 0.25).variance) / 2, 3);
  // (1 − τ²)Q/τ⁴ = 240 · 47.
  expect(predictors.poisson).toBeCloseTo(11280, 8);
});

test('contrasts are taken over every block, with zeros around the table', () => {
  // By hand, the nine blocks give 1, 1, −2, 2, 1, −3, −3, −2, 5.
  const table = [
    [1, 2],
    [3, 5],
  ];
  expect(contrastSums(table)).toEqual({ squares: 58, fourthPowers: 838 });
  expect(estimateCount(counts(table)).predictors.contrast).toBeCloseTo((240 * 58) / 4, 8);
});

test('a review without corrections keeps the variance of two', () => {
  const result = estimateCount(counts([[0, 0, 0]], { detectedTotal: 900, seen: [[16, 17, 17]] }));
  expect(result.estimate).toBe(900);
  expect(result.variance).toBeCloseTo(2 * 240, 8);
  // The exact Poisson limit for no events is 3.69, each standing for 15 unseen ones.
  expect((result.ci95[1] - 900) / 15).toBeCloseTo(3.69, 0);
  expect(result.predictors).toEqual({ contrast: null, cavalieri: null, poisson: null });
});

test('the allowance grows where the particles cluster', () => {
  // The counts lie 20, −10 and −10 from their mean: Σ squares / Σ counts = 20.
  const { variance } = estimateCount(counts([[0, 0, 0]], { detectedTotal: 900, seen: [[30, 0, 0]] }));
  expect(variance).toBeCloseTo(20 * 2 * 240, 6);
});

test('one frame shows no scatter, so it gets that of a random pattern and a warning', () => {
  const { variance, warnings } = estimateCount(counts([[20]]));
  expect(variance).toBeCloseTo(240 * (20 + 1), 8);
  expect(warnings).toContain('Fewer than 6 frames met the region, so the interval may be too narrow.');
});

test('frames that tile the region give an exact count', () => {
  expect(estimateCount(counts(STRIPES, { sideRatio: 1 }))).toMatchObject({ estimate: 47, variance: 0, ci95: [47, 47] });
});

const tables = fc
  .tuple(fc.integer({ min: 1, max: 6 }), fc.integer({ min: 1, max: 6 }))
  .chain(([columns, rows]) =>
    fc.array(fc.array(fc.nat(30), { minLength: columns, maxLength: columns }), { minLength: rows, maxLength: rows }),
  );
const sideRatios = fc.double({ min: 0.01, max: 0.99, noNaN: true });

test('any counts give a finite, positive variance, and an interval around the estimate', async () => {
  await fc.assert(
    fc.property(tables, sideRatios, fc.nat(1000), (table, sideRatio, detectedTotal) => {
      const { estimate, variance, ci95 } = estimateCount(counts(table, { sideRatio, detectedTotal }));
      expect(variance).toBeGreaterThan(0);
      expect(ci95[0]).toBeLessThanOrEqual(estimate);
      expect(ci95[1]).toBeGreaterThan(estimate);
      expect(ci95[1]).toBeLessThan(Infinity);
    }),
  );
});

test('turning or mirroring the image changes nothing', async () => {
  await fc.assert(
    fc.property(tables, sideRatios, (table, sideRatio) => {
      const [upright, ...others] = [table, transpose(table), table.toReversed()].map((turned) =>
        estimateCount(counts(turned, { sideRatio })),
      );
      for (const { variance } of others) expect(variance / upright.variance).toBeCloseTo(1, 8);
    }),
  );
});
