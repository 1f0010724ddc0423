import { describe, expect, test } from 'vitest';
import { areaAnalysis } from '../../../src-core/phase/area-analysis.ts';
import { micrometreScale } from '../../../src-core/units/scale.ts';
import { countOf, drawMask, sceneOfSize, surveyMasks } from '../../support/point-survey.ts';
import { biasInStandardErrors, coverage } from '../../support/statistics.ts';

/** Rows of points: `#` a hit that was kept, `+` one added, `x` one removed, `2` a hit of the second class. */
function run(rows, detectedArea = null, classes = ['All']) {
  const points = rows.flatMap((text, row) =>
    [...text].map((sign, column) => {
      const markerClass = sign === '2' ? 1 : '#+'.includes(sign) ? 0 : null;
      return { field: 0, column, row, detected: '#x'.includes(sign), markerClass };
    }),
  );
  const detected = detectedArea === null ? null : { total: detectedArea, objects: 1, cut: 0 };
  return areaAnalysis.run({ spacing: 10, unit: 'µm', area: 2000, detected, classes, points });
}

describe('values worked by hand', () => {
  test('the reviewed area is the detected area plus the net correction', () => {
    const { total, density } = run(['+.#..', '..#.+', '..#..', 'x....'], 450);
    expect(total).toMatchObject({ estimate: 550, unit: 'µm²' });
    expect(density.estimate).toBeCloseTo(0.275, 12);
    // Three isolated corrections, and two unseen ones, of 100 µm² each.
    expect(total.variance).toBe(5 * 100 ** 2);
    expect(total.predictors.contrast).toBe(3 * 100 ** 2);
    // Each has four unlike neighbours; and Σ(d − mean)² = 3 − 1/20.
    expect(total.predictors.boundary).toBeCloseTo(0.0724 * (Math.PI / 4) * 12 * 100 ** 2, 6);
    expect(total.predictors.binomial).toBeCloseTo(2.95 * 100 ** 2, 6);
  });

  test('by hand the fraction is hits over points', () => {
    const { total, density } = run(['++..', '++..', '....', '....']);
    expect([total.estimate, density.estimate]).toEqual([400, 0.25]);
  });

  test('classes add up to the total', () => {
    const { total, classes } = run(['#2.+', 'x.22'], 300, ['ferrite', 'pearlite']);
    expect(classes.map((each) => each.total.estimate)).toEqual([300, 300]);
    expect(total.estimate).toBe(600);
  });

  test.each([
    ['no corrections', ['##..', '#...'], 500],
    ['no hits', ['....', '....'], null],
    ['no misses', ['++++', '++++'], null],
  ])('%s is not read as certainty', (_, rows, detected) => {
    const [low, high] = run(rows, detected).density.ci95;
    expect(high - low).toBeGreaterThan(0.1);
    expect([low >= 0, high <= 1]).toEqual([true, true]);
  });

  test('a grid that misses the region gives no interval, and says why', () => {
    const { density } = run([], 500);
    expect(density).toMatchObject({ estimate: 0.25, ci95: null, warnings: [expect.stringContaining('No point fell')] });
  });
});

describe('over random grids', () => {
  const SIDE = 300;
  const waves = (size, level) => (x, y) =>
    Math.sin(x / size + 2 * Math.sin(y / (1.7 * size))) + Math.sin(y / (1.3 * size) + Math.cos(x / (2.3 * size))) >
    level;
  const cases = {
    'coarse, by hand': [waves(25, 0.2)],
    'fine, by hand': [waves(1.5, 0.2)],
    'rare, by hand': [waves(3, 1.85)],
    'nearly all, by hand': [waves(3, -1.85)],
    'bands one spacing apart, by hand': [(_, y) => y % 20 < 8],
    'coarse, reviewed': [waves(25, 0.2), waves(25, 0.5)],
    'fine, reviewed': [waves(1.5, 0.2), waves(1.5, -0.2)],
    'few corrections': [waves(5, 0.2), waves(5, 0.25)],
    'a useless detection': [waves(5, 0.2), waves(9, 0)],
  };

  test.each(Object.entries(cases))('%s: unbiased, with an interval that covers', (_, [inTruth, inDetection]) => {
    const truth = drawMask(SIDE, SIDE, inTruth);
    const detection = inDetection && drawMask(SIDE, SIDE, inDetection);
    const runs = surveyMasks({ scene: sceneOfSize(SIDE, SIDE), width: SIDE, truth, detection, spacing: 20, runs: 300 });
    const area = countOf(truth);
    expect(
      biasInStandardErrors(
        runs.map(({ total }) => total.estimate),
        area,
      ),
    ).toBeLessThan(3.5);
    expect(
      coverage(
        runs.map(({ total }) => total),
        area,
      ),
    ).toBeGreaterThan(0.92);
    expect(
      coverage(
        runs.map(({ density }) => density),
        area / SIDE ** 2,
      ),
    ).toBeGreaterThan(0.92);
  });

  test('pixels that are not square, in a region with a hole', () => {
    const region = { outlines: [], holes: [[100, 50, 220, 50, 220, 200, 100, 200]] };
    const scene = sceneOfSize(SIDE, SIDE, { region, scale: micrometreScale(0.5, 1.5) });
    const outsideHole = (test) => (x, y) => test(x, y) && !(x >= 100 && x < 220 && y >= 50 && y < 200);
    const [truth, detection] = [0, 0.6].map((level) => drawMask(SIDE, SIDE, outsideHole(waves(7, level))));
    const totals = surveyMasks({ scene, width: SIDE, truth, detection, spacing: 15, runs: 300 }).map((r) => r.total);
    expect(
      biasInStandardErrors(
        totals.map(({ estimate }) => estimate),
        0.75 * countOf(truth),
      ),
    ).toBeLessThan(3.5);
    expect(coverage(totals, 0.75 * countOf(truth))).toBeGreaterThan(0.92);
  });
});
