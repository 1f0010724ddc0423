import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { quadrats } from '../../../src-core/count/quadrats.ts';
import { parallelLines, squareGrid } from '../../../src-core/curves/line-probes.ts';
import { assumeErrors } from '../../../src-core/design/assume-errors.ts';
import { createLineSampler } from '../../../src-core/design/line-sampler.ts';
import { createQuadratSampler } from '../../../src-core/design/quadrat-sampler.ts';
import { axesOf } from '../../../src-core/design/sampler.ts';
import { createSimulator } from '../../../src-core/design/simulate.ts';
import { createSubject, totalOf } from '../../../src-core/design/subject.ts';
import { resolveRegion } from '../../../src-core/geometry/region.ts';
import { indexShapes } from '../../../src-core/geometry/shape-index.ts';
import { curveShape, pointShape } from '../../../src-core/geometry/shape.ts';
import { createPlacer, randomPose } from '../../../src-core/placement/placements.ts';
import { wrap } from '../../../src-core/placement/point-set.ts';
import { createRandom } from '../../../src-core/random/generator.ts';
import { surveyInMemory } from '../../../src-core/survey/survey-in-memory.ts';
import { measureShapes } from '../../../src-core/survey/targets.ts';
import { micrometreScale } from '../../../src-core/units/scale.ts';
import { drawCurves, drawPoints, WINDOW } from '../../support/patterns.ts';
import { biasInStandardErrors, coverage, summarise } from '../../support/statistics.ts';
import { curveSubject, lineGrid, pointSubject, quadratGrid, trial } from '../../support/subjects.ts';

const region = { outlines: [[40, 30, 950, 80, 900, 660, 90, 600]], holes: [[300, 200, 600, 250, 450, 480]] };
const scene = { space: resolveRegion(region, WINDOW), scale: micrometreScale(0.5, 0.8) };
const points = drawPoints('clustered', 800).map(([x, y]) => pointShape(x, y));
const curves = drawCurves('long fibres').map((path) => curveShape([path]));

test.each([
  [quadrats, points, 30, createQuadratSampler],
  [squareGrid, curves, null, createLineSampler],
  [squareGrid, curves, 40, createLineSampler],
  [parallelLines, curves, null, createLineSampler],
])(
  'a simulated run of $name gives what a review of the same grid gives',
  async (probe, truth, frame, createSampler) => {
    const placements = fc.constantFrom('optimal', 'shifted', 'random');
    await fc.assert(
      fc.property(fc.nat(), fc.constantFrom(1, 3), placements, fc.boolean(), (seed, count, placement, reviewed) => {
        const design = { spacing: 70, frame, placements: count, placement };
        const detected = reviewed ? truth.filter((_, i) => i % 5) : null;
        const detection = detected && {
          measured: measureShapes(probe.target, detected, scene),
          find: indexShapes(detected),
        };
        const review = surveyInMemory({ probe, scene, design, detection, reference: indexShapes(truth) }, seed).total;

        const random = createRandom(seed);
        const poses = createPlacer({ ...design, axes: axesOf(probe.name) })(randomPose(random), random);
        // A review measures its frames' offset from the corner of the region, and holds them along the axes.
        const { x: left, y: top } = scene.space.bounds;
        const fromCorner = ({ x, y }) => ({ x: wrap(x + (0.5 * left) / 70), y: wrap(y + (0.8 * top) / 70), angle: 0 });
        const sample = createSampler(createSubject(probe.target, scene, truth, detected));
        const run = sample(
          { probe: probe.name, spacing: 70, frame },
          probe === quadrats ? poses.map(fromCorner) : poses,
        );

        const numbers = ({ estimate, variance, ci95, predictors }) => [
          estimate,
          variance,
          ...ci95,
          ...Object.values(predictors),
        ];
        for (const [i, value] of numbers(run).entries())
          expect((value + 1) / (numbers(review)[i] + 1)).toBeCloseTo(1, 7);
      }),
      { numRuns: 12 },
    );
  },
);

