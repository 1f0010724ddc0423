import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { createRandom } from '../../../src-core/random/generator.ts';
import { exactVariance, MODEL_SHAPES } from '../../../src-core/sections/known-profile.ts';
import { roughness } from '../../../src-core/sections/series-variance.ts';
import { slabFactor, smoothnessFactor } from '../../../src-core/sections/smoothness.ts';
import { biasInStandardErrors, coverage, summarise } from '../../support/statistics.ts';
import { numberOf, volumeOf } from './support.ts';

const AREAS = [3, 11, 24, 38, 47, 52, 49, 40, 27, 14, 4];

describe('the factor α', () => {
  // Γ(2q+2)ζ(2q+2)cos(πq)/[(2π)^(2q+2)(1 − 2^(2q−1))], worked out apart from this code.
  test.each([
    [0, 1 / 12],
    [0.25, 0.043506],
    [0.5, 0.0219639],
    [0.5 + 1e-13, 0.0219639],
    [0.75, 0.0102808],
    [1, 1 / 240],
  ])('at q = %f', (q, expected) => {
    expect(smoothnessFactor(q)).toBeCloseTo(expected, 7);
  });

  test('for slabs runs from that of planes down to zero', () => {
    expect([slabFactor(0, 0), slabFactor(1, 0), slabFactor(0, 1), slabFactor(1, 1)]).toEqual([
      expect.closeTo(1 / 12, 12),
      expect.closeTo(1 / 240, 12),
      0,
      0,
    ]);
    // By hand: 0.25/9, and 0.375/227.25.
    expect(slabFactor(0, 0.5)).toBeCloseTo(1 / 36, 12);
    expect(slabFactor(1, 0.5)).toBeCloseTo(1 / 606, 12);
  });
});

describe("Cavalieri's estimator", () => {
  test('gives the check values for measured areas', () => {
    const { volume, smoothness } = volumeOf(AREAS, 2);
    expect(volume).toMatchObject({ estimate: 618, unit: 'µm³', warnings: [] });
    expect(volume.predictors.m0).toBeCloseTo(46.3333, 4);
    expect(volume.predictors.m1).toBeCloseTo(2.31667, 5);
    expect(volume.predictors.fitted).toBeCloseTo(2.31667, 5);
    expect(smoothness).toBeCloseTo(1.325, 3);
  });

  test('gives the figures of a Stereo Investigator run', () => {
    const { volume, corrected, noise } = volumeOf([65, 92, 122, 150, 161, 162, 168, 146, 91], 0.21, {
      grid: { areaPerPoint: 0.04, shapeFactor: 4.02 },
      thickness: { value: 0.07, seenAs: 'projection' },
    });
    const ce = (name) => (Math.sqrt(volume.predictors[name]) / volume.estimate).toFixed(3);
    expect([volume.estimate.toFixed(4), corrected.estimate.toFixed(4), ce('m0'), ce('m1'), ce('fitted')]).toEqual([
      '9.7188',
      '9.2484',
      '0.024',
      '0.007',
      '0.012',
    ]);
    expect(noise / 0.0084 ** 2).toBeCloseTo(29.7, 1);
  });

  test('takes slabs to vary less than planes, and not at all when they fill the spacing', () => {
    const slabs = (value) => volumeOf(AREAS, 2, { thickness: { value, seenAs: 'slab' } }).volume;
    expect(slabs(1).predictors).toEqual({
      m0: expect.closeTo(46.3333 / 3, 3),
      m1: expect.closeTo((4 * 139) / 606, 9),
      fitted: null,
    });
    expect(slabs(2).ci95).toEqual([618, 618]);
  });

  test.each([[[5, 6]], [[0, 0, 7, 0]], [[0, 0, 0]]])('gives no interval for %j, and says why', (areas) => {
    const { volume } = volumeOf(areas, 1);
    expect(volume).toMatchObject({ ci95: null, predictors: { m0: null, m1: null, fitted: null } });
    expect(volume.warnings.join()).toMatch(/Too few sections/);
  });

  test('names a filled gap, and widens the interval for it', () => {
    const { volume, areas } = volumeOf(AREAS.with(3, null), 2);
    expect(areas[3]).toBe(35.5);
    expect(volume.warnings.join()).toMatch(/Missing.*section 4/);
    expect(volume.variance).toBeGreaterThan(volumeOf(areas, 2).volume.variance);
    expect(volumeOf([null, 6, null, null, 12, null], 1).areas).toEqual([3, 6, 8, 10, 12, 6]);
  });

  test('is unchanged by reversal and empty end sections, and never gives NaN', async () => {
    await fc.assert(
      fc.property(fc.array(fc.nat(500), { minLength: 1, maxLength: 15 }), (areas) => {
        const [{ volume }, other] = [volumeOf(areas, 3), volumeOf([0, ...areas.toReversed(), 0], 3).volume];
        expect(other.estimate).toBe(volume.estimate);
        expect(other.variance ?? -1).toBeCloseTo(volume.variance ?? -1, 4);
        if (volume.ci95) expect(volume.ci95[0] < volume.estimate && volume.estimate < volume.ci95[1]).toBe(true);
      }),
    );
  });

  test('finds no roughness in a cubic, and n·σ² in noise', () => {
    expect(roughness([0, 1, 8, 27, 64, 125], 4)).toBe(0);
    const random = createRandom(1);
    expect(
      roughness(
        Array.from({ length: 20_000 }, () => 2 * random.normal()),
        4,
      ) / 80_000,
    ).toBeCloseTo(1, 1);
  });
});

