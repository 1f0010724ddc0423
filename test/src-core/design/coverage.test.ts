import { expect, test } from 'vitest';
import { angleAllowance } from '../../../src-core/curves/length-interval.ts';
import { createSimulator } from '../../../src-core/design/simulate.ts';
import { CURVE_PATTERNS, drawCurves, drawPoints, POINT_PATTERNS, spoilPoints } from '../../support/patterns.ts';
import { curveSubject, lineGrid, pointSubject, quadratGrid, trial } from '../../support/subjects.ts';

const summaryOf = (subject, grid, options) => createSimulator(subject)(trial(grid, options)).summary;

test.each(Object.keys(POINT_PATTERNS))(
  'the interval for number covers on the %s pattern, along the axes too',
  (name) => {
    const points = drawPoints(name, 1500);
    for (const detected of [null, spoilPoints(points, { missed: 0.08, added: 0.03 })]) {
      const subject = pointSubject(points, detected);
      for (const angle of [null, 0])
        expect(summaryOf(subject, quadratGrid(subject, 100, 150), { angle }).coverage95).toBeGreaterThan(0.9);
    }
  },
);

test('the contrast predictor alone fails on layers along the axes', () => {
  const subject = pointSubject(drawPoints('layers', 1500));
  expect(summaryOf(subject, quadratGrid(subject, 100, 150), { angle: 0 }).predictors.contrast.coverage95).toBeLessThan(
    0.7,
  );
});

test.each(Object.keys(CURVE_PATTERNS))('the interval for length covers on %s, in three placements', (name) => {
  const subject = curveSubject(drawCurves(name));
  const repetition = { placements: 3, placement: 'optimal', axes: 'x-angle' };
  for (const probe of ['square', 'lines'])
    expect(summaryOf(subject, lineGrid(subject, probe, 50), { repetition, runs: 200 }).coverage95).toBeGreaterThan(0.9);
});

test('the allowance for the angle is its share of the variance of |cos| and of |cos| + |sin|', () => {
  expect(6 * angleAllowance(1, 1)).toBeCloseTo(Math.PI ** 2 / 8 - 1, 4);
  expect(angleAllowance(2, 1) / 0.3).toBeCloseTo(Math.PI ** 2 / 16 + Math.PI / 8 - 1, 4);
  // Two directions of parallel lines at right angles are a square grid.
  expect(6 * angleAllowance(1, 2)).toBeCloseTo(Math.PI ** 2 / 16 + Math.PI / 8 - 1, 4);
});
