// Coverage and width of the recommended intervals on simulated patterns, in the cases that users meet. Each figure is the
// mean over four patterns of a kind. The cases listed as short are printed, and must be the only ones below 90%.
import { expect, test } from 'vitest';
import { assumeErrors } from '../../src-core/design/assume-errors.ts';
import { createQuadratSampler } from '../../src-core/design/quadrat-sampler.ts';
import { createSimulator } from '../../src-core/design/simulate.ts';
import { addResults } from '../../src-core/estimators/add-results.ts';
import { randomPose } from '../../src-core/placement/placements.ts';
import { createRandom } from '../../src-core/random/generator.ts';
import { CURVE_PATTERNS, drawCurves, drawPoints, POINT_PATTERNS, spoilPoints } from '../support/patterns.ts';
import { coverage, summarise } from '../support/statistics.ts';
import { curveSubject, lineGrid, pointSubject, quadratGrid, trial } from '../support/subjects.ts';

const SEEDS = [11, 12, 13, 14];
const ERRORS = { missed: 0.08, added: 0.03 };
const placed = (placements, axes) => ({ placements, placement: 'optimal', axes });

function judge(name, cases, summaryOf) {
  const rows = Object.entries(cases).map(([label, settings]) => {
    const summaries = SEEDS.map((seed) => summaryOf(settings, seed));
    const [covered, width] = ['coverage95', 'relativeWidth'].map((key) => summarise(summaries.map((s) => s[key])).mean);
    return { label, covered, text: `${Math.round(100 * covered)}% (${width.toFixed(1)})` };
  });
  console.log(`| ${name} | ${rows.map(({ text }) => text).join(' | ')} |`);
  for (const { label, covered } of rows) {
    if (!cases[label].short?.includes(name)) expect.soft(covered, `${name}, ${label}`).toBeGreaterThanOrEqual(0.9);
  }
}

const COUNTS = {
  '100 frames': { frames: 100, particles: 150 },
  '20 frames': { frames: 20, particles: 80, short: ['layers'] },
  '5 × 4 frames': { frames: 4, particles: 16, repetition: placed(5, 'xy') },
  'τ = 0.8': { frames: 30, particles: 640 },
  '5 particles': { frames: 20, particles: 5, short: ['tight clusters', 'layers'] },
  reviewed: { frames: 20, particles: 80, errors: ERRORS },
  'few errors': { frames: 20, particles: 80, errors: { missed: 0.02, added: 0 } },
  'errors in patches': { frames: 20, particles: 80, errors: { ...ERRORS, patches: 5 } },
};

test.each(Object.keys(POINT_PATTERNS))('number, along the axes, on the %s pattern', (name) => {
  const patterns = new Map(SEEDS.map((seed) => [seed, drawPoints(name, 1000, seed)]));
  judge(name, COUNTS, ({ frames, particles, errors, repetition = placed(1, 'xy') }, seed) => {
    const points = patterns.get(seed);
    const subject = pointSubject(points, errors && spoilPoints(points, errors, 100 + seed));
    // The spacing varies too, since a pattern may resonate with one.
    const grid = quadratGrid(subject, frames * (0.85 + 0.1 * SEEDS.indexOf(seed)), particles);
    return createSimulator(subject)(trial(grid, { angle: 0, repetition, runs: 250, seed })).summary;
  });
});

const LENGTHS = {
  square: { probe: 'square', intersections: 150, short: ['mesh'] },
  'square, 40': { probe: 'square', intersections: 40 },
  'square, 800': { probe: 'square', intersections: 800, short: ['mesh'] },
  'square × 3': { probe: 'square', intersections: 100, placements: 3 },
  lines: { probe: 'lines', intersections: 150, short: ['aligned', 'parallel'] },
  'lines × 3': { probe: 'lines', intersections: 50, placements: 3 },
  reviewed: { probe: 'square', intersections: 80, errorRate: 0.1 },
};

test.each(Object.keys(CURVE_PATTERNS))('length on %s', (name) => {
  judge(name, LENGTHS, ({ probe, intersections, placements = 1, errorRate }, seed) => {
    const curves = curveSubject(drawCurves(name, seed));
    const subject = errorRate ? assumeErrors(curves, errorRate, seed) : curves;
    const options = { repetition: placed(placements, 'x-angle'), runs: 200, seed };
    return createSimulator(subject)(trial(lineGrid(subject, probe, intersections), options)).summary;
  });
});

test.each([
  ['by hand', 'clustered', null, 60],
  ['by hand, of a rare class', 'random', null, 3],
  ['reviewed', 'gradient', ERRORS, 60],
  ['reviewed, with errors in patches', 'random', { ...ERRORS, patches: 5 }, 60],
])('a sum over four images of 16 frames, %s', (label, name, errors, particles) => {
  const random = createRandom(1);
  const images = SEEDS.map((seed) => {
    const points = drawPoints(name, 600, seed);
    const subject = pointSubject(points, errors && spoilPoints(points, errors, 100 + seed));
    const sample = createQuadratSampler(subject);
    return () => sample(quadratGrid(subject, 16, particles), [{ ...randomPose(random), angle: 0 }]);
  });
  const sums = Array.from({ length: 1000 }, () => addResults(images.map((review) => review())));
  console.log(`Sum ${label}: ${(100 * coverage(sums, 2400)).toFixed(1)}%`);
  expect(coverage(sums, 2400)).toBeGreaterThanOrEqual(0.9);
});