describe('the exact variance', () => {
  test.each([0.3, 0.45, 0.7])('of 2x − x² at T = %f splits as in Tinajero (2014), figure 3.9', (spacing) => {
    const { volume, extension, zitterbewegung } = exactVariance(MODEL_SHAPES.Ellipsoid, spacing);
    const phase = (2 / spacing) % 1;
    const bernoulli = phase ** 4 - 2 * phase ** 3 + phase ** 2 - 1 / 30;
    expect(volume).toBeCloseTo(4 / 3, 12);
    expect(extension).toBeCloseTo(spacing ** 4 / 90, 12);
    // The figure leaves out terms of higher order.
    expect(Math.abs(zitterbewegung + (spacing ** 4 * bernoulli) / 3)).toBeLessThan(0.004 * spacing ** 5);
  });

  test.each(Object.entries(MODEL_SHAPES))('is that of the estimator over all starts: %s', (_, profile) => {
    const [[c0, c1, c2], spacing, starts] = [profile.coefficients, profile.length / 4.3, 500];
    const estimates = Array.from({ length: starts }, (_, i) => {
      const places = [0, 1, 2, 3, 4].map((k) => (k + (i + 0.5) / starts) * spacing).filter((x) => x < profile.length);
      return volumeOf(
        places.map((x) => c0 + c1 * x + c2 * x * x),
        spacing,
      ).volume.estimate;
    });
    const [exact, seen] = [exactVariance(profile, spacing), summarise(estimates)];
    expect(seen.mean).toBeCloseTo(exact.volume, 4);
    expect(seen.variance / exact.variance).toBeCloseTo(1, 2);
  });
});

describe('the fractionator', () => {
  test('gives the figures of a Stereo Investigator run', () => {
    const counts = [18, 135, 247, 146, 128, 67, 141, 178, 215, 172, 139, 219, 255, 201, 139];
    const { total } = numberOf(counts, 1 / 3, 2500 / 122500, 0.5);
    expect(total.estimate).toBeCloseTo(2400 * 3 * 49 * 2, 6);
    const inCounts = (name) => total.predictors[name] / 294 ** 2;
    expect([inCounts('m0'), inCounts('m1'), inCounts('poisson')].map((value) => value.toFixed(2))).toEqual([
      '7569.58',
      '2658.48',
      '2400.00',
    ]);
  });

  test('weights the thickness by the counts, or not', () => {
    const sites = [
      { thickness: 20, count: 1 },
      { thickness: 40, count: 3 },
    ];
    expect(numberOf([1, 3], 1, 1, { disector: 10, weighted: true, sites }).total.estimate).toBeCloseTo(14);
    expect(numberOf([1, 3], 1, 1, { disector: 10, weighted: false, sites }).total.estimate).toBeCloseTo(12);
    expect(() => numberOf([1, 3], 1, 1, { disector: 36, weighted: true, sites })).toThrow(/does not fit/);
  });

  test('has no error in a full count, and does not read zero as certainty', () => {
    expect(numberOf([4, 9, 2], 1, 1, 1).total.ci95).toEqual([15, 15]);
    expect(numberOf([0, 0, 0], 0.1, 0.1, 1).total.ci95).toEqual([0, expect.closeTo(365.2, 1)]);
    expect(numberOf([4, 9], 0.5, 1, 1).total).toMatchObject({
      ci95: null,
      warnings: [expect.stringMatching(/Too few sections/)],
    });
  });

  test('is unbiased, and its interval covers', () => {
    const random = createRandom(7);
    const depths = Array.from({ length: 600 }, () => Math.floor(30 * (random.uniform() + random.uniform())));
    const results = Array.from({ length: 400 }, () => {
      const [start, counts] = [random.integer(6), new Array(10).fill(0)];
      for (const depth of depths) if (depth % 6 === start && random.uniform() < 0.4) counts[Math.floor(depth / 6)]++;
      return numberOf(counts, 1 / 6, 0.8, 0.5).total;
    });
    expect(
      biasInStandardErrors(
        results.map(({ estimate }) => estimate),
        600,
      ),
    ).toBeLessThan(3);
    expect(coverage(results, 600)).toBeGreaterThan(0.93);
  });
});
