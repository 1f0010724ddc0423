import { createHash } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { auditApi } from '../../../../src-core/contract/audit.ts';
import { classifierApi } from '../../../../src-core/contract/classifier.ts';
import { detectionsApi } from '../../../../src-core/contract/detections.ts';
import { openTestProject } from '../../../support/backend.ts';
import { DISC_STROKES, writeRoughDiscs } from '../../../support/texture-image.ts';

test('strokes and the model are stored, and a detection names the model by the digest of its file', async () => {
  const { call, view, addImage, folder } = await openTestProject();
  const target = 'phase';
  writeRoughDiscs(join(folder, 'discs.png'));
  const imageId = await addImage(join(folder, 'discs.png'));
  const train = async () => (await call(classifierApi.train, { target, matchLevels: true })).model;
  await expect(train()).rejects.toThrow('Paint at least 10 pixels');
  for (const stroke of DISC_STROKES) await call(classifierApi.paint, { imageId, target, stroke });
  const { digest } = await train();

  const painted = await call(classifierApi.paint, { imageId, target, stroke: DISC_STROKES[0] });
  expect(painted.model.outdated).toBe(true);
  const erased = await call(classifierApi.erase, { imageId, target, which: 'last' });
  expect(erased).toMatchObject({ strokes: DISC_STROKES, model: { outdated: false } });
  expect((await train()).digest).toBe(digest);

  await call(detectionsApi.run, { imageIds: [imageId], detector: 'classified-phase', settings: { model: digest } });
  const [{ detection, detected }] = (await view()).images[0].measurements;
  expect(detection.method).toContain(`model ${digest.slice(0, 12)}`);
  expect(Math.abs(detected.total / (6 * Math.PI * 24 ** 2) - 1)).toBeLessThan(0.25);

  const path = join(folder, 'model.json');
  await expect(call(classifierApi.save, { target, path: join(folder, 'discs.png') })).rejects.toThrow('is an image of');
  await call(classifierApi.save, { target, path });
  expect(createHash('sha256').update(readFileSync(path)).digest('hex')).toBe(digest);
  await expect(call(classifierApi.load, { target: 'particles', path })).rejects.toThrow('was trained for phase');
  const model = JSON.parse(readFileSync(path, 'utf8'));
  model.network.weights.pop();
  writeFileSync(path, JSON.stringify(model));
  await expect(call(classifierApi.load, { target, path })).rejects.toThrow('is not a classifier');
  expect(await call(auditApi.verify)).toMatchObject({ ok: true });
});
