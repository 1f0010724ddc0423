import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { findProbe } from '../../../src-core/features.ts';
import { resolveRegion, WHOLE_IMAGE } from '../../../src-core/geometry/region.ts';
import { indexShapes } from '../../../src-core/geometry/shape-index.ts';
import { curveShape, profileShape } from '../../../src-core/geometry/shape.ts';
import { createRandom } from '../../../src-core/random/generator.ts';
import { detectedMark } from '../../../src-core/survey/marks.ts';
import { pairMarks, reviewByReference } from '../../../src-core/survey/reference-review.ts';
import { UNCALIBRATED } from '../../../src-core/units/scale.ts';

const scene = { space: resolveRegion(WHOLE_IMAGE, { x: 0, y: 0, width: 200, height: 200 }), scale: UNCALIBRATED };
const upright = (x) => curveShape([[x, 5, x, 195]]);
const band = (x) => profileShape([[x, 5, x + 20, 5, x + 20, 195, x, 195]]);

test.each([
  ['square', upright],
  ['points', band],
])('on a %s grid, a false mark in one place does not cancel a missed one in another', (name, shapeAt) => {
  const probe = findProbe(name);
  const design = probe.design.parse({
    ...probe.propose({ scene, detected: null, wantedCe: 0.05 }).design,
    spacing: 12,
    frame: null,
  });
  const [detection, reference] = [indexShapes([shapeAt(80)]), indexShapes([shapeAt(115)])];
  const marks = probe
    .layFields(scene, design, createRandom(1))
    .flatMap((field) =>
      reviewByReference(probe, field, scene, probe.detectedMarks(field, detection(field.bounds), scene), reference),
    );
  const detected = marks.filter((mark) => mark.detected);
  expect(detected.length).toBeGreaterThan(10);
  expect(detected.filter((mark) => !mark.removed)).toEqual([]);
});

const scatter = (count, random) =>
  Array.from({ length: count }, () => detectedMark({ x: random.uniform(), y: random.uniform() }, 0));

test('the nearest marks are paired first', async () => {
  await fc.assert(
    fc.property(fc.nat(), fc.nat(8), fc.nat(8), (seed, detectedCount, wantedCount) => {
      const random = createRandom(seed);
      const [detected, wanted] = [scatter(detectedCount, random), scatter(wantedCount, random)];
      const apart = ([a, b]) => Math.hypot(a.x - b.x, a.y - b.y);
      const left = new Set([...detected, ...wanted]);
      for (const pair of detected.flatMap((a) => wanted.map((b) => [a, b])).sort((a, b) => apart(a) - apart(b))) {
        if (pair.every((mark) => left.has(mark))) pair.forEach((mark) => left.delete(mark));
      }
      const corrections = pairMarks(detected, wanted, () => undefined).filter((mark) => mark.removed || !mark.detected);
      expect(corrections.map(({ x }) => x)).toEqual([...left].map(({ x }) => x));
    }),
  );
});

test('a frame may hold thousands of marks', () => {
  const random = createRandom(1);
  const marks = pairMarks(scatter(6000, random), scatter(6100, random), () => undefined);
  expect(marks.filter((mark) => !mark.removed).length).toBe(6100);
});
