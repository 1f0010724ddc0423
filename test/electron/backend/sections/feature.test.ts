import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { detect } from '../../../../electron/backend/detections/detect.ts';
import { choosePreset } from '../../../../electron/backend/detections/segment.ts';
import { verifyProject } from '../../../../electron/backend/record/verify.ts';
import { setRegion, setScale } from '../../../../electron/backend/images/edit-image.ts';
import { blind } from '../../../../electron/backend/record/blinding.ts';
import { viewResult } from '../../../../electron/backend/results/result-store.ts';
import { imagesApi } from '../../../../src-core/contract/images.ts';
import { reportsApi } from '../../../../src-core/contract/reports.ts';
import { sectionsApi } from '../../../../src-core/contract/sections.ts';
import { parseTable } from '../../../../src-core/tables/parse-table.ts';
import { micrometreScale } from '../../../../src-core/units/scale.ts';
import { numberDesign, volumeDesign } from '../../../src-core/sections/support.ts';
import { openTestProject } from '../../../support/backend.ts';
import { writeBoxStack } from './stacks.ts';

/** The first two touch, one above the other. */
const BOXES = [
  [5, 5, 1],
  [5, 5, 4],
  [30, 20, 2],
  [45, 30, 6],
];
const TILING = { spacing: 40, frame: 40 };

async function openSpecimen(...stacks) {
  const test = await openTestProject();
  const { project } = test.backend.workspace;
  const imageIds = [];
  for (const [i, stack] of stacks.entries()) {
    imageIds.push(await test.addImage(writeBoxStack(test.folder, `s${i}.tif`, { value: 200, ...stack }), 'Rat'));
    await setScale(project, imageIds[i], micrometreScale(0.5), 'typed');
  }
  const [{ id: specimenId }] = (await test.view()).specimens;
  const latest = async () => (await test.call(sectionsApi.view, { specimenId })).samples[0];
  return {
    ...{ ...test, project, imageIds, latest },
    setSeries: (series) => test.call(sectionsApi.setSeries, { specimenId, ...series }),
    draw: (design) => test.call(sectionsApi.draw, { specimenId, design }).then(latest),
    result: async () => (await test.view()).results.sort((a, b) => b.event - a.event)[0],
    async acceptAll({ id: surveyId, fieldCount }) {
      for (let index = 0; index < fieldCount; index++) await test.call(sectionsApi.accept, { surveyId, index });
    },
  };
}
const estimateOf = ({ headlines }) => headlines[0].result.estimate;

test('a stack gives its volume and number from masks, and the results replay', async () => {
  const {
    folder,
    project,
    imageIds: [imageId],
    call,
    setSeries,
    draw,
    result,
    latest,
  } = await openSpecimen({ boxes: BOXES, slices: 10 });
  const mask = writeBoxStack(folder, 'mask.tif', { boxes: BOXES, slices: 10, value: 255 });
  const labels = writeBoxStack(folder, 'labels.tif', { boxes: BOXES, slices: 10 });
  await setSeries({ kind: 'stack', imageId, step: 2 });

  const measured = await draw(volumeDesign(1, { from: 'mask', path: mask }));
  expect(estimateOf(await result())).toBeCloseTo(4 * 5 * 5 * 6);
  await setSeries({ kind: 'stack', imageId, step: 3 });
  expect((await result()).stale).toBe(true);
  await call(sectionsApi.compute, { sampleId: measured.id });
  expect(estimateOf(await result())).toBeCloseTo(4 * 5 * 5 * 9);

  const { id: sampleId } = await draw(numberDesign({ every: 2, height: 2, guard: 1, frames: TILING }));
  await call(sectionsApi.reviewByMask, { sampleId, path: mask });
  expect(estimateOf(await result())).toBe(3);
  await call(sectionsApi.reviewByMask, { sampleId, path: labels });
  expect((await result()).headlines.map(({ quantity, result }) => [quantity, result.estimate])).toEqual([
    ['Total number', 4],
    ['Number per volume', expect.closeTo(4 / (32 * 24 * 8 * 3), 12)],
  ]);
  const short = writeBoxStack(folder, 'short.tif', { boxes: BOXES, slices: 9 });
  await expect(call(sectionsApi.reviewByMask, { sampleId, path: short })).rejects.toThrow(
    'short.tif is 64 × 48 × 9 voxels',
  );
  expect(await verifyProject(project, {})).toMatchObject({ ok: true, resultsReplayed: 4 });

  await setRegion(project, imageId, { outlines: [[0, 0, 40, 0, 40, 40]], holes: [] });
  await expect(call(sectionsApi.compute, { sampleId })).rejects.toThrow('a new sample is needed');
  blind(project, 1);
  expect((await latest()).progress.reference).toBe('a reference');
});

