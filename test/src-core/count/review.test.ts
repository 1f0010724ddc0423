import { expect, test } from 'vitest';
import { quadrats } from '../../../src-core/count/quadrats.ts';
import { ringOfBox } from '../../../src-core/geometry/box.ts';
import { resolveRegion } from '../../../src-core/geometry/region.ts';
import { indexShapes } from '../../../src-core/geometry/shape-index.ts';
import { pointShape, profileShape } from '../../../src-core/geometry/shape.ts';
import { createRandom } from '../../../src-core/random/generator.ts';
import { detectedMark } from '../../../src-core/survey/marks.ts';
import { surveyInMemory } from '../../../src-core/survey/survey-in-memory.ts';
import { measureShapes } from '../../../src-core/survey/targets.ts';
import { micrometreScale } from '../../../src-core/units/scale.ts';
import { biasInStandardErrors, coverage } from '../../support/statistics.ts';

// An L with a hole, in pixels of 0.5 × 0.8 µm.
const REGION = {
  outlines: [[10, 10, 390, 10, 390, 150, 250, 150, 250, 290, 10, 290]],
  holes: [ringOfBox({ x: 70, y: 90, width: 90, height: 80 })],
};
const scene = {
  space: resolveRegion(REGION, { x: 0, y: 0, width: 400, height: 300 }),
  scale: micrometreScale(0.5, 0.8),
};
const inRegion = ({ centre: { x, y } }) =>
  x > 10 && y > 10 && y < 290 && x < (y < 150 ? 390 : 250) && !(x > 70 && x < 160 && y > 90 && y < 170);

/** An arrowhead, which is concave. */
function dart(x, y, angle) {
  const corners = [0, 2.3, Math.PI, -2.3].map((turn, i) => [angle + turn, i === 2 ? 1.5 : 7]);
  return profileShape([
    corners.flatMap(([turn, radius]) => [x + radius * Math.cos(turn), y + radius * Math.sin(turn)]),
  ]);
}
const scatter = (count, random, shape) =>
  Array.from({ length: count }, () => shape(400 * random.uniform(), 300 * random.uniform(), 7 * random.uniform()));

function survey(truth, detected, design, seed) {
  const detection = detected && { measured: measureShapes('particles', detected, scene), find: indexShapes(detected) };
  return surveyInMemory({ probe: quadrats, scene, design, detection, reference: indexShapes(truth) }, seed);
}
const repeat = (runs, run) => Array.from({ length: runs }, (_, seed) => run(seed));

const points = scatter(600, createRandom(1), pointShape);
const pointsInside = points.filter(inRegion).length;

test.each([
  ['by hand', null, { spacing: 35, frame: 14 }],
  [
    'against a poor detection',
    [...points.slice(150), ...scatter(60, createRandom(2), pointShape)],
    { spacing: 35, frame: 14 },
  ],
  ['in five placements', null, { spacing: 70, frame: 12, placements: 5, placement: 'optimal' }],
  ['in three independent placements', null, { spacing: 70, frame: 20, placements: 3, placement: 'random' }],
])('a count %s is unbiased, and its interval covers', (_, detected, design) => {
  const totals = repeat(300, (seed) => survey(points, detected, design, seed).total);
  expect(
    biasInStandardErrors(
      totals.map(({ estimate }) => estimate),
      pointsInside,
    ),
  ).toBeLessThan(3);
  expect(coverage(totals, pointsInside)).toBeGreaterThan(0.9);
});

test('frames that tile the region count each profile once, those that its edge cuts too', () => {
  const darts = scatter(300, createRandom(3), dart);
  const { total, cut } = measureShapes('particles', darts, scene);
  expect(cut).toBeGreaterThan(20);
  for (let seed = 0; seed < 5; seed++)
    expect(survey(darts, null, { spacing: 9, frame: 9 }, seed).total.estimate).toBe(total);
});

test('profiles are counted without bias', () => {
  const darts = scatter(200, createRandom(4), dart);
  const estimates = repeat(300, (seed) => survey(darts, null, { spacing: 30, frame: 15 }, seed).total.estimate);
  expect(biasInStandardErrors(estimates, measureShapes('particles', darts, scene).total)).toBeLessThan(3);
});

test('the density is corrected for the edge, where the total over the area is too high', () => {
  const intensity = 200 / (400 * 0.5 * 300 * 0.8);
  const results = repeat(300, (seed) => {
    const darts = scatter(200, createRandom(1000 + seed), dart);
    return survey(darts, seed % 2 ? darts.slice(40) : null, { spacing: 40, frame: 28 }, seed);
  });
  expect(
    biasInStandardErrors(
      results.map(({ density }) => density.estimate),
      intensity,
    ),
  ).toBeLessThan(3);
  expect(
    biasInStandardErrors(
      results.map(({ total, area }) => total.estimate / area),
      intensity,
    ),
  ).toBeGreaterThan(8);
});

test('marker classes add up to the total, and each is unbiased with an interval that covers', () => {
  const design = { spacing: 35, frame: 17 };
  const [find, detected] = [indexShapes(points), measureShapes('particles', points, scene)];
  const classOf = (id) => (id % 40 === 0 ? 2 : id % 4 === 0 ? 1 : 0);
  const results = repeat(300, (seed) => {
    const fields = quadrats.layFields(scene, design, createRandom(seed)).map((field) => ({
      field,
      marks: quadrats
        .detectedMarks(field, find(field.bounds), scene)
        .map((mark) => ({ ...detectedMark(mark, mark.shapeId), markerClass: classOf(mark.shapeId) })),
    }));
    return quadrats.analysis.run(quadrats.inputs({ scene, design, detected, classes: ['a', 'b', 'rare'], fields }));
  });
  for (const { classes } of results)
    expect(classes.reduce((all, { total }) => all + total.estimate, 0)).toBeCloseTo(pointsInside, 8);
  for (const markerClass of [0, 1, 2]) {
    const truth = points.filter((point, id) => inRegion(point) && classOf(id) === markerClass).length;
    const totals = results.map(({ classes }) => classes[markerClass].total);
    expect(
      biasInStandardErrors(
        totals.map(({ estimate }) => estimate),
        truth,
      ),
    ).toBeLessThan(3);
    expect(coverage(totals, truth)).toBeGreaterThan(0.9);
  }
});

test('a grid that misses the region gives zero, and says so', () => {
  const { total } = survey(points, null, { spacing: 1e6, frame: 1 }, 1);
  expect(total.estimate).toBe(0);
  expect(total.ci95[1]).toBeGreaterThan(pointsInside);
  expect(total.warnings[0]).toMatch(/No particle fell/);
});
