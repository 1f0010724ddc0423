import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { modelCovering } from '../../../../src-core/boolean-model/model.ts';
import { simulate } from '../../../../src-core/boolean-model/simulate.ts';
import { auditApi } from '../../../../src-core/contract/audit.ts';
import { booleanApi } from '../../../../src-core/contract/boolean-model.ts';
import { detectionsApi } from '../../../../src-core/contract/detections.ts';
import { imagesApi } from '../../../../src-core/contract/images.ts';
import { reportsApi } from '../../../../src-core/contract/reports.ts';
import { resultsApi } from '../../../../src-core/contract/results.ts';
import { createRandom } from '../../../../src-core/random/generator.ts';
import { openTestProject } from '../../../support/backend.ts';
import { grainOf, pixelsOf, SQUARE_PIXEL } from '../../../support/boolean-images.ts';
import { crofton, croftonJson } from '../../../support/cli.ts';
import { writeDiscImage } from '../../../support/disc-image.ts';
import { scratchFolder } from '../../../support/scratch.ts';
import { writeTiff } from '../readers/write-tiff.ts';

const options = { simulations: 5 };

test('a mask and its detected phase give one fit, which is stored, goes stale and replays', async () => {
  const { call, folder, view, addImage } = await openTestProject();
  const simulation = { side: 256, coverage: 0.4, grain: grainOf(6) };
  const simulated = async (name) => (await call(booleanApi.simulate, { path: join(folder, name), simulation })).imageId;
  const [imageId, other] = [await simulated('a.png'), await simulated('b.png')];
  await expect(simulated('a.png')).rejects.toThrow(/is an image of this project/);
  const fit = async (request) => call(resultsApi.values, await call(booleanApi.fit, { options, ...request }));
  const fits = async () => (await view()).results.filter(({ analysis }) => analysis === 'boolean');

  await call(imagesApi.setRegion, { imageId, region: { outlines: [[10, 20, 250, 20, 250, 220, 10, 220]], holes: [] } });
  const direct = await fit({ imageIds: [imageId] });
  expect(direct.output.descriptors.area).toBe(240 * 200);
  const settings = { appearance: 'bright', threshold: null, smoothing: 0 };
  await call(detectionsApi.run, { imageIds: [imageId], detector: 'phase', settings });
  expect((await fits())[0].stale).toBe(true);
  const detected = await fit({ imageIds: [imageId] });
  expect(detected.inputs.images[0]).toMatchObject({ detected: true, set: { width: 240, height: 200 } });
  expect(detected.output.intensity.estimate).toBe(direct.output.intensity.estimate);
  expect(await fits()).toHaveLength(1);

  const pooled = await fit({ imageIds: [imageId, other] });
  expect(pooled.output.descriptors.area).toBe(240 * 200 + 256 ** 2);
  await call(imagesApi.setScale, { imageIds: [other], scale: { x: 2, y: 2, unit: 'µm' }, source: 'a test' });
  expect((await fits()).map(({ imageId: own, stale }) => [own, stale]).sort()).toEqual(
    [
      [null, true],
      [imageId, false],
    ].sort(),
  );
  await expect(fit({ imageIds: [imageId, other] })).rejects.toThrow(/"b.png" has another pixel size/);

  writeDiscImage(join(folder, 'grey.png'));
  const grey = await addImage(join(folder, 'grey.png'));
  await expect(fit({ imageIds: [grey] })).rejects.toThrow(/"grey.png" has more than two values/);
  const report = join(folder, 'report.html');
  await call(reportsApi.write, { path: report, session: '' });
  expect(readFileSync(report, 'utf8')).toMatch(/Boolean model of 2 images.*The methods side by side/s);
  expect(await call(auditApi.verify)).toMatchObject({ ok: true, problems: [] });
});

test('the command fits what the simulator drew, and refuses a bad prior', async () => {
  const path = join(scratchFolder(), 'grains.png');
  const truth = await croftonJson('boolean-image', path, '--side', 400, '--mean-radius', 5, '--seed', 1);
  const fit = await croftonJson(
    'boolean',
    path,
    '--simulations',
    5,
    '--seed',
    1,
    '--pixel-size',
    '2um',
    '--method',
    'minkowski',
  );
  expect(Math.abs((4 * fit.intensity.estimate) / truth.intensity - 1)).toBeLessThan(0.15);
  expect(fit.methods.minkowski.meanArea).toBe(fit.meanArea.estimate);
  expect(fit).toMatchObject({ meanArea: { unit: 'µm²' }, fit: { verdict: expect.stringMatching(/too few/) }, seed: 1 });
  const refused = await crofton('boolean', path, '--prior-shape', 0);
  expect(refused).toMatchObject({ code: 2, stderr: expect.stringMatching(/shape numbers of a prior/) });
});

test('the command takes the non-zero pixels of a mask that shows zero as white', async () => {
  const set = simulate(modelCovering(0.3, grainOf(4)), { width: 128, height: 128 }, SQUARE_PIXEL, createRandom(1));
  const [pixels, path] = [pixelsOf(set), join(scratchFolder(), 'mask.tif')];
  writeFileSync(
    path,
    writeTiff([{ width: 128, height: 128, valueAt: (x, y) => pixels[128 * y + x], tags: { 262: 0 } }]),
  );
  const { stdout, stderr } = await crofton('boolean', path, '--simulations', 5, '--seed', 1, '--json');
  expect(JSON.parse(stdout).coverage.estimate).toBeCloseTo(pixels.filter(Boolean).length / 128 ** 2, 12);
  expect(stderr).toContain('does not show zero as black');
});