test('a detection marks the points first, and a corrected scale keeps the review', async () => {
  const {
    project,
    imageIds: [imageId],
    call,
    setSeries,
    draw,
    result,
    acceptAll,
  } = await openSpecimen({ boxes: [[10, 10, 2]], slices: 7, side: 30 });
  await setSeries({ kind: 'stack', imageId, step: 2 });
  const sample = await draw(volumeDesign(1, { from: 'points', spacing: 4, marking: { preset: 'bright' } }));
  await expect(call(sectionsApi.compute, { sampleId: sample.id })).rejects.toThrow('unfinished');
  await acceptAll(sample);
  const detected = estimateOf(await result());
  expect(detected / (15 * 15 * 6)).toBeCloseTo(1, 1);

  const { fields } = await call(sectionsApi.plan, { sampleId: sample.id });
  const field = { surveyId: sample.id, index: fields.findIndex(({ marks }) => marks.length > 0) };
  await call(sectionsApi.edit, { ...field, edit: { kind: 'toggle', mark: 0 } });
  await call(sectionsApi.accept, field);
  expect(estimateOf(await result())).toBeCloseTo(detected - 4 * 4 * 2);
  await setScale(project, imageId, micrometreScale(1), 'typed');
  await call(sectionsApi.compute, { sampleId: sample.id });
  expect(estimateOf(await result())).toBeCloseTo(4 * (detected - 4 * 4 * 2));
});

test('thick sections count between their guard zones, over their measured thickness', async () => {
  const { imageIds, call, setSeries, draw, result, acceptAll } = await openSpecimen(
    ...[12, 13, 14].map((slices) => ({ boxes: BOXES, slices })),
  );
  const sections = imageIds.map((imageId, i) => ({ imageId, number: 1 + 5 * i, top: 1, bottom: 8 + 2 * i }));
  await setSeries({ kind: 'images', cutThickness: 40, interval: 5, step: 2, sections });
  const sample = await draw(numberDesign({ height: 4, guard: 2, frames: TILING, classes: ['Large', 'Small'] }));
  const { fields } = await call(sectionsApi.plan, { sampleId: sample.id });
  const add = (section, depth, markerClass = 0) => {
    const index = fields.findIndex((field) => field.section === section);
    const [x, y] = [fields[index].bounds.x, fields[index].bounds.y].map((at) => Math.max(0, at) + 0.01);
    return call(sectionsApi.edit, {
      surveyId: sample.id,
      index,
      edit: { kind: 'add', point: { x, y, depth }, markerClass, cut: false },
    });
  };
  for (const depth of [2, 7, undefined]) await expect(add(0, depth)).rejects.toThrow('No mark can be placed');
  await add(0, 3);
  await add(0, 6, 1);
  await add(1, 4);
  await call(sectionsApi.undo, { surveyId: sample.id });
  await add(2, 4);
  await acceptAll(sample);
  // Two particles in 4 of 8 slices and one in 4 of 12, on every fifth section.
  const { headlines } = await result();
  expect(headlines[0].result.estimate).toBeCloseTo(5 * (2 * 2 + 3));
  expect(headlines.map(({ quantity }) => quantity)).toEqual([
    'Total number',
    'Total number: Large',
    'Total number: Small',
  ]);
});

test('thin sections give a physical disector, and a volume from their outlines', async () => {
  const shown = [[0], [0, 2], [2, 3], [3]].map((own) => ({ boxes: own.map((i) => BOXES[i].with(2, 0)), slices: 1 }));
  const { project, imageIds, call, setSeries, draw, result, acceptAll } = await openSpecimen(...shown);
  const sections = imageIds.map((imageId, number) => ({ imageId, number, top: null, bottom: null }));
  await setSeries({ kind: 'images', cutThickness: 3, interval: 1, step: null, sections });
  await expect(draw(numberDesign({ frames: TILING, marking: 'measure' }))).rejects.toThrow('no detection of particles');
  await acceptAll(await draw(numberDesign({ frames: TILING, marking: { preset: 'fluorescence' } })));
  expect(estimateOf(await result())).toBe(3);

  const { id: sampleId } = await draw(
    volumeDesign(1, { from: 'regions' }, { subject: 'cortex', overProjection: true }),
  );
  for (const imageId of imageIds) {
    await expect(call(sectionsApi.compute, { sampleId })).rejects.toThrow(/no outline yet on.* section 3/);
    await setRegion(project, imageId, { outlines: [[0, 0, 40, 0, 40, 40]], holes: [] });
  }
  await call(sectionsApi.compute, { sampleId });
  expect((await result()).headlines.map(({ quantity, result }) => [quantity, result.estimate])).toEqual([
    ['Volume of cortex', 4 * 200 * 3],
    ['Corrected volume of cortex', 3 * 200 * 3],
  ]);
});

