import { readFileSync } from 'node:fs';
import Papa from 'papaparse';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { stopWorkers } from '../../electron/backend/jobs/pool.ts';
import { readAnnotationInput, readInput, sceneOfInputs } from '../../electron/cli/inputs.ts';
import { quadrats } from '../../src-core/count/quadrats.ts';
import { addResults } from '../../src-core/estimators/add-results.ts';
import { indexShapes } from '../../src-core/geometry/shape-index.ts';
import { profileShape } from '../../src-core/geometry/shape.ts';
import { createRandom } from '../../src-core/random/generator.ts';
import { surveyInMemory } from '../../src-core/survey/survey-in-memory.ts';
import { measureShapes } from '../../src-core/survey/targets.ts';
import { biasInStandardErrors, coverage, summarise } from '../support/statistics.ts';
import { dataPath } from './data.ts';

const GRIDS = 200;
const nuclei = (...parts) => dataPath('nuclei/dsb2018-fluorescence', ...parts);
const images = [];

beforeAll(async () => {
  for (const { file, count } of Papa.parse(readFileSync(nuclei('truth.csv'), 'utf8').trim(), { header: true }).data) {
    const detected = await readInput(nuclei('images', file), 'particles', {});
    const labels = await readAnnotationInput(nuclei('labels', file), 'particles', {});
    images.push({
      truth: Number(count),
      scene: sceneOfInputs([detected]),
      detected: detected.shapes,
      reference: indexShapes(labels.shapes),
    });
  }
});
afterAll(stopWorkers);

/** Blind to the left half of the image and to every third particle, and it invents ten along the diagonal. */
function badly({ detected, scene: { space } }) {
  const kept = detected.filter(({ centre }, i) => centre.x > space.bounds.width / 2 && i % 3 > 0);
  const invented = Array.from({ length: 10 }, (_, i) =>
    profileShape([[20 * i, 20 * i, 20 * i + 9, 20 * i, 20 * i + 9, 20 * i + 9]]),
  );
  return [...kept, ...invented];
}

test.each([
  ['the default detector', ({ detected }) => detected],
  ['a deliberately bad detector', badly],
  ['no detector', () => []],
])('with the published labels as the reviewer and %s, the count is unbiased', (name, detect) => {
  const random = createRandom(2018);
  const perImage = images.map((image) => {
    const { scene, reference } = image;
    const shapes = detect(image);
    const detection =
      shapes.length > 0 ? { measured: measureShapes('particles', shapes, scene), find: indexShapes(shapes) } : null;
    const spacing = Math.sqrt(scene.space.area / 25);
    const design = quadrats.design.parse({ spacing, frame: spacing / 2 });
    const results = Array.from(
      { length: GRIDS },
      () => surveyInMemory({ probe: quadrats, scene, design, detection, reference }, random.seed()).total,
    );
    return { ...image, found: shapes.length, results };
  });
  const total = (key) => perImage.reduce((sum, image) => sum + image[key], 0);
  const pooled = Array.from({ length: GRIDS }, (_, i) => addResults(perImage.map(({ results }) => results[i])));
  const estimates = pooled.map(({ estimate }) => estimate);
  const { mean, standardError } = summarise(estimates);
  const imageCoverage = summarise(perImage.map(({ results, truth }) => coverage(results, truth))).mean;
  console.log(
    `${name}: true ${total('truth')}, detected ${total('found')}, reviewed ${mean.toFixed(1)} ± ${standardError.toFixed(1)}; ` +
      `coverage ${(100 * imageCoverage).toFixed(1)}% per image, ${(100 * coverage(pooled, total('truth'))).toFixed(1)}% pooled`,
  );
  expect(biasInStandardErrors(estimates, total('truth'))).toBeLessThan(3);
  expect(coverage(pooled, total('truth'))).toBeGreaterThan(0.9);
});
