import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { quadrats } from '../../../src-core/count/quadrats.ts';
import { parallelLines, squareGrid } from '../../../src-core/curves/line-probes.ts';
import { assumeErrors } from '../../../src-core/design/assume-errors.ts';
import { measureErrors } from '../../../src-core/design/pilot.ts';
import { bestPlan, planDesigns } from '../../../src-core/design/plan.ts';
import { axesOf } from '../../../src-core/design/sampler.ts';
import { createSimulator } from '../../../src-core/design/simulate.ts';
import { totalOf } from '../../../src-core/design/subject.ts';
import { detectedMark } from '../../../src-core/survey/marks.ts';
import { drawCurves, drawPoints } from '../../support/patterns.ts';
import { curveSubject, pointSubject, sceneOfWindow, trial } from '../../support/subjects.ts';

const request = { forReview: false, frameLimits: null, lineFrame: null, seed: 5 };

function tryOut(subject, grid, placements, angle = null) {
  const repetition = { placements, placement: 'optimal', axes: axesOf(grid.probe) };
  return createSimulator(subject)(trial(grid, { repetition, angle, seed: 99 })).summary;
}

test.each([
  ['quadrats', pointSubject(drawPoints('clustered', 1500))],
  ['square', curveSubject(drawCurves('mesh'))],
  ['lines', curveSubject(drawCurves('short segments'))],
])('the plan for %s reaches its CE on runs that it has not seen', (probe, subject) => {
  const { grid, placements, reached } = bestPlan(planDesigns(subject, { ...request, probe, wantedCe: 0.07 }));
  expect(reached).toBe(true);
  expect(Math.abs(tryOut(subject, grid, placements).ce / 0.07 - 1)).toBeLessThan(0.25);
});

test('one direction of lines cannot reach a CE of 10% on parallel curves, and the plan says so', () => {
  const plans = planDesigns(curveSubject(drawCurves('parallel')), { ...request, probe: 'lines', wantedCe: 0.1 });
  // Their CE from the angle alone is √(π²/8 − 1) = 48%.
  expect(plans[0].reached).toBe(false);
  expect(plans[0].expectedCe).toBeGreaterThan(0.4);
  expect(bestPlan(plans)).toMatchObject({ placements: 3, reached: true });
});

test('a plan for a review keeps its frames within their limits, and meets the reported CE too', () => {
  const subject = pointSubject(drawPoints('random', 3000));
  const frameLimits = { least: 40, most: 45 };
  const plan = bestPlan(
    planDesigns(subject, { ...request, probe: 'quadrats', wantedCe: 0.1, forReview: true, frameLimits }),
  );
  expect(plan.grid.frame).toBeGreaterThanOrEqual(40);
  expect(plan.grid.frame).toBeLessThanOrEqual(45);
  expect(tryOut(subject, plan.grid, plan.placements, 0).reportedCe).toBeLessThan(0.11);
});

test.each([
  [quadrats, pointSubject(drawPoints('random', 3000))],
  [squareGrid, curveSubject(drawCurves('short segments'))],
  [parallelLines, curveSubject(drawCurves('short segments'))],
])('the instant proposal for $name reports about the CE wanted', (probe, subject) => {
  const total = totalOf(subject.target, subject.truth);
  for (const errorRate of [null, 0.15]) {
    const detected = errorRate && { total, objects: 1, cut: 0 };
    const wantedCe = errorRate ? 0.03 : 0.05;
    const { design } = probe.propose({ scene: sceneOfWindow(), detected, wantedCe, errorRate, expectedTotal: total });
    const sampled = errorRate ? assumeErrors(subject, errorRate, 1) : subject;
    const { reportedCe } = tryOut(
      sampled,
      { probe: probe.name, ...design },
      design.placements,
      probe === quadrats ? 0 : null,
    );
    expect(Math.abs(reportedCe / wantedCe - 1)).toBeLessThan(0.25);
  }
});

test('any proposal is a valid design, with frames that show a particle and fit a screen', async () => {
  const sides = fc.integer({ min: 300, max: 100_000 });
  const goals = fc.double({ min: 0.005, max: 0.5, noNaN: true });
  await fc.assert(
    fc.property(
      sides,
      sides,
      fc.nat(2e6),
      goals,
      fc.constantFrom(0, 0.1, 1),
      (width, height, total, wantedCe, errorRate) => {
        const scene = sceneOfWindow({ x: 0, y: 0, width, height });
        const asked = { scene, detected: { total, objects: total, cut: 0 }, wantedCe, errorRate, particleSize: 20 };
        for (const probe of [squareGrid, parallelLines]) probe.design.parse(probe.propose(asked).design);
        const { frame } = quadrats.design.parse(quadrats.propose(asked).design);
        return frame >= 40 && frame <= 600;
      },
    ),
  );
});

test('a pilot gives the share of corrections, and more where they cluster', () => {
  const kept = detectedMark({ x: 0, y: 0 }, 1);
  const field = (added) => [
    ...new Array(10 - added).fill(kept),
    ...new Array(added).fill({ ...kept, detected: false }),
  ];
  expect(measureErrors([field(1), field(0)])).toBeNull();
  expect(measureErrors([1, 1, 1, 1].map(field))).toEqual({ rate: 5 / 40, corrections: 4, marks: 40 });
  // The net corrections lie 3, −1, −1 and −1 from their mean.
  expect(measureErrors([4, 0, 0, 0].map(field)).rate).toBe(13 / 40);
});

test('a grid is planned for points in one row', () => {
  const row = Array.from({ length: 50 }, (_, i) => [20 * i + 5, 0.0005]);
  const subject = pointSubject(row, row.slice(5), { x: 0, y: 0, width: 1000, height: 0.001 });
  expect(bestPlan(planDesigns(subject, { ...request, probe: 'quadrats', wantedCe: 0.2 })).reached).toBe(true);
});
