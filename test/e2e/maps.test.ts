import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { mean } from '../../src-core/math/statistics.ts';
import { scratchFolder } from '../support/scratch.ts';
import { examplePath, openApp } from './support/app.ts';

test('a reviewed count becomes a density map, which is exported and found in the report', async () => {
  const folder = scratchFolder();
  const app = await openApp();
  const { page } = app;
  const readout = page.getByRole('group', { name: 'Under the cursor' });
  await app.createProject(join(folder, 'Maps.crofton'));
  await app.addImages(examplePath('practice-nuclei.png'));
  await app.button('Type pixel size').click();
  await app.field('Pixel width').fill('0.5');
  await app.button('Set scale').click();
  await app.see('0.5 µm per pixel');
  await app.goToStep('Detect');
  await app.button('Detect in this image').click();
  await app.see(/^\d+ particles$/);
  await app.goToStep('Sample');
  await app.field('Spacing (µm)').fill('72');
  await app.field('Frame side (µm)').fill('60');
  await app.button('Draw the grid').click();
  await app.see(/\d+ frames to review/);
  await app.goToStep('Review');
  await app.see(/frame 1 of/);
  await app.settle();
  await app.acceptRemainingFields();

  await app.goToPage('Maps');
  await app.see('No map yet');
  await app.button('Make the map').click();
  await app.see('Number per area (/mm²)');
  await app.settle();
  await page.mouse.move(...(await app.stagePoint(0.3, 0.65)));
  await readout.getByText(/^x [\d.]+; y [\d.]+ µm$/).waitFor();
  const [x, y, shown] = (await readout.textContent())
    .replaceAll(',', '')
    .match(/[\d.]+/g)
    .map(Number);
  await app.screenshot('maps-density');
  expect(await app.accessibilityFaults()).toEqual([]);
  // The readout is the exported estimate at that place, and the map's mean is near the 800 nuclei drawn on 512 × 384 µm.
  await app.button('Export CSV').click();
  await app.pickSavePath(join(folder, 'map.csv'));
  await app.see(/Saved .*map\.csv/);
  const lines = readFileSync(join(folder, 'map.csv'), 'utf8').trim().split('\n');
  const cells = lines.slice(1).map((line) => line.split(',').map(Number));
  expect(cells.find((cell) => Math.hypot(cell[0] - x, cell[1] - y) < 1)[2] * 1e6).toBeCloseTo(shown, -0.5);
  const total = mean(cells.map((cell) => cell[2])) * 512 * 384;
  expect(Math.abs(total / 800 - 1)).toBeLessThan(0.25);

  await app.field('Layer').selectOption('standardError');
  await app.see('Kriging standard error (/mm²)');
  await app.screenshot('maps-error');
  await app.button('Export TIFF').click();
  await app.pickSavePath(join(folder, 'error.tif'));
  await app.see(/Saved .*error\.tif/);
  expect(readFileSync(join(folder, 'error.tif'), 'latin1')).toContain('unit=micron');
  await app.button('Variogram and checks').click();
  await app.see('Leave-one-out errors');
  await app.screenshot('maps-details');

  await page.emulateMedia({ colorScheme: 'dark' });
  await app.field('Data').selectOption('table');
  await app.field('Table').fill('x,y,value\n0,0,1\n1,0,1\n0,1,1\n1,1,2\n1.5,0.5,2');
  await app.field('Method').selectOption('power');
  await app.button('Make the map').click();
  await page.getByRole('application', { name: 'Map' }).hover();
  await readout.getByText(/^x 0\.7\d*; y 0\.[45]/).waitFor();
  await app.screenshot('maps-table');
  expect(await app.accessibilityFaults()).toEqual([]);

  const html = String(await app.saveReport('HTML report', join(folder, 'report.html')));
  expect(html).toContain('Map of number per area: practice-nuclei.png');
  expect(html).toContain('aria-label="Kriging standard error"');
  expect(html).toContain('The reviewed count in each of');
});
