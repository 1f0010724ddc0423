import { expect, test } from 'vitest';
import { imagesApi } from '../../../../src-core/contract/images.ts';
import { surveysApi } from '../../../../src-core/contract/surveys.ts';
import { WHOLE_IMAGE } from '../../../../src-core/geometry/region.ts';
import { DISCS, openCountingProject } from '../../../support/reviewed-project.ts';

const estimates = (result) => result.headlines.map((headline) => headline.result.estimate);
const HALF_MICROMETRE = { scale: { x: 0.5, y: 0.5, unit: 'µm' }, source: 'typed in' };

test('a detection has no interval until every frame is accepted', async () => {
  const project = await openCountingProject();
  const imageId = await project.addDiscs();
  await project.detect(imageId);
  const grid = await project.draw(imageId);
  await project.addMark(grid, 0);
  await project.acceptAll({ ...grid, fields: grid.fields.slice(0, -1) });
  expect((await project.resultOf(imageId)).headlines[0].result).toMatchObject({ estimate: DISCS, ci95: null });

  await project.acceptAll(grid);
  const result = await project.resultOf(imageId);
  expect(estimates(result)).toEqual([DISCS + 4, expect.closeTo((DISCS + 4) / (256 * 192), 12)]);
  expect(result.headlines[0].result.ci95[0]).toBeLessThan(DISCS + 4);
});

test('counting by hand takes the same path, with classes and cut particles', async () => {
  const project = await openCountingProject();
  const imageId = await project.addDiscs();
  const grid = await project.draw(imageId, { byHand: true, classes: ['a', 'b'] });
  await project.addMark(grid, 1);
  await project.addMark(grid, 2, { markerClass: 1 });
  await project.addMark(grid, 3, { markerClass: 1, cut: true });
  await project.acceptAll(grid);
  expect(estimates(await project.resultOf(imageId))).toEqual([12, expect.closeTo(10 / (256 * 192), 12), 4, 8]);
});

test('undo takes back one action at a time, as new events', async () => {
  const project = await openCountingProject();
  const grid = await project.draw(await project.addDiscs(), { byHand: true });
  const { surveyId } = grid;
  await project.addMark(grid, 0);
  await project.call(surveysApi.accept, { surveyId, index: 0 });
  const { events } = await project.view();

  expect((await project.call(surveysApi.undo, { surveyId })).field).toMatchObject({
    index: 0,
    accepted: false,
    marks: [{}],
  });
  expect((await project.call(surveysApi.undo, { surveyId })).field.marks).toEqual([]);
  await expect(project.call(surveysApi.undo, { surveyId })).rejects.toThrow('nothing to undo');
  expect((await project.view()).events).toBe(events + 2);
});

test('an edit makes a finished result stale until the frame is accepted again', async () => {
  const project = await openCountingProject();
  const grid = await project.addReviewed();
  await project.addMark(grid, 1);
  expect([(await project.resultOf(grid.imageId)).stale, (await project.pooled()).stale]).toEqual([true, true]);
  await project.acceptAll(grid);
  expect(await project.resultOf(grid.imageId)).toMatchObject({ stale: false });
  expect(estimates(await project.pooled())[0]).toBe(DISCS + 8);
});

test('a new detection needs a new grid, and every grid stays on record', async () => {
  const project = await openCountingProject();
  const grid = await project.addReviewed();
  await project.detect(grid.imageId, { smallestDiameter: 100 });
  await expect(project.addMark(grid, 0)).rejects.toThrow('The detection has changed since this grid was drawn');
  expect((await project.resultOf(grid.imageId)).analysis).toBe('detection');
  expect(await project.pooled()).toBeUndefined();

  await project.call(imagesApi.remove, { imageId: grid.imageId });
  const again = await project.addImage(`${project.folder}/discs.png`);
  await project.draw(again, { byHand: true });
  expect((await project.measurement(again)).gridsDrawn).toBe(2);
});

test('a changed region sets the review aside, and restoring the region brings it back', async () => {
  const project = await openCountingProject();
  const { imageId } = await project.addReviewed();
  await project.call(imagesApi.setRegion, {
    imageId,
    region: { outlines: [[0, 0, 128, 0, 128, 192, 0, 192]], holes: [] },
  });
  expect(estimates(await project.resultOf(imageId))[0]).toBe(DISCS / 2);
  await project.call(imagesApi.setRegion, { imageId, region: WHOLE_IMAGE });
  expect(estimates(await project.resultOf(imageId))[0]).toBe(DISCS + 4);
});

test('a scale set after the review keeps the count and converts the density', async () => {
  const project = await openCountingProject();
  const { imageId } = await project.addReviewed();
  await project.call(imagesApi.setScale, { imageIds: [imageId], ...HALF_MICROMETRE });
  expect(estimates(await project.resultOf(imageId))).toEqual([DISCS + 4, expect.closeTo((DISCS + 4) / (128 * 96), 12)]);
  expect((await project.measurement(imageId)).survey.currentDesign).toMatchObject({ spacing: 32, frame: 16 });
});

test('a specimen adds estimates and variances, and says what it leaves out', async () => {
  const project = await openCountingProject();
  const [first, second] = [await project.addReviewed('a.png'), await project.addReviewed('b.png')];
  const varianceOf = async ({ imageId }) => (await project.resultOf(imageId)).headlines[0].result.variance;
  expect((await project.pooled()).headlines[0].result).toMatchObject({
    estimate: 2 * (DISCS + 4),
    variance: (await varianceOf(first)) + (await varianceOf(second)),
  });

  await project.addDiscs('c.png');
  await project.call(imagesApi.setScale, { imageIds: [first.imageId], ...HALF_MICROMETRE });
  const { result } = (await project.pooled()).headlines[1];
  expect(result.unit).toBe('/µm²');
  expect(result.warnings.join(' ')).toMatch(/1 image .* no finished review.*1 image .* no scale/);
});

test('bad requests get one sentence and change nothing', async () => {
  const project = await openCountingProject();
  const imageId = await project.addDiscs();
  const { head } = await project.view();
  await expect(project.draw(imageId)).rejects.toThrow('has no detection to review');
  await expect(project.draw(imageId, { design: { spacing: 10, frame: 20 } })).rejects.toThrow(
    'The frame is larger than its spacing',
  );
  await expect(project.draw(imageId, { classes: ['a', 'a'] })).rejects.toThrow('the same name');
  const outside = { outlines: [[-9, -9, -1, -9, -1, -1]], holes: [] };
  await expect(project.call(imagesApi.setRegion, { imageId, region: outside })).rejects.toThrow(
    'no area inside the image',
  );
  expect((await project.view()).head).toBe(head);
});
