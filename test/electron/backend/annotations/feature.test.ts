import { createHash } from 'node:crypto';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { isNamedAfter } from '../../../../electron/backend/annotations/import-folder.ts';
import { readAnnotations } from '../../../../electron/backend/annotations/read-annotations.ts';
import { writeAnnotations } from '../../../../electron/backend/annotations/write-annotations.ts';
import { annotationsApi } from '../../../../src-core/contract/annotations.ts';
import { auditApi } from '../../../../src-core/contract/audit.ts';
import { imagesApi } from '../../../../src-core/contract/images.ts';
import { reportsApi } from '../../../../src-core/contract/reports.ts';
import { surveysApi } from '../../../../src-core/contract/surveys.ts';
import { ringOfBox } from '../../../../src-core/geometry/box.ts';
import { pointShape, profileShape } from '../../../../src-core/geometry/shape.ts';
import { openTestProject } from '../../../support/backend.ts';
import { writeDiscImage } from '../../../support/disc-image.ts';
import { saved, scratchPath } from './samples.ts';

const frame = { size: { width: 256, height: 192 }, scale: null };
const square = (x, y, side) => profileShape([ringOfBox({ x, y, width: side, height: side })]);

async function written(name, shapes, imageFrame = frame) {
  await writeAnnotations(scratchPath(name), shapes, imageFrame);
  return scratchPath(name);
}

async function openDiscs() {
  const project = await openTestProject();
  const imagePath = join(project.folder, 'discs.png');
  const centres = writeDiscImage(imagePath);
  const imageId = await project.addImage(imagePath);
  const image = async () => (await project.view()).images[0];
  async function importAs(target, path, choices = {}) {
    await project.call(annotationsApi.importDetection, { imageId, target, selection: { path, ...choices } });
    return (await image()).measurements.find((measurement) => measurement.target === target);
  }
  return { ...project, imagePath, imageId, centres, image, importAs };
}

it('corrects an imported detection by a reference, and names both in the report', async () => {
  const { call, view, folder, imageId, centres, image, importAs } = await openDiscs();
  const masks = await written(
    'masks.png',
    centres.slice(10).map(({ x, y }) => square(x - 4, y - 4, 8)),
  );
  expect((await importAs('particles', masks)).detected.total).toBe(38);

  // Frames that fill the plane leave no sampling error.
  const design = { spacing: 64, frame: 64 };
  await call(surveysApi.draw, { imageId, probe: 'quadrats', design, byHand: false, wantedCe: null, classes: ['cell'] });
  const truth = saved('truth.csv', `x,y\n${centres.map(({ x, y }) => `${x},${y}`).join('\n')}`);
  const surveyId = (await image()).measurements[0].survey.id;
  await call(annotationsApi.reviewByReference, { surveyId, selection: { path: truth } });
  expect((await view()).results.find((result) => result.surveyId).headlines[0].result.estimate).toBe(48);

  await call(reportsApi.write, { path: join(folder, 'report.html') });
  const report = readFileSync(join(folder, 'report.html'), 'utf8');
  expect(report).toMatch(/imported from \S*masks\.png\S* \(Label image\)/);
  expect(report).toMatch(/In place of a person, the review used the annotation \S*truth\.csv/);
  for (const path of [masks, truth])
    expect(report).toContain(createHash('sha256').update(readFileSync(path)).digest('hex'));
  expect(await call(auditApi.verify)).toMatchObject({ ok: true });
});

it('places a table by its unit, and asks when that is unknown', async () => {
  const { call, imageId, importAs } = await openDiscs();
  const tree = saved('tree.swc');
  await expect(importAs('curves', tree)).rejects.toThrow("set the image's scale first");
  await call(imagesApi.setScale, { imageIds: [imageId], scale: { x: 0.5, y: 0.25, unit: 'µm' }, source: 'typed' });
  expect((await importAs('curves', tree)).detected.total).toBeCloseTo(12, 6);

  const path = saved('points.csv', 'x,y\n10,10\n200,10');
  await expect(importAs('particles', path)).rejects.toThrow('pixels or micrometres');
  const preview = (unit) => call(annotationsApi.preview, { imageId, purpose: 'particles', selection: { path, unit } });
  expect(await preview('px')).toMatchObject({ asksUnit: true, count: 2, warnings: [] });
  expect(await preview('µm')).toMatchObject({
    shapes: [{ paths: [[20, 40]] }],
    warnings: [expect.stringContaining('1 object outside')],
  });
});

