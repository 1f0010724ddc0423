import { decode } from 'fast-png';
import { fromArrayBuffer } from 'geotiff';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { choosePreset } from '../../../../electron/backend/detections/segment.ts';
import { auditApi } from '../../../../src-core/contract/audit.ts';
import { detectionsApi } from '../../../../src-core/contract/detections.ts';
import { imagesApi } from '../../../../src-core/contract/images.ts';
import { mapsApi } from '../../../../src-core/contract/maps.ts';
import { resultsApi } from '../../../../src-core/contract/results.ts';
import { mean } from '../../../../src-core/math/statistics.ts';
import { parseTable } from '../../../../src-core/tables/parse-table.ts';
import { openCountingProject } from '../../../support/reviewed-project.ts';

const layout = { cells: 16 };

test('a map of a review is stored, replays, and goes stale with its count', async () => {
  const { call, view, addReviewed, addDiscs, detect } = await openCountingProject();
  const source = (imageId) => ({ kind: 'review', imageId, target: 'particles' });
  await expect(call(mapsApi.make, { source: source(await addDiscs('other.png')) })).rejects.toThrow(
    'no finished review',
  );

  const { imageId } = await addReviewed();
  await call(mapsApi.make, { source: source(imageId), layout });
  const { resultId } = await call(mapsApi.make, { source: source(imageId), request: { family: 'idw' }, layout });
  await call(mapsApi.make, { source: { kind: 'particles', imageId, measure: 'diameter' }, layout });
  const maps = async () => (await view()).results.filter(({ analysis }) => analysis === 'map');
  expect((await maps()).map(({ title }) => title).sort()).toEqual([
    'Map of equivalent diameter',
    'Map of number per area',
  ]);
  const { layers, withheld } = await call(mapsApi.raster, { resultId });
  expect(layers.estimate.filter((value) => value !== null)).toHaveLength(16 * 12);
  expect(withheld).toEqual([expect.stringContaining('kriging variance is withheld')]);
  expect(await call(auditApi.verify)).toMatchObject({ ok: true });

  await detect(imageId, { split: 0 });
  expect((await maps()).map(({ stale }) => stale)).toEqual([true, true]);
});

test('a reviewed phase gives a map of its area fraction, shown in per cent', async () => {
  const { call, addDiscs, draw, acceptAll } = await openCountingProject();
  const imageId = await addDiscs();
  await call(detectionsApi.run, { imageIds: [imageId], detector: 'phase', settings: choosePreset('phase').settings });
  await acceptAll(await draw(imageId, { probe: 'points', design: { spacing: 5, across: 10 } }));
  const { resultId } = await call(mapsApi.make, { source: { kind: 'review', imageId, target: 'phase' }, layout });
  const { inputs, output } = await call(resultsApi.values, { resultId });
  const { values, noise } = inputs.samples;
  const pooled = mean(values.map((value, i) => value * noise.supports[i]));
  expect(pooled).toBeGreaterThan(0.05);
  expect(Math.abs(mean(output.estimate) - pooled)).toBeLessThan(0.01);
  expect(JSON.stringify(await call(resultsApi.blocks, { resultId, pictures: false }))).toContain('RMS error (%)');
});

test('exports hold the map where it lies on the image', async () => {
  const { call, folder, addDiscs } = await openCountingProject();
  const table = parseTable('x,y,v\n20,20,2020\n200,30,3200\n30,150,15030\n180,160,16180', 'plane.csv');
  const source = {
    kind: 'table',
    imageId: await addDiscs(),
    table,
    columns: { axes: ['x', 'y'], value: 'v', noisy: false },
  };
  const { resultId } = await call(mapsApi.make, {
    source,
    request: { family: 'power', drift: { kind: 'linear' } },
    layout,
  });
  const exported = async (name, layer = 'estimate') => {
    await call(mapsApi.export, { resultId, path: join(folder, name), layer });
    return readFileSync(join(folder, name));
  };

  // The values are x + 100y, and cells are 16 pixels wide.
  const tiff = await (await fromArrayBuffer(new Uint8Array(await exported('map.tif')).buffer)).getImage();
  const [pixels] = await tiff.readRasters();
  expect([tiff.getWidth(), tiff.getHeight(), pixels[0], pixels[17]]).toEqual([16, 12, 808, 2424]);
  const [across, per] = await tiff.fileDirectory.loadValue('XResolution');
  expect(per / across).toBe(16);
  expect(String(await exported('map.csv')).split('\r\n')[1]).toMatch(/^8,8,80(8|7\.9999).*,true$/);
  // The least value has the first colour of viridis.
  const png = decode(await exported('map.png'));
  const at = 3 * (14 * png.width + 15);
  expect([...png.data.subarray(at, at + 3)]).toEqual([0x44, 0x01, 0x54]);

  await expect(exported('error.tif', 'standardError')).rejects.toThrow('not valid anywhere');
  await expect(exported('discs.png')).rejects.toThrow('is an image of this project');

  await call(imagesApi.setScale, { imageIds: [source.imageId], scale: { x: 2, y: 2, unit: 'µm' }, source: 'typed' });
  await expect(exported('stale.csv')).rejects.toThrow('is stale');
});
