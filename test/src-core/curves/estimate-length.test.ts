import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { estimateLength } from '../../../src-core/curves/estimate-length.ts';
import { intersectionMarks, tallyLines } from '../../../src-core/curves/intersections.ts';
import { forEachCrossing } from '../../../src-core/curves/lattice.ts';
import { squareGridPredictors } from '../../../src-core/curves/length-predictors.ts';
import { parallelLines, squareGrid } from '../../../src-core/curves/line-probes.ts';
import { resolveRegion, WHOLE_IMAGE } from '../../../src-core/geometry/region.ts';
import { indexShapes } from '../../../src-core/geometry/shape-index.ts';
import { curveShape } from '../../../src-core/geometry/shape.ts';
import { createRandom } from '../../../src-core/random/generator.ts';
import { surveyInMemory } from '../../../src-core/survey/survey-in-memory.ts';
import { measureShapes } from '../../../src-core/survey/targets.ts';
import { biasInStandardErrors } from '../../support/statistics.ts';

const IMAGE = { x: 0, y: 0, width: 100, height: 80 };
const sceneOf = (scale = { x: 1, y: 1 }, region = WHOLE_IMAGE) => ({
  space: resolveRegion(region, IMAGE),
  scale: { ...scale, unit: 'µm' },
});

function byHand(spacing, families) {
  const corrections = families.flatMap((counts, family) =>
    counts.map((count, line) => ({ placement: 0, family, line, node: 0, count })),
  );
  const seen = families.flat().reduce((total, count) => total + count, 0);
  return estimateLength(
    { families: families.length, spacing, frame: null, placements: 1, detectedTotal: 0, corrections, seen },
    'µm',
  );
}

function estimates(probe, design, scene, truth, { detected = null, runs = 150 } = {}) {
  const shapes = detected?.map((path) => curveShape([path]));
  const survey = {
    probe,
    scene,
    design: probe.design.parse(design),
    detection: shapes && { measured: measureShapes('curves', shapes, scene), find: indexShapes(shapes) },
    reference: indexShapes(truth.map((path) => curveShape([path]))),
  };
  return Array.from({ length: runs }, (_, seed) => surveyInMemory(survey, seed).total.estimate);
}

describe('check values', () => {
  const SPACING = 54.6392 / 60;
  const COUNTS = [
    [4, 8, 10, 10, 4, 2],
    [4, 8, 10, 10, 6, 2],
  ];

  test("Girón's square grid on the curve (3, 6, 7)", () => {
    const { estimate, predictors } = byHand(SPACING, COUNTS);
    expect(estimate).toBeCloseTo(55.7876, 4);
    expect(predictors.cavalieri).toBeCloseTo(2.68278, 5);
    expect(predictors['cavalieri-rough']).toBeCloseTo(2.61458, 5);
  });

  test('the kernel predictor, worked out by hand', () => {
    // H = 1/6 in Girón's formula, and (C₀, C₁) = (300, 260) and (320, 284).
    const term = (c0, c1) => ((5.5 * c0 ** 2) / c1 - (35 / 3) * c0 + (69 / 11) * c1) / 3;
    const noise = term(300, 260) + term(320, 284);
    const variance = SPACING ** 2 * Math.PI ** 2 * ((4 - noise) / 240 + noise / 16);
    expect(squareGridPredictors(SPACING, COUNTS).kernel).toBeCloseTo(variance, 9);
  });

  test('a family of two lines uses (C₀ − C₁)/6', () => {
    // (3, 5) gives 19/6 and (4, 4) gives 16/6; the two totals are equal.
    const { cavalieri } = squareGridPredictors(1, [
      [3, 5],
      [4, 4],
    ]);
    expect(cavalieri).toBeCloseTo((35 / 6) * Math.PI ** 2 * (1 / 16 - 1 / 240), 9);
  });

  test("Buffon's parallel lines", () => expect(byHand(2, [[3, 4, 3]]).estimate).toBeCloseTo(10 * Math.PI, 9));
});

test('a long segment crosses many lines, and a vertex on a line counts once', () => {
  const lattice = {
    origin: { x: 0, y: 0 },
    steps: [
      { x: 10, y: 0 },
      { x: 0, y: 10 },
    ],
  };
  const lines = [];
  forEachCrossing([0, -5, 0, 10, 0, 35], lattice, 0, (line) => lines.push(line));
  expect(lines).toEqual([0, 1, 2, 3]);
});