it('takes only the chosen classes and slice, and records the choice', async () => {
  const { importAs } = await openDiscs();
  const markers = saved('markers.xml');
  expect((await importAs('particles', markers, { slice: 2 })).detection).toMatchObject({ count: 1, warnings: [] });
  const { detection } = await importAs('particles', markers, { withoutClasses: ['Neuron'] });
  expect(detection).toMatchObject({ count: 1, method: expect.stringContaining('without "Neuron"') });
});

it('counts overlapping outlines once, as a phase and as a region', async () => {
  const { call, folder, imageId, image, importAs } = await openDiscs();
  const path = await written('RoiSet.zip', [square(0, 0, 100), square(50, 0, 100), pointShape(5, 5)]);
  expect((await importAs('phase', path)).detected.total).toBe(15_000);
  await call(annotationsApi.importRegion, { imageId, selection: { path } });
  expect((await image()).scene.space.area).toBe(15_000);
  await call(reportsApi.write, { path: join(folder, 'report.html') });
  expect(readFileSync(join(folder, 'report.html'), 'utf8')).toMatch(/Region based on.{0,60}RoiSet\.zip/s);
});

it('refuses a file that does not suit the image, and changes nothing', async () => {
  const { view, importAs } = await openDiscs();
  const { head } = await view();
  const small = await written('small.png', [square(1, 1, 2)], { size: { width: 9, height: 9 }, scale: null });
  await expect(importAs('particles', small)).rejects.toThrow('an image of 9 × 9 pixels, but this one has 256 × 192');
  await expect(importAs('curves', saved('markers.xml'))).rejects.toThrow('holds 2 points, but curves need lines');
  await expect(importAs('particles', saved('far.csv', 'x,y\n900,1'))).rejects.toThrow('lies outside the image');
  expect((await view()).head).toBe(head);
});

it('exports a detection, but never over an image of the project', async () => {
  const { call, imagePath, importAs } = await openDiscs();
  const { detection } = await importAs('particles', await written('one.geojson', [square(3, 4, 5)]));
  await call(annotationsApi.exportDetection, { detectionId: detection.id, path: scratchPath('out.csv') });
  expect((await readAnnotations(scratchPath('out.csv'))).shapes).toEqual([square(3, 4, 5)]);
  await expect(call(annotationsApi.exportDetection, { detectionId: detection.id, path: imagePath })).rejects.toThrow(
    'is an image of this project',
  );
});

it('imports a folder by name, and one missing file does not stop the rest', async () => {
  const { call, folder, imageId, addImage } = await openDiscs();
  writeDiscImage(join(folder, 'discs_2.png'), { shade: 150 });
  const second = await addImage(join(folder, 'discs_2.png'));
  mkdirSync(join(folder, 'discs_masks'));
  writeFileSync(join(folder, 'discs_2.csv'), 'x,y\n1,1');
  expect(await call(annotationsApi.importFolder, { imageIds: [imageId, second], folder, target: 'particles' })).toEqual(
    {
      imageIds: [second],
      problems: [expect.stringContaining('No file in the folder is named after "discs.png"')],
    },
  );
  const names = [
    'a1_cp_masks.png',
    'CellCounter_A1.xml',
    'a1.tif.geojson',
    'a10.png',
    'a1_2_masks.png',
    'a1_flows.tif',
  ];
  expect(names.map((name) => isNamedAfter(name, 'a1'))).toEqual([true, true, true, false, false, false]);
});
