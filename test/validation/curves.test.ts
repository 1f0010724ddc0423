import { readFileSync } from 'node:fs';
import { afterAll, expect, test } from 'vitest';
import { stopWorkers } from '../../electron/backend/jobs/pool.ts';
import { readAnnotationInput, readInput, sceneOfInputs } from '../../electron/cli/inputs.ts';
import { squareGrid } from '../../src-core/curves/line-probes.ts';
import { isClosed, nearestOnPath } from '../../src-core/curves/polyline.ts';
import { pathLength } from '../../src-core/geometry/path.ts';
import { indexShapes } from '../../src-core/geometry/shape-index.ts';
import { mean, median, sumOf } from '../../src-core/math/statistics.ts';
import { surveyInMemory } from '../../src-core/survey/survey-in-memory.ts';
import { measureShapes } from '../../src-core/survey/targets.ts';
import { biasInStandardErrors, coverage, summarise } from '../support/statistics.ts';
import { dataPath } from './data.ts';

afterAll(stopWorkers);

const lengthOf = ({ paths }) => sumOf(paths, (path) => pathLength(path));
const percent = (share) => `${(100 * share).toFixed(2)}%`;

test.each(['filaments-thin.png', 'filaments-noisy.png'])(
  '%s: one trace for each filament, of the right length',
  async (name) => {
    const { length, cell, lengthByCell } = JSON.parse(readFileSync(dataPath('synthetic/truth.json'), 'utf8'))[name];
    const { shapes, extent } = await readInput(dataPath('synthetic', name), 'curves', {});
    const cellOf = ({ centre }) => Math.floor(centre.y / cell) * (extent.width / cell) + Math.floor(centre.x / cell);
    const total = sumOf(shapes, lengthOf) / length - 1;
    const perCurve = median(shapes.map((shape) => Math.abs(lengthOf(shape) / lengthByCell[cellOf(shape)] - 1)));
    console.log(
      `${name}: ${shapes.length} traces, total ${percent(total)}, median error per curve ${percent(perCurve)}`,
    );
    expect(shapes.flatMap((shape) => shape.paths.map(() => cellOf(shape))).sort((a, b) => a - b)).toEqual([
      ...lengthByCell.keys(),
    ]);
    expect(Math.abs(total)).toBeLessThan(0.01);
    expect(perCurve).toBeLessThanOrEqual(0.02);
  },
);

test('CHASE_DB1: the traced length is near the first observer’s, and the reviewed length is unbiased', async () => {
  const folder = 'curves/chase-db1-vessels';
  const rows = readFileSync(dataPath(folder, 'truth.csv'), 'utf8')
    .trim()
    .split('\n')
    .slice(1)
    .map((row) => row.split(','));
  const [errors, maskErrors, reviewed] = [[], [], []];
  for (const [index, [file, , , observed]] of rows.entries()) {
    const traced = await readInput(dataPath(folder, 'images', file), 'curves', { preset: 'vessels' });
    const mask = await readAnnotationInput(dataPath(folder, 'labels', file.replace('.jpg', '.png')), 'curves', {});
    const scene = sceneOfInputs([traced]);
    const measured = measureShapes('curves', traced.shapes, scene);
    const truth = sumOf(mask.shapes, lengthOf);
    const { design } = squareGrid.propose({ scene, detected: measured, wantedCe: 0.05 });
    const survey = {
      probe: squareGrid,
      scene,
      design,
      detection: { measured, find: indexShapes(traced.shapes) },
      reference: indexShapes(mask.shapes),
    };
    const results = Array.from({ length: 100 }, (_, run) => surveyInMemory(survey, 100 * index + run).total);
    const ratios = results.map(({ estimate }) => estimate / truth);
    errors.push(Math.abs(measured.total / observed - 1));
    maskErrors.push(truth / observed - 1);
    reviewed.push({ ratios, covered: coverage(results, truth) });
    console.log(`${file}: traced ${percent(measured.total / observed - 1)}, reviewed ${percent(mean(ratios) - 1)}`);
    expect(biasInStandardErrors(ratios, 1)).toBeLessThan(3.5);
  }
  const ratios = reviewed.flatMap((image) => image.ratios);
  const { mean: average, standardError, variance } = summarise(ratios);
  console.log(
    `Median error: ${percent(median(errors))}; tuned on ${percent(median(errors.slice(0, 5)))}, held out ${percent(median(errors.slice(5)))}\n` +
      `The masks' centre lines against the stated lengths: ${percent(Math.min(...maskErrors))} to ${percent(Math.max(...maskErrors))}\n` +
      `Reviewed: bias ${percent(average - 1)} ± ${percent(standardError)}, CE ${percent(Math.sqrt(variance))}, coverage ${percent(mean(reviewed.map(({ covered }) => covered)))}`,
  );
  expect(median(errors)).toBeLessThanOrEqual(0.12);
  expect(median(errors.slice(5))).toBeLessThanOrEqual(0.12);
  expect(Math.max(...maskErrors.map(Math.abs))).toBeLessThan(0.03);
  expect(biasInStandardErrors(ratios, 1)).toBeLessThan(3);
});

// A point on each whole molecule, in pixels: model-labelled from the pictures.
const MOLECULES = {
  'minicircle_crop.tif': [
    [83, 122],
    [200, 55],
    [160, 118],
  ],
  'minicircle_crop_coarse.tif': [
    [21, 30],
    [50, 14],
    [40, 30],
  ],
  'minicircle_field.tif': [
    [138, 27],
    [60, 116],
    [62, 164],
    [812, 229],
    [470, 348],
    [600, 398],
    [730, 461],
    [876, 484],
    [390, 437],
    [820, 519],
    [890, 567],
    [220, 675],
    [148, 725],
    [500, 730],
    [640, 800],
    [805, 725],
    [765, 875],
    [960, 821],
    [850, 892],
    [915, 890],
    [456, 827],
    [505, 943],
    [155, 920],
    [90, 1012],
  ],
};

test.each(Object.keys(MOLECULES))('%s: every whole minicircle is a closed loop', async (name) => {
  const { shapes, scale } = await readInput(dataPath('curves/afm-dna-minicircles/images', name), 'curves', {
    preset: 'afm',
  });
  const loops = shapes.flatMap(({ paths }) => paths.filter(isClosed));
  const found = MOLECULES[name].flatMap(
    ([x, y]) => loops.find((loop) => nearestOnPath(loop, { x, y }).distance * scale.x < 0.004) ?? [],
  );
  const nanometres = median(found.map((loop) => 1000 * pathLength(loop, scale)));
  console.log(
    `${name}: ${found.length} of ${MOLECULES[name].length} molecules on ${new Set(found).size} closed loops, median ${nanometres.toFixed(1)} nm; ${shapes.length} curves in all`,
  );
  expect(found).toHaveLength(MOLECULES[name].length);
  // Skeletons of the whole rings measure 89 to 120 nm, by the notes that come with the data.
  expect(nanometres).toBeGreaterThan(89);
  expect(nanometres).toBeLessThan(120);
});
