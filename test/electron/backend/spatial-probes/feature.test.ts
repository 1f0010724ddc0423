import { expect, test } from 'vitest';
import { verifyProject } from '../../../../electron/backend/record/verify.ts';
import { imagesApi } from '../../../../src-core/contract/images.ts';
import { reportsApi } from '../../../../src-core/contract/reports.ts';
import { probesApi } from '../../../../src-core/contract/spatial-probes.ts';
import { openCountingProject } from '../../../support/reviewed-project.ts';

const RAYS = { probe: 'circle', directions: 4, rings: 1, reach: 10, zStep: null, pivots: [], sampleSize: null };

test('probes on an image of 48 discs of radius 7 are stored, go stale, and replay', async () => {
  const { call, view, addDiscs, detect, backend } = await openCountingProject();
  const imageId = await addDiscs();
  await detect(imageId);
  const current = async (measure) => (await call(probesApi.current, { imageId, measure })).view;
  const stored = async (title) => (await view()).results.find((result) => result.title === title);
  async function estimate(measure, title) {
    const { surveyId, fields } = await current(measure);
    for (const index of fields.keys()) await call(probesApi.accept, { surveyId, index });
    return (await stored(title)).headlines[0].result.estimate;
  }

  const grid = { probe: 'lines', spacing: 64, frame: 64, lineSpacing: 4, verticalAxis: null };
  await expect(
    call(probesApi.drawGrid, { imageId, outlines: null, design: { ...grid, probe: 'cycloids' } }),
  ).rejects.toThrow('vertical axis');
  await call(probesApi.drawGrid, { imageId, outlines: 'particles', design: grid });
  expect((await estimate('surface', 'Surface density')) / ((4 * 14) / 32 ** 2)).toBeCloseTo(1, 0.6);
  await call(probesApi.drawGrid, { imageId, outlines: 'particles', design: { ...grid, probe: 'frames' } });
  expect(await estimate('length', 'Length density')).toBeCloseTo(2 / 32 ** 2, 10);
  await call(probesApi.drawRays, { imageId, outlines: 'particles', design: { ...RAYS, sampleSize: 12 } });
  const area = await estimate('area', 'Mean profile area');
  expect(area / (49 * Math.PI)).toBeCloseTo(1, 0.6);

  await call(imagesApi.setScale, { imageIds: [imageId], scale: { x: 2, y: 2, unit: 'µm' }, source: 'typed' });
  const { stale, specimenId } = await stored('Mean profile area');
  expect(stale).toBe(true);
  await call(probesApi.refresh, { specimenId });
  expect((await stored('Mean profile area')).headlines[0].result).toMatchObject({
    estimate: expect.closeTo(4 * area, 6),
    unit: 'µm²',
  });

  // By hand, at 2 µm a pixel.
  await call(probesApi.drawRays, {
    imageId,
    outlines: null,
    design: { ...RAYS, probe: 'nucleator', directions: 1, pivots: [{ x: 48, y: 48, z: 0 }] },
  });
  const { surveyId, fields } = await current('volume');
  await expect(call(probesApi.accept, { surveyId, index: 0 })).rejects.toThrow('2 rays are unfinished');
  for (const [x, y] of fields[0].rays) {
    const edit = { kind: 'add', point: { x: 48 + 6 * x, y: 48 + 6 * y }, markerClass: 0, cut: false };
    await call(probesApi.edit, { surveyId, index: 0, edit });
  }
  expect(await estimate('volume', 'Mean particle volume')).toBeCloseTo((4 * Math.PI * 6 ** 3) / 3, 6);
  expect((await verifyProject(backend.workspace.project, {})).problems).toEqual([]);
});

test('a pooled probe follows an image that gains a scale or moves to another specimen', async () => {
  const { call, view, addDiscs } = await openCountingProject();
  const imageIds = [await addDiscs('a.png'), await addDiscs('b.png')];
  const calibrate = (imageId) =>
    call(imagesApi.setScale, { imageIds: [imageId], scale: { x: 1, y: 1, unit: 'µm' }, source: 'typed' });
  const design = { probe: 'frames', spacing: 128, frame: 64, lineSpacing: 4, verticalAxis: null };
  await calibrate(imageIds[0]);
  for (const imageId of imageIds) {
    await call(probesApi.drawGrid, { imageId, outlines: null, design });
    expect(JSON.stringify(await call(reportsApi.preview, { head: '' }))).toContain(
      'png for its length density is unfinished',
    );
    const { surveyId, fields } = (await call(probesApi.current, { imageId, measure: 'length' })).view;
    for (const index of fields.keys()) await call(probesApi.accept, { surveyId, index });
  }
  const staleness = async () => (await view()).results.map(({ stale }) => stale);
  expect(await staleness()).toEqual([false]);
  await calibrate(imageIds[1]);
  expect(await staleness()).toEqual([true]);
  await call(imagesApi.move, { imageIds: [imageIds[1]], specimen: 'Mouse 2' });
  expect(await staleness()).toEqual([false, false]);
});