test('one point has the variance of a coin', () => {
  // It is counted with probability τ² = 1/4 and then stands for 4, so the variance is 3.
  const grid = { probe: 'quadrats', spacing: 400, frame: 200 };
  const { summary } = createSimulator(pointSubject([[300, 200]]))(trial(grid, { runs: 4000 }));
  expect(Math.abs(summary.variance - 3)).toBeLessThan(0.2);
});

test("one needle has Buffon's variance", () => {
  // A needle as long as the spacing crosses with probability 2/π, and then stands for π/2: CE² = π/2 − 1.
  const grid = { probe: 'lines', spacing: 300, frame: null };
  const { summary } = createSimulator(curveSubject([[100, 100, 400, 100]]))(trial(grid, { runs: 4000 }));
  expect(Math.abs(summary.ce ** 2 - (Math.PI / 2 - 1))).toBeLessThan(0.05);
  expect(summary).toMatchObject({ coverage95: 0, reportedCe: null, relativeWidth: null });
});

const particles = pointSubject(drawPoints('gradient', 1000));
const fibres = curveSubject(drawCurves('aligned'));
const GRIDS = {
  quadrats: [particles, quadratGrid(particles, 20, 40)],
  square: [fibres, lineGrid(fibres, 'square', 50)],
  lines: [fibres, lineGrid(fibres, 'lines', 50)],
};

test.each(Object.keys(GRIDS))('every placement of %s is unbiased, on both pairs of axes', (probe) => {
  const [subject, grid] = GRIDS[probe];
  const simulate = createSimulator(subject);
  for (const placement of ['random', 'shifted', 'cbc', 'fibonacci', 'optimal']) {
    for (const axes of ['xy', 'x-angle']) {
      const { runs, summary } = simulate(trial(grid, { runs: 200, repetition: { placements: 3, placement, axes } }));
      expect(
        biasInStandardErrors(
          runs.map(({ estimate }) => estimate),
          summary.truth,
        ),
      ).toBeLessThan(3);
    }
  }
});

test('the summary is that of the runs', () => {
  const { runs, summary } = createSimulator(particles)(trial(GRIDS.quadrats[1]));
  const { mean, variance } = summarise(runs.map(({ estimate }) => estimate));
  expect([summary.truth, summary.coverage95]).toEqual([1000, coverage(runs, 1000)]);
  expect(summary.mean).toBeCloseTo(mean, 8);
  expect(summary.ce).toBeCloseTo(Math.sqrt(variance) / 1000, 10);
  // (1 − τ²)Q/τ⁴ has the mean N(1/τ² − 1).
  expect(summary.predictors.poisson.meanVariance).toBeCloseTo(mean * 24, 5);
});

test('spread angles beat independent ones on directional curves, and stratified runs pin the mean', () => {
  const [subject, grid] = GRIDS.lines;
  const simulate = createSimulator(subject);
  const ceOf = (placement) =>
    simulate(trial(grid, { repetition: { placements: 5, placement, axes: 'x-angle' } })).summary.ce;
  expect(ceOf('optimal')).toBeLessThan(ceOf('random') / 3);
  const { bias, standardError } = simulate(trial(grid, { stratified: true })).summary;
  expect(Math.abs(bias)).toBeLessThan(standardError);
});

test('assumed errors miss three parts for each false one', () => {
  for (const subject of [particles, fibres]) {
    const { target, truth, detected } = assumeErrors(subject, 0.2, 1);
    const whole = totalOf(target, subject.truth);
    expect(totalOf(target, truth) / whole).toBeCloseTo(0.95, 1.7);
    expect(totalOf(target, detected) / whole).toBeCloseTo(0.85, 1.7);
  }
});

test('trials that make no sense are refused', () => {
  const simulate = createSimulator(fibres);
  expect(() => simulate(trial(GRIDS.quadrats[1]))).toThrow('cannot sample curves');
  expect(() => simulate(trial(GRIDS.square[1], { angle: 0 }))).toThrow('need a random angle');
  expect(() => simulate(trial(GRIDS.square[1], { stratified: true, runs: 90 }))).toThrow('such as 100');
  expect(() => simulate(trial({ probe: 'square', spacing: 0.01, frame: null }))).toThrow('too many grid squares');
  expect(() => pointSubject([[-5, -5]])).toThrow('holds no particles');
});