test('too few lines give no interval and say why, and no curve gives zero', () => {
  const sparse = byHand(5, [[2], [1]]);
  expect(sparse).toMatchObject({ ci95: null, variance: null, predictors: { cavalieri: null, kernel: null } });
  expect(sparse.warnings.join(' ')).toMatch(/no interval, because fewer than 3 test lines/);
  const empty = byHand(5, [[], []]);
  expect(empty.estimate).toBe(0);
  expect(empty.warnings[0]).toMatch(/No curve met a test line/);
});

const coordinate = (limit) => fc.integer({ min: 1, max: limit - 1 });
const polyline = fc
  .uniqueArray(fc.tuple(coordinate(100), coordinate(80)), { minLength: 2, maxLength: 8, selector: String })
  .map((points) => points.flat());
const probes = fc.constantFrom(squareGrid, parallelLines);

test('the estimate is unbiased on random polylines, for any grid and any shape of pixel', async () => {
  await fc.assert(
    fc.property(
      polyline,
      probes,
      fc.constantFrom(null, 4),
      fc.constantFrom(1, 0.4, 2.5),
      (path, probe, frame, stretch) => {
        let length = 0;
        for (let i = 2; i < path.length; i += 2)
          length += Math.hypot(path[i] - path[i - 2], stretch * (path[i + 1] - path[i - 1]));
        fc.pre(length > 30);
        const values = estimates(probe, { spacing: 14, frame }, sceneOf({ x: 1, y: stretch }), [path], { runs: 120 });
        expect(biasInStandardErrors(values, length)).toBeLessThan(4);
      },
    ),
    { numRuns: 16 },
  );
});

test('only the length inside the region counts, holes left out', () => {
  const region = { outlines: [[10, 10, 90, 10, 90, 70, 10, 70]], holes: [[30, 30, 60, 30, 60, 50, 30, 50]] };
  const values = estimates(squareGrid, { spacing: 6 }, sceneOf(undefined, region), [[0, 40, 100, 40]], { runs: 300 });
  expect(biasInStandardErrors(values, 80 - 30)).toBeLessThan(3);
});

test('the review makes up for a tracing that misses one curve and invents another', () => {
  const [found, missed, invented] = [
    [10, 10, 90, 70],
    [5, 70, 65, 70],
    [50, 5, 50, 25],
  ];
  const values = estimates(squareGrid, { spacing: 9 }, sceneOf(), [found, missed], {
    detected: [found, invented],
    runs: 300,
  });
  expect(biasInStandardErrors(values, 160)).toBeLessThan(3);
  expect(biasInStandardErrors(values, 120)).toBeGreaterThan(20);
});

test('the screenfuls hold every crossing once, and tally it on its own line', async () => {
  await fc.assert(
    fc.property(polyline, fc.nat(), (path, seed) => {
      const fields = squareGrid.layFields(sceneOf(), squareGrid.design.parse({ spacing: 3 }), createRandom(seed));
      const shapes = [{ ...curveShape([path]), id: 0 }];
      const tallies = tallyLines(
        fields.map((field) => ({ field, marks: intersectionMarks(field, shapes) })),
        1,
      );
      const expected = [];
      for (const family of [0, 1])
        forEachCrossing(path, fields[0].lattice, family, (line) => expected.push(`${family} ${line}`));
      expect(fields.length).toBeGreaterThan(4);
      expect(tallies.flatMap(({ family, line, detected }) => Array(detected).fill(`${family} ${line}`)).sort()).toEqual(
        expected.sort(),
      );
    }),
    { numRuns: 30 },
  );
});

test('a click near a test line is put on it, and one far away is not taken', () => {
  const lattice = {
    origin: { x: 0, y: 0 },
    steps: [
      { x: 40, y: 0 },
      { x: 0, y: 40 },
    ],
  };
  const field = { bounds: IMAGE, lattice, stretches: [{ family: 0, line: 1, from: 0, to: 2.5 }] };
  expect(squareGrid.placeMark(field, { x: 30, y: 43 })).toEqual({ x: 30, y: 40 });
  expect(squareGrid.placeMark(field, { x: 30, y: 60 })).toBeNull();
});
