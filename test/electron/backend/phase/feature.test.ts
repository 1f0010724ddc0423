import { join } from 'node:path';
import { expect, test } from 'vitest';
import { auditApi } from '../../../../src-core/contract/audit.ts';
import { detectionsApi } from '../../../../src-core/contract/detections.ts';
import { phaseApi } from '../../../../src-core/contract/phase.ts';
import { surveysApi } from '../../../../src-core/contract/surveys.ts';
import { openTestProject } from '../../../support/backend.ts';
import { writePicture } from '../../../support/texture-image.ts';

test('the reviewed images of a specimen are its fields, until one of them changes', async () => {
  const { call, view, addImage, folder } = await openTestProject();
  const imageIds = [];
  for (const percent of [20, 30]) {
    imageIds.push(
      await addImage(
        writePicture(join(folder, `${percent}.png`), 100, 100, (x) => (x < percent ? 200 : 9)),
        'Steel',
      ),
    );
  }
  const settings = { appearance: 'bright', threshold: null, smoothing: null };
  await call(detectionsApi.run, { imageIds, detector: 'phase', settings });
  const overFields = async () =>
    call(phaseApi.overFields, { specimenId: (await view()).specimens[0].id, entered: null });
  const stored = async () => (await view()).results.find(({ analysis }) => analysis === 'field-fractions');
  const grid = {
    probe: 'points',
    design: { spacing: 12, across: 10 },
    byHand: false,
    wantedCe: null,
    classes: ['All'],
  };
  for (const [i, imageId] of imageIds.entries()) {
    await expect(overFields()).rejects.toThrow(`"${20 + 10 * i}.png" has not been reviewed`);
    await call(surveysApi.draw, { imageId, ...grid });
    await call(surveysApi.accept, { surveyId: (await view()).images[i].measurements[0].survey.id, index: 0 });
  }
  await overFields();
  expect((await stored()).headlines[0].result.estimate).toBeCloseTo(0.25, 12);
  expect(await call(auditApi.verify)).toMatchObject({ ok: true });
  await call(surveysApi.draw, { imageId: imageIds[0], ...grid });
  expect((await stored()).stale).toBe(true);
});
