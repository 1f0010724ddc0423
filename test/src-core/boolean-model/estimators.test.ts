import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { byBayes, contactLikelihood, summarisePosterior } from '../../../src-core/boolean-model/bayes.ts';
import { without } from '../../../src-core/boolean-model/bitmap.ts';
import * as estimators from '../../../src-core/boolean-model/estimators.ts';
import { commonShare } from '../../../src-core/boolean-model/fit-tests.ts';
import { isolatedDiscs, isolationChance } from '../../../src-core/boolean-model/isolated.ts';
import { separateGrainsOf, supportPolygon } from '../../../src-core/boolean-model/mean-grain.ts';
import { modelCovering } from '../../../src-core/boolean-model/model.ts';
import { frameFor, observe, simulatePores } from '../../../src-core/boolean-model/observation.ts';
import { wholePieces } from '../../../src-core/boolean-model/pieces.ts';
import { EITHER_WAY, largestDepartures, rankPValue } from '../../../src-core/boolean-model/rank-test.ts';
import { signedArea } from '../../../src-core/geometry/path.ts';
import { createRandom } from '../../../src-core/random/generator.ts';
import { bitmapOf, drawDiscs, fullBitmap, grainOf, SQUARE_PIXEL } from '../../support/boolean-images.ts';
import { summarise } from '../../support/statistics.ts';

const BY_CONTACT = ['byContact', 'byMoments', 'byLikelihood', 'byDilations', 'byDiscrepancy'];
const areaOf = (polygon) => Math.abs(signedArea(polygon.flatMap(({ x, y }) => [x, y])));

function piecesOf(set) {
  const region = fullBitmap(set.width, set.height);
  return wholePieces(without(region, set), region, SQUARE_PIXEL);
}

test.each(BY_CONTACT)('%s gives back θ and ψ from the exact curves', async (name) => {
  const between = (min, max) => fc.double({ min, max, noNaN: true });
  await fc.assert(
    fc.property(between(1e-4, 5e-3), between(0.01, 0.3), (intensity, perimeterDensity) => {
      const probe = (radius, area) => ({ radius, area, hazard: perimeterDensity * radius + intensity * area });
      const descriptors = {
        octagons: [1, 2, 4, 7].map((x) => probe(x, Math.PI * x ** 2)),
        segments: [2, 4, 8, 14].map((length) => probe(length / Math.PI, 0)),
        step: probe(1 / Math.PI, 0),
        dilatedStep: probe(1 / Math.PI, 6),
      };
      const found = estimators[name](descriptors, 1);
      expect(found.intensity / intensity).toBeCloseTo(1, 8);
      expect(found.perimeterDensity / perimeterDensity).toBeCloseTo(1, 8);
    }),
  );
});

// Small grains, for which the plain Euler number and plain distances between pixels are far off.
test.each([
  ['discs', {}, SQUARE_PIXEL, 2 * Math.PI * 5],
  ['rectangles', { shape: 'rectangle', aspect: 2 }, SQUARE_PIXEL, 6 * 5 * Math.sqrt(Math.PI / 2)],
  ['ellipses at 30°', { shape: 'ellipse', aspect: 2, angle: 30 }, { x: 0.5, y: 1 }, (9.688448 * 5) / Math.SQRT2],
])('no method is biased by the pixels of %s, in a region with a hole', (_, changes, pixel, perimeter) => {
  const [model, random] = [modelCovering(0.5, grainOf(5, changes)), createRandom(3)];
  const windows = [bitmapOf(512, 512, (x, y) => x + y > 150 && Math.hypot(x - 300, y - 300) > 60)];
  const frame = frameFor(windows, simulatePores({ windows, pixel }, model, random), pixel, 'It');
  const observations = Array.from({ length: 40 }, () => observe(frame, simulatePores(frame, model, random)));
  const truth = { intensity: Math.LN2 / (Math.PI * 25 * (28 / 27)) };
  truth.perimeterDensity = truth.intensity * perimeter;
  for (const name of ['byMinkowski', ...BY_CONTACT]) {
    for (const key of Object.keys(truth)) {
      const { mean, standardError } = summarise(
        observations.map((seen) => estimators[name](seen, 0)[key] / truth[key]),
      );
      // Among 36 comparisons, 3.5 standard errors are passed by chance about once in 25 seeds.
      expect(Math.abs(mean - 1), `${name} ${key}`).toBeLessThan(0.005 + 3.5 * standardError);
    }
  }
});