async function openThinSections() {
  const test = await openSpecimen(...[5, 15, 25, 35].map((x) => ({ boxes: [[x, 5, 0]], slices: 2 })));
  const sections = test.imageIds.map((imageId, number) => ({ imageId, number, top: null, bottom: null }));
  await test.setSeries({ kind: 'images', cutThickness: 3, interval: 1, step: null, sections });
  const design = volumeDesign(1, { from: 'points', spacing: 10, marking: null });
  await test.acceptAll(await test.draw(design));
  return { ...test, design };
}

test('a result goes stale when another plane is chosen for one of its sections', async () => {
  const { call, imageIds, result, latest } = await openThinSections();
  expect((await result()).stale).toBe(false);
  await call(imagesApi.setPlane, { imageId: imageIds[1], plane: { channel: null, z: 1, time: 0 } });
  expect((await latest()).outdated).toContain('plane');
  expect((await result()).stale).toBe(true);
});

test('a result goes stale when its sample is drawn again, and the report names the open review', async () => {
  const { call, draw, design, result } = await openThinSections();
  await draw({ ...design, subject: 'cortex' });
  expect((await result()).stale).toBe(false);
  await draw(design);
  expect((await result()).stale).toBe(true);
  expect(JSON.stringify(await call(reportsApi.preview, { head: '' }))).toContain(
    'The review of the sections of Rat is unfinished',
  );
});

test('the report and the replay outlast the removal of a section', async () => {
  const { call, folder, project, imageIds, result } = await openThinSections();
  await call(imagesApi.remove, { imageId: imageIds[1] });
  expect((await result()).stale).toBe(true);
  await call(reportsApi.write, { path: join(folder, 'report.html') });
  expect(readFileSync(join(folder, 'report.html'), 'utf8')).toContain('Volume (stale)');
  expect((await verifyProject(project, {})).problems).toEqual([]);
});

test('the units in the headings of a table are heeded', async () => {
  const { call, view } = await openTestProject();
  const common = { subject: '', sectionColumn: null, fillGaps: false };
  const specimen = { name: 'Rat' };
  const table = parseTable('count,thickness (nm),area (px²)\n3,20000,50\n4,20000,60', 'T');
  const height = { from: 'thickness', disector: 10, column: 'thickness (nm)', weighted: true };
  const fractions = { sectionFraction: 1, areaFraction: 1, height };
  await call(sectionsApi.enterNumber, { specimen, table, request: { ...common, column: 'count', ...fractions } });
  // Seven particles in 10 of 20 µm.
  expect(estimateOf((await view()).results[0])).toBeCloseTo(14);
  const request = { ...common, column: 'area (px²)', spacing: 5, thickness: null, areaFactor: 1, grid: null };
  await expect(call(sectionsApi.enterVolume, { specimen, table, request })).rejects.toThrow('in pixels');
});

test("a volume from the Measure page's detection is marked unreviewed, and goes stale with it", async () => {
  const { project, imageIds, call, setSeries, draw, result } = await openSpecimen({
    boxes: [[10, 10, 2]],
    slices: 7,
    side: 30,
  });
  const [imageId] = imageIds;
  await call(imagesApi.setPlane, { imageId, plane: { channel: null, z: 3, time: 0 } });
  const detectPhase = () => detect(project, imageId, choosePreset('phase', 'bright'), {});
  await detectPhase();
  await setSeries({ kind: 'stack', imageId, step: 2 });
  const { id: sampleId } = await draw(volumeDesign(1, { from: 'detection', marking: 'measure' }));
  const { id } = await result();
  const preview = JSON.stringify(await call(reportsApi.preview, { head: '' }));
  for (const text of ['Volume (unreviewed)', 'slice 4 of 7']) expect(preview).toContain(text);

  await detectPhase();
  expect(viewResult(project, id).stale).toBe(true);
  await expect(call(sectionsApi.compute, { sampleId })).rejects.toThrow('a new sample is needed');
});
