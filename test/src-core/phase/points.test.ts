import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { boxContains, inflate } from '../../../src-core/geometry/box.ts';
import { indexShapes } from '../../../src-core/geometry/shape-index.ts';
import { tracePieces } from '../../../src-core/phase/pieces.ts';
import { points } from '../../../src-core/phase/points.ts';
import { createRandom } from '../../../src-core/random/generator.ts';
import { applyEdit, editForClick } from '../../../src-core/survey/marks.ts';
import { surveyInMemory } from '../../../src-core/survey/survey-in-memory.ts';
import { measureShapes } from '../../../src-core/survey/targets.ts';
import { micrometreScale } from '../../../src-core/units/scale.ts';
import { drawMask, sceneOfSize, surveyMasks } from '../../support/point-survey.ts';

const triangle = { outlines: [[0, 0, 200, 0, 0, 100]], holes: [] };

test('every point lies in the region and in its own field, a spacing from its neighbours in the specimen', async () => {
  const scene = sceneOfSize(200, 100, { region: triangle, scale: micrometreScale(2, 0.5) });
  await fc.assert(
    fc.property(
      fc.nat(),
      fc.integer({ min: 8, max: 300 }),
      fc.integer({ min: 1, max: 10 }),
      (seed, spacing, across) => {
        const fields = points.layFields(scene, { spacing, across }, createRandom(seed));
        const all = new Map(fields.flatMap((field) => field.points).map((p) => [`${p.column} ${p.row}`, p]));
        expect(fields.every(({ bounds, points }) => points.every((p) => boxContains(inflate(bounds, 1e-9), p)))).toBe(
          true,
        );
        for (const { x, y, column, row } of all.values()) {
          expect(x / 200 + y / 100).toBeLessThanOrEqual(1);
          const next = all.get(`${column + 1} ${row}`);
          if (next) expect(Math.hypot(2 * (next.x - x), 0.5 * (next.y - y))).toBeCloseTo(spacing, 6);
        }
      },
    ),
    { numRuns: 40 },
  );
});

test('a click near a point toggles its hit, and one far from any does nothing', () => {
  const scene = sceneOfSize(200, 200);
  const [field] = points.layFields(scene, { spacing: 40, across: 5 }, createRandom(1));
  const { x, y } = field.points[7];
  const click = (marks, point) =>
    editForClick(marks, { point, placed: points.placeMark(field, point, scene), reach: 3, markerClass: 0, cut: false });
  const marked = applyEdit([], click([], { x: x + 12, y: y - 9 }));
  expect(marked).toMatchObject([{ x, y }]);
  expect(applyEdit(marked, click(marked, { x: x - 10, y: y + 10 }))).toEqual([]);
  expect(click([], { x: -30, y: 100 })).toBeNull();
});

test('a review against outlines gives what reading the masks at the points gives, variance included', () => {
  const scene = sceneOfSize(200, 150);
  const [truth, detection] = [0, 3].map((shift) =>
    drawMask(200, 150, (x, y) => Math.sin((x + shift) / 4) * Math.cos(y / 5) < 0.3),
  );
  const [reference, detected] = [truth, detection].map((mask) =>
    tracePieces(mask, scene.space.bounds, scene.space.bounds),
  );
  const survey = {
    probe: points,
    scene,
    design: { spacing: 12, across: 5 },
    detection: { measured: measureShapes('phase', detected, scene), find: indexShapes(detected) },
    reference: indexShapes(reference),
  };
  const direct = surveyMasks({ scene, width: 200, truth, detection, spacing: 12, runs: 3 });
  direct.forEach((expected, seed) => expect(surveyInMemory(survey, seed)).toEqual(expected));
});

test('a higher precision asks for a denser grid, and too dense a grid is refused', () => {
  const scene = sceneOfSize(1000, 1000);
  const spacingFor = (wantedCe) =>
    points.propose({ scene, detected: { total: 3e5, objects: 1, cut: 0 }, wantedCe }).design.spacing;
  expect(spacingFor(0.02)).toBeLessThan(spacingFor(0.05) / 2);
  expect(() => points.layFields(scene, { spacing: 0.1, across: 5 }, createRandom(1))).toThrow(
    /more than 1,000,000 points/,
  );
});
