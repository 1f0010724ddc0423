import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { annotationsApi } from '../../../../src-core/contract/annotations.ts';
import { designApi } from '../../../../src-core/contract/design.ts';
import { resultsApi } from '../../../../src-core/contract/results.ts';
import { surveysApi } from '../../../../src-core/contract/surveys.ts';
import { openTestProject } from '../../../support/backend.ts';
import { writeDiscImage } from '../../../support/disc-image.ts';
import { drawPoints } from '../../../support/patterns.ts';

const ONCE = { placements: 1, placement: 'optimal' };
const FRAMES = { probe: 'quadrats', spacing: 200, frame: 55 };

/** An image of 1000 × 700 pixels whose particles lie in three layers. */
async function openLayers() {
  const test = await openTestProject();
  const [picture, path] = ['layers.png', 'layers.csv'].map((name) => join(test.folder, name));
  writeDiscImage(picture, { columns: 10, rows: 7, pitch: 100 });
  writeFileSync(path, ['x,y', ...drawPoints('layers', 1000)].join('\n'));
  const imageId = await test.addImage(picture);
  await test.call(annotationsApi.importDetection, { imageId, target: 'particles', selection: { path } });
  return { ...test, imageId };
}

test('a grid whose rows can miss the layers is found out, and the proposal does better', async () => {
  const { call, imageId } = await openLayers();
  const coverageOf = ({ placements, placement, ...grid }) =>
    call(designApi.coverage, { imageId, grid: { probe: 'quadrats', ...grid }, placements, placement, errorRate: null });
  expect(await coverageOf({ ...FRAMES, ...ONCE })).toBeLessThan(0.7);
  const { design } = await call(designApi.propose, { imageId, probe: 'quadrats', wantedCe: 0.12, errorRate: null });
  expect(await coverageOf(design)).toBeGreaterThan(0.9);
});

test('a finished review becomes the pilot, and an unfinished one does not', async () => {
  const { call, view, imageId } = await openLayers();
  const design = { spacing: 300, frame: 200 };
  await call(surveysApi.draw, { imageId, probe: 'quadrats', design, byHand: false, wantedCe: null, classes: ['All'] });
  const { id: surveyId, fieldCount } = (await view()).images[0].measurements[0].survey;
  let [marks, removed] = [0, 0];
  for (let index = 0; index < fieldCount; index++) {
    expect((await call(designApi.pilot, { imageId, target: 'particles' })).errors).toBeNull();
    const { field } = await call(surveysApi.show, { surveyId, index });
    if (field.marks.length > 0) await call(surveysApi.edit, { surveyId, index, edit: { kind: 'toggle', mark: 0 } });
    await call(surveysApi.accept, { surveyId, index });
    [marks, removed] = [marks + field.marks.length, removed + Math.min(1, field.marks.length)];
  }
  expect((await call(designApi.pilot, { imageId, target: 'particles' })).errors).toMatchObject({
    marks,
    corrections: removed,
  });
  expect((await call(designApi.pilot, { imageId, target: 'curves' })).errors).toBeNull();
});

test('an experiment is stored with its truth, takes the place of the last, and is refused if too slow or without a truth', async () => {
  const { call, view, imageId } = await openLayers();
  const experiment = {
    source: { imageId },
    errorRate: null,
    grid: FRAMES,
    runs: 16,
    fixedAngle: true,
    stratified: true,
  };
  await call(designApi.spacings, experiment);
  const resultId = await call(designApi.spacings, experiment);
  expect((await view()).results.filter(({ analysis }) => analysis === 'design-spacing')).toMatchObject([
    { id: resultId },
  ]);
  const { output } = await call(resultsApi.values, { resultId });
  expect(output.map(({ spacing }) => spacing)).toEqual([100, 126, 159, 200, 252, 317, 400]);
  expect(output[0].summary.truth).toBe(1000);

  await expect(call(designApi.spacings, { ...experiment, runs: 1e6 })).rejects.toThrow('too slow to replay');
  const lines = { ...experiment, grid: { ...FRAMES, probe: 'square' } };
  await expect(call(designApi.spacings, lines)).rejects.toThrow('has no detected curves');
});

test('an experiment goes stale with another detection, but not with a grid', async () => {
  const { call, view, folder, imageId } = await openLayers();
  const experiment = {
    source: { imageId },
    errorRate: null,
    grid: FRAMES,
    runs: 16,
    fixedAngle: true,
    stratified: true,
  };
  const resultId = await call(designApi.spacings, experiment);
  const isStale = async () => (await view()).results.find(({ id }) => id === resultId).stale;
  const design = { spacing: 300, frame: 200 };
  await call(surveysApi.draw, { imageId, probe: 'quadrats', design, byHand: false, wantedCe: null, classes: ['All'] });
  expect(await isStale()).toBe(false);
  const path = join(folder, 'fewer.csv');
  writeFileSync(path, ['x,y', ...drawPoints('layers', 100)].join('\n'));
  await call(annotationsApi.importDetection, { imageId, target: 'particles', selection: { path } });
  expect(await isStale()).toBe(true);
});
