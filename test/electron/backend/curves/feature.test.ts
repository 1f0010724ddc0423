import { join } from 'node:path';
import { expect, test } from 'vitest';
import { curvesApi } from '../../../../src-core/contract/curves.ts';
import { surveysApi } from '../../../../src-core/contract/surveys.ts';
import { pointsOfPath } from '../../../../src-core/curves/polyline.ts';
import { openTestProject } from '../../../support/backend.ts';
import { writeCurveImage } from '../../../support/curve-image.ts';

async function openBlankImage() {
  const project = await openTestProject();
  const imageId = await project.addImage(writeCurveImage(join(project.folder, 'blank.png'), []));
  return {
    ...project,
    imageId,
    draw: (path) =>
      project.call(curvesApi.edit, { imageId, edit: { kind: 'draw', points: pointsOfPath(path), reach: 2 } }),
    tracing: async () => (await project.view()).images[0].measurements[0],
  };
}

test('edits sent at once all count, and an earlier state can be restored', async () => {
  const { call, draw, tracing, imageId } = await openBlankImage();
  await draw([10, 10, 110, 10]);
  const first = (await tracing()).detection;
  await Promise.all([draw([110, 10, 110, 60]), draw([10, 90, 40, 90])]);
  expect(await tracing()).toMatchObject({
    detected: { total: 180, objects: 2 },
    detection: { method: 'The traces were drawn or corrected by hand, in 3 edits.' },
  });
  await call(curvesApi.restore, { imageId, detectionId: first.id });
  expect(await tracing()).toMatchObject({
    detected: { total: 100 },
    detection: { shapes: first.shapes, method: first.method },
  });
  await call(curvesApi.restore, { imageId, detectionId: null });
  expect((await tracing()).detected.total).toBe(0);
});

test('a grid leaves the lengths current, while an edit outdates both', async () => {
  const { call, draw, tracing, view, imageId } = await openBlankImage();
  const lengths = async () => (await view()).results.find(({ analysis }) => analysis === 'curves');
  await expect(call(curvesApi.measure, { imageId })).rejects.toThrow(/has no traces yet/);
  await draw([10, 10, 110, 10]);
  await call(curvesApi.measure, { imageId });
  await call(surveysApi.draw, {
    imageId,
    probe: 'square',
    design: { spacing: 40 },
    byHand: false,
    wantedCe: null,
    classes: ['All'],
  });
  expect(await lengths()).toMatchObject({ stale: false, headlines: [{ result: { estimate: 100 } }, {}] });
  await draw([10, 90, 40, 90]);
  expect((await lengths()).stale).toBe(true);
  expect((await tracing()).survey.outdated).toMatch(/The detection has changed/);
});
