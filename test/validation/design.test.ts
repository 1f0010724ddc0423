import { expect, test } from 'vitest';
import { readAnnotationInput, sceneOfInputs } from '../../electron/cli/inputs.ts';
import { bestPlan, planDesigns } from '../../src-core/design/plan.ts';
import { axesOf } from '../../src-core/design/sampler.ts';
import { createSimulator } from '../../src-core/design/simulate.ts';
import { createSubject } from '../../src-core/design/subject.ts';
import { pointShape } from '../../src-core/geometry/shape.ts';
import { spoilPoints } from '../support/patterns.ts';
import { summarise } from '../support/statistics.ts';
import { lineGrid, quadratGrid, trial } from '../support/subjects.ts';
import { dataPath } from './data.ts';

const POINT_FILES = ['amacrine', 'bei', 'lansing', 'mucosa'];
const LINE_FILES = ['copper', 'dendrite'];

async function load(name, errors = null) {
  const [folder, target] = POINT_FILES.includes(name) ? ['points', 'particles'] : ['lines', 'curves'];
  const input = await readAnnotationInput(dataPath(folder, `${name}.csv`), target, {});
  const scene = sceneOfInputs([input]);
  const detected =
    errors &&
    spoilPoints(
      input.shapes.map(({ paths }) => paths[0]),
      { ...errors, window: scene.space.bounds },
    );
  return createSubject(
    target,
    scene,
    input.shapes,
    detected?.map(([x, y]) => pointShape(x, y)),
  );
}

const summaryOf = (subject, grid, options) => createSimulator(subject)(trial(grid, { runs: 2000, ...options })).summary;
const percent = (share) => (share === null ? '–' : `${(100 * share).toFixed(1)}%`);

function judge(label, { bias, standardError, ce, coverage95, relativeWidth, predictors }, widest) {
  const covered = Object.entries(predictors).map(([name, { coverage95: share }]) => `${name} ${percent(share)}`);
  console.log(
    `${label}: bias ${(bias / standardError).toFixed(1)} SE, CE ${percent(ce)}, width ${relativeWidth.toFixed(2)}, ${covered.join(', ')}`,
  );
  expect(Math.abs(bias)).toBeLessThan(3 * standardError);
  expect(coverage95).toBeGreaterThanOrEqual(0.9);
  expect(relativeWidth).toBeLessThanOrEqual(widest);
}

test.each(POINT_FILES)('number on %s, in 100 frames with 150 particles', async (name) => {
  const [byHand, reviewed] = [await load(name), await load(name, { missed: 0.08, added: 0.03 })];
  const grid = quadratGrid(byHand, 100, 150);
  for (const angle of [null, 0]) {
    const label = `${name}, ${angle === null ? 'random angle' : 'along the axes'}`;
    const [plain, corrected] = [byHand, reviewed].map((subject) => summaryOf(subject, grid, { angle }));
    judge(label, plain, 1.6);
    judge(
      `${label}, reviewed at 1/${(plain.variance / corrected.variance).toFixed(1)} of the variance`,
      corrected,
      1.6,
    );
    expect(corrected.coverage95).toBeGreaterThanOrEqual(0.92);
    expect(corrected.variance).toBeLessThanOrEqual(plain.variance / 4);
  }
});

test.each(POINT_FILES)('number on %s along the axes, over spacings that may resonate with it', async (name) => {
  const subject = await load(name);
  const coverages = [80, 85, 90, 95, 100, 105, 110, 115, 120].map(
    (frames) => summaryOf(subject, quadratGrid(subject, frames, 150), { angle: 0, runs: 500 }).coverage95,
  );
  const { mean } = summarise(coverages);
  console.log(`${name}, 80 to 120 frames: mean ${percent(mean)}, least ${percent(Math.min(...coverages))}`);
  expect(mean).toBeGreaterThanOrEqual(0.9);
});

test.each(LINE_FILES)('length on %s, from 150 intersections', async (name) => {
  const subject = await load(name);
  for (const probe of ['square', 'lines'])
    judge(`${name}, ${probe}`, summaryOf(subject, lineGrid(subject, probe, 150)), 2.5);
});

test.each([
  ...POINT_FILES.map((name) => [name, 'quadrats']),
  ...LINE_FILES.flatMap((name) => [
    [name, 'square'],
    [name, 'lines'],
  ]),
])('the plan for %s with %s reaches its CE', async (name, probe) => {
  const subject = await load(name);
  for (const wantedCe of [0.05, 0.1]) {
    const plans = planDesigns(subject, {
      probe,
      wantedCe,
      forReview: false,
      frameLimits: null,
      lineFrame: null,
      seed: 7,
    });
    // The command offers the single placement too, wherever it comes near.
    for (const { grid, placements } of new Set([
      bestPlan(plans),
      ...plans.slice(0, 1).filter(({ reached }) => reached),
    ])) {
      const { ce } = summaryOf(subject, grid, {
        runs: 1000,
        repetition: { placements, placement: 'optimal', axes: axesOf(probe) },
      });
      console.log(`${name}, ${probe} × ${placements}: CE ${percent(ce)} for ${percent(wantedCe)}`);
      expect.soft(Math.abs(ce / wantedCe - 1)).toBeLessThanOrEqual(0.25);
    }
  }
});
