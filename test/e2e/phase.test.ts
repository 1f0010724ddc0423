import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from '../support/scratch.ts';
import { examplePath, openApp } from './support/app.ts';

test('a stain is thresholded, then taught by painting, and reviewed with points', async () => {
  const folder = scratchFolder();
  const app = await openApp();
  const { page } = app;
  await app.createProject(join(folder, 'Stain.crofton'));
  await app.addImages(examplePath('ihc.png'));
  await app.goToStep('Detect');
  await app.button('Phase').click();
  await app.field('Kind of image').selectOption('dab');
  await app.button('Detect in this image').click();
  await app.see(/% of the area/);
  await app.screenshot('phase-1-threshold');

  await app.button('Teach by painting').click();
  await app.dragStage([0.2, 0.2], [0.4, 0.35]);
  await app.dragStage([0.56, 0.7], [0.64, 0.82]);
  await page.keyboard.press('2');
  await app.dragStage([0.32, 0.56], [0.45, 0.8]);
  await app.dragStage([0.8, 0.6], [0.85, 0.9]);
  await app.clickStage(0.3, 0.3);
  await app.see('5 strokes to learn from');
  await page.keyboard.press('Control+z');
  await app.see('4 strokes to learn from');
  await page.keyboard.press('l');
  await app.see('This is a preview');
  await app.button('Switch between light and dark').click();
  await app.screenshot('phase-2-painted');
  expect(await app.accessibilityFaults()).toEqual([]);
  await app.button('Detect in this image').click();
  await app.see(/% of the area/);

  await app.goToStep('Sample');
  await app.field('Spacing (px)').fill('50');
  await app.screenshot('phase-3-plan');
  await app.button('Draw the grid').click();
  await app.screenshot('phase-3-sample');
  await app.goToStep('Review');
  await app.see('field 1 of 4');
  await app.settle();
  const marks = page.getByRole('group', { name: 'Marker classes' }).locator('b');
  const before = Number(await marks.textContent());
  await app.clickStage(0.5, 0.5);
  await expect.poll(async () => Math.abs(Number(await marks.textContent()) - before), { timeout: 15_000 }).toBe(1);
  await app.screenshot('phase-4-review');
  await app.acceptRemainingFields();

  await app.goToStep('Results');
  await app.see('Points on the phase');
  await app.screenshot('phase-5-results');
  await app.button(/Over fields/).click();
  await app.button('Compute').click();
  await app.see('a spread between fields needs at least two');
  await app.button('Values counted elsewhere').click();
  await app.field('Area fraction of each field, in percent').fill('percent\n22\n18\n25\n20\n15');
  await app.button('Compute').click();
  await app.see('15.3 to 24.7%');
  await app.screenshot('phase-6-fields');
  expect(await app.accessibilityFaults()).toEqual([]);
  await app.button('Close').click();

  const report = String(await app.saveReport(/HTML|Web page/, join(folder, 'report.html')));
  expect(report).toContain('The phase was detected by a pixel classifier');
  expect(report).toContain('test points of a square grid');
  expect(report).toContain('5 fields counted elsewhere');

  await app.goToPage('Project');
  await app.button('Go blind').click();
  await app.button('Unblind').waitFor();
  await app.goToPage('Measure');
  await app.goToStep('Detect');
  await app.see('The detection is stored');
  expect(await page.getByText(/% of the area/).count()).toBe(0);
});