test('with no data the posterior is the prior', () => {
  const prior = { intensityMean: 0.002, intensityShape: 4, perimeterLimit: 100, alpha: 3, beta: 3 };
  const around = { intensity: 0.001, perimeterDensity: 0.2 };
  const means = byBayes(prior, () => 0, around);
  expect(means.intensity / 0.002).toBeCloseTo(1, 1);
  expect(means.perimeterDensity / (0.002 * 50)).toBeCloseTo(1, 1);
  // From R: qgamma(c(.025, .5, .975), 4, 2000) and 100 * qbeta(c(.025, .5, .975), 3, 3).
  const quantiles = { intensity: [5.449e-4, 1.836e-3, 4.384e-3], meanPerimeter: [14.66, 50, 85.34] };
  for (const [quantity, expected] of Object.entries(quantiles)) {
    const { median, credible95 } = summarisePosterior(prior, () => 0, around, quantity);
    [credible95[0], median, credible95[1]].forEach((value, i) => expect(value / expected[i]).toBeCloseTo(1, 1));
  }
});

test('much data outweighs the prior, but never carries the perimeter past its limit', () => {
  const trial = (radius, area) => {
    const hazard = 0.1 * radius + 0.002 * area;
    return { probe: { radius, area }, trials: 1e7, contacts: 1e7 * (1 - Math.exp(-hazard)) };
  };
  const likelihood = contactLikelihood([trial(0.3, 0), trial(0.3, 10)]);
  const prior = { intensityMean: 0.02, intensityShape: 2, perimeterLimit: 300, alpha: 1, beta: 1 };
  const around = { intensity: 0.004, perimeterDensity: 0.3 };
  expect(byBayes(prior, likelihood, around).intensity / 0.002).toBeCloseTo(1, 2);
  const limited = byBayes({ ...prior, perimeterLimit: 40 }, likelihood, around);
  expect(limited.perimeterDensity / limited.intensity).toBeLessThanOrEqual(40);
});

test('a circle is crossed by the equal discs centred in a ring', () => {
  // Discs of radius 3 cross a circle of radius 5 from between 2 and 8 away. The porosity takes π3² off that.
  expect(isolationChance(5, 0.01, [3], [1])).toBeCloseTo(Math.exp(-0.01 * Math.PI * (64 - 4 - 9)), 12);
});

test('a lone disc is isolated, and two that overlap are not', () => {
  const discs = [20.3, 60, 64].map((x) => ({ x, y: 40.6, radius: 9 }));
  const found = isolatedDiscs(piecesOf(drawDiscs(100, discs)), SQUARE_PIXEL);
  expect(found).toHaveLength(1);
  expect(found[0].radius).toBeCloseTo(9, 1);
});

test('equal discs have a quarter of their area in common', () => {
  const lags = Array.from({ length: 200 }, (_, i) => (i + 1) / 100);
  const lens = (h) => 2 * Math.acos(h / 2) - (h / 2) * Math.sqrt(4 - h ** 2);
  const summary = { load: Math.PI, perimeterDensity: 2 * Math.PI, overlap: lags.map(lens) };
  expect(commonShare(summary, lags)).toBeCloseTo(0.25, 3);
});

test('a supporting line beyond the others leaves the polygon as it is', () => {
  const supports = [2, 1, 2, 1].map((reach, i) => ({ angle: (i * Math.PI) / 2, reach }));
  expect(areaOf(supportPolygon([...supports, { angle: 1, reach: 3 }]))).toBeCloseTo(8, 9);
});

test('the mean and median of separate discs have the mean and median radius', () => {
  const discs = Array.from({ length: 16 }, (_, i) => ({
    ...{ x: 50.3 + 100 * (i % 4), y: 50.7 + 100 * (i >> 2) },
    radius: i < 12 ? 20 : 40,
  }));
  const { count, mean, median, variance } = separateGrainsOf(piecesOf(drawDiscs(400, discs)), SQUARE_PIXEL);
  expect(count).toBe(16);
  expect(Math.sqrt(areaOf(mean) / Math.PI)).toBeCloseTo(25, 0);
  expect(Math.sqrt(areaOf(median) / Math.PI)).toBeCloseTo(20, 0);
  expect(variance / 80).toBeCloseTo(1, 1);
});

test('of exchangeable curves, each rank is taken once', () => {
  const random = createRandom(4);
  const curves = Array.from({ length: 20 }, () => [random.normal(), 5 * random.normal(), 7]);
  const pValues = curves.map((_, i) =>
    rankPValue(largestDepartures([...curves.slice(i), ...curves.slice(0, i)], EITHER_WAY)),
  );
  expect(pValues.sort((a, b) => a - b)).toEqual(curves.map((_, i) => (i + 1) / 20));
});
