import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readAnnotations } from '../../electron/backend/annotations/read-annotations.ts';
import { writeAnnotations } from '../../electron/backend/annotations/write-annotations.ts';
import { profileShape } from '../../src-core/geometry/shape.ts';
import { writeDiscImage } from '../support/disc-image.ts';
import { scratchFolder } from '../support/scratch.ts';
import { openApp } from './support/app.ts';

const circle = ({ x, y }) =>
  Array.from({ length: 24 }, (_, i) => [x + 7 * Math.cos((i * Math.PI) / 12), y + 7 * Math.sin((i * Math.PI) / 12)]);
const feature = (objectType, ring) => ({
  geometry: { type: 'Polygon', coordinates: [ring] },
  properties: { objectType },
});

test('files from other programs give the region, the detection and the review', async () => {
  const folder = scratchFolder();
  const file = (name) => join(folder, name);
  const centres = writeDiscImage(file('discs.png'));
  const found = centres.filter((_, i) => i % 5 > 0).map((centre) => profileShape([circle(centre).flat()]));
  await writeAnnotations(file('discs_cp_masks.png'), found, { size: { width: 256, height: 192 }, scale: null });
  const tissue = feature('annotation', [
    [2, 2],
    [224, 2],
    [224, 190],
    [2, 190],
  ]);
  const features = [tissue, ...centres.map((centre) => feature('cell', circle(centre)))];
  writeFileSync(file('qupath.geojson'), JSON.stringify({ features }));

  const app = await openApp();
  await app.createProject(file('Study.crofton'));
  await app.addImages(file('discs.png'));

  await app.goToStep('Region');
  await app.button('Import a region').click();
  await app.pickFiles(file('qupath.geojson'));
  await app.field(/^cell/).uncheck();
  await app.see('Preview: 1 object.');
  await app.screenshot('annotations-1-region');
  await app.button('Use as the region').click();
  await app.see('41,736 px²');

  await app.goToStep('Detect');
  await app.page.getByText('Import or export').click();
  await app.button('Import a detection').click();
  await app.pickFiles(file('discs_cp_masks.png'));
  await app.see('Preview: 38 objects.');
  await app.screenshot('annotations-2-preview');
  expect(await app.accessibilityFaults()).toEqual([]);
  await app.button('Use as the detection').click();
  await app.see('imported from "discs_cp_masks.png"');
  await app.page.getByText('Import or export').click();
  await app.field('Export as').selectOption('zip');
  await app.screenshot('annotations-3-detection');
  await app.button('Export').click();
  await app.pickSavePath(file('RoiSet.zip'));
  await app.see(`Saved ${file('RoiSet.zip')}`);
  expect((await readAnnotations(file('RoiSet.zip'))).shapes).toHaveLength(38);

  await app.goToStep('Sample');
  await app.field('Spacing (px)').fill('100');
  await app.field('Frame side (px)').fill('100');
  await app.button('Draw the grid').click();
  await app.see(/\d+ frames to review/);
  await app.goToStep('Review');
  await app.page.getByText('Review against a file').click();
  await app.button('Choose a reference').click();
  await app.pickFiles(file('qupath.geojson'));
  await app.field(/^annotation/).uncheck();
  await app.see('Preview: 48 objects.');
  await app.button('Switch between light and dark').click();
  await app.screenshot('annotations-4-reference');
  expect(await app.accessibilityFaults()).toEqual([]);
  await app.button('Use as the reviewer').click();
  await app.see('The review is complete');
  await app.page.getByRole('img', { name: /^Map of the grid: (\d+) of \1 accepted/ }).waitFor();
  await app.screenshot('annotations-5-reviewed');

  // Seven of the eight columns of six discs lie in the region, and the frames leave no gaps.
  await app.goToStep('Results');
  expect(await app.page.getByRole('group', { name: 'Number', exact: true }).textContent()).toContain('Number42');
  await app.goToPage('Audit');
  await app.see('from "qupath.geojson" (GeoJSON; without "cell"; SHA-256');
  await app.screenshot('annotations-6-audit');
});
