import { expect, test } from 'vitest';
import { curveShape } from '../../../src-core/geometry/shape.ts';
import { createRandom } from '../../../src-core/random/generator.ts';
import { traceLabels } from '../../../src-core/raster/outlines.ts';
import { sequence } from '../../../src-core/sampling/designs.ts';
import { estimateDensity } from '../../../src-core/spatial-probes/density-analysis.ts';
import { tableDensity } from '../../../src-core/spatial-probes/from-table.ts';
import { parseTable } from '../../../src-core/tables/parse-table.ts';
import { biasInStandardErrors, summarise } from '../../support/statistics.ts';
import { ellipse } from './ellipsoids.ts';
import { probeShapes, sceneOf, spheroidStudy } from './simulate-sections.ts';

const typed = (text, probe, changes = {}) =>
  estimateDensity(
    tableDensity(parseTable(text, 't.csv'), probe, { count: 'n', size: 's', factor: 1, unit: null, ...changes }),
  );

test('pixels become micrometres by a pixel size or a factor, never by a stated unit alone', () => {
  const read = (heading, probe, changes) =>
    tableDensity(parseTable(`n,${heading}\n5,100`, 't.csv'), probe, {
      count: 'n',
      size: 's',
      factor: 1,
      unit: null,
      ...changes,
    });
  expect(read('s (px)', 'lines', { pixelSize: 0.5 })).toMatchObject({ unit: 'µm', fields: [{ size: 50 }] });
  expect(read('s', 'frames', { pixelSize: 0.5 })).toMatchObject({ unit: 'µm', fields: [{ size: 25 }] });
  expect(read('s (px)', 'lines', { unit: 'um', factor: 2 })).toMatchObject({ unit: 'µm', fields: [{ size: 200 }] });
  expect(() => read('s (px)', 'lines', { unit: 'um' })).toThrow('in px, but the unit was stated as um');
  expect(() => read('s (mm)', 'lines', { pixelSize: 0.5 })).toThrow('in mm, not in pixels');
});

test('a density is a ratio of sums, not a mean of ratios', () => {
  // 2 × 40/400. The residuals 2n − 0.2s are ±10, so the variance is 2 × 200/400².
  const surface = typed('n,s (µm)\n15,100\n25,300', 'lines');
  expect(surface).toMatchObject({
    estimate: 0.2,
    unit: '/µm',
    variance: 0.0025,
    predictors: { poisson: expect.closeTo(0.001, 12) },
  });
  expect(typed('n,s (mm²)\n15,1\n25,3', 'frames')).toMatchObject({ estimate: expect.closeTo(2e-5, 12), unit: '/µm²' });
  expect(typed('n,s\n15,10\n25,30', 'cycloids', { factor: 10, unit: 'um' }).estimate).toBe(0.2);
});

test('counts that say nothing of their error give no zero variance', () => {
  expect(typed('n,s\n0,100\n0,100', 'lines').predictors).toEqual({ fields: null, poisson: null });
  expect(typed('n,s\n2,10\n2,10', 'lines').predictors).toEqual({ fields: null, poisson: expect.closeTo(0.04, 12) });
});

test('an empty count has an upper limit, and bad counts are named', () => {
  expect(typed('n,s\n0,100\n0,100', 'lines').ci95).toEqual([0, expect.closeTo(0.03689, 5)]);
  expect(() => typed('n,s\n1.5,100', 'lines')).toThrow('line 2: the count 1.5 is not a whole number');
  expect(() => typed('n,s\n1,0', 'lines')).toThrow('only zeros');
  expect(() => typed('n,s (mm)\n1,2', 'lines', { unit: 'um' })).toThrow('in mm, but the unit was stated as um');
});

test.each([
  ['lines', 8, 20],
  ['cycloids', 8, 20],
  ['cycloids', 20, 8],
])('%s give the surface density of aligned spheroids with semi-axes %i and %i', (probe, a, c) => {
  const { truth, section } = spheroidStudy(probe, a, c, createRandom(1));
  expect(
    biasInStandardErrors(
      sequence(80, () => section().estimate),
      truth,
    ),
  ).toBeLessThan(3.5);
});

test('pixel outlines of a disc are not crossed too often, nor is the seam between two pieces of a phase', () => {
  const labelled = (labelAt) => {
    const labels = sequence(10_000, (i) =>
      Math.hypot((i % 100) - 49.5, Math.floor(i / 100) - 49.5) < 30 ? labelAt(i % 100) : 0,
    );
    return [...traceLabels(labels, 100, 100).values()].map((shape, id) => ({ ...shape, id }));
  };
  const [random, design] = [createRandom(2), { probe: 'lines', spacing: 100, frame: 100, lineSpacing: 7 }];
  for (const [target, shapes] of [
    ['particles', labelled(() => 1)],
    ['phase', labelled((x) => (x < 45 ? 1 : 2))],
  ]) {
    const { mean } = summarise(sequence(60, () => probeShapes(sceneOf(100), design, shapes, random, target).estimate));
    // S_V is 4/π times the boundary length per area.
    expect(Math.abs(mean / ((4 * 60) / 10_000) - 1)).toBeLessThan(0.03);
  }
});

test.each(['particles', 'phase'])("the image's edge is no surface of the %s that it cuts", (target) => {
  // Two bands, one along the right edge, leave three boundaries 20 long.
  const labels = sequence(400, (i) => [0, 1, 0, 2][Math.floor((i % 20) / 5)]);
  const shapes = [...traceLabels(labels, 20, 20).values()].map((shape, id) => ({ ...shape, id }));
  const [random, design] = [createRandom(5), { probe: 'lines', spacing: 20, frame: 20, lineSpacing: 2 }];
  const estimates = sequence(80, () => probeShapes(sceneOf(20), design, shapes, random, target).estimate);
  expect(biasInStandardErrors(estimates, ((4 / Math.PI) * 60) / 400)).toBeLessThan(3.5);
});

test('an open curve has no closing edge, and test lines outside the region do not count', () => {
  const scene = sceneOf(100, { outlines: [[0, 0, 100, 0, 0, 100]], holes: [] });
  const [random, shapes] = [createRandom(3), [{ ...curveShape([[10, 60, 10, 10, 60, 10]]), id: 0 }]];
  const design = { probe: 'lines', spacing: 25, frame: 25, lineSpacing: 5 };
  const estimates = sequence(200, () => probeShapes(scene, design, shapes, random, 'curves').estimate);
  expect(biasInStandardErrors(estimates, ((4 / Math.PI) * 100) / 5000)).toBeLessThan(3.5);
});

test('frames give the length density of fibres that cross an isotropic section', () => {
  // A fibre of length 10 within 5 of the section crosses it when its half-height, 5 |cos θ|, exceeds its distance.
  const [random, scene] = [createRandom(4), sceneOf(100)];
  const estimates = sequence(80, () => {
    const shapes = sequence(200)
      .filter(() => random.uniform() > random.uniform())
      .map(() => ellipse(120 * random.uniform() - 10, 120 * random.uniform() - 10, 3, 2, 0, 8));
    return probeShapes(scene, { probe: 'frames', spacing: 40, frame: 25 }, shapes, random).estimate;
  });
  expect(biasInStandardErrors(estimates, (200 * 10) / (120 * 120 * 10))).toBeLessThan(3.5);
});
