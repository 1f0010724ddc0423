import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from '../support/scratch.ts';
import { examplePath, openApp } from './support/app.ts';

test('a real micrograph goes through all seven steps, and everything outlives a killed backend', async () => {
  const folder = scratchFolder();
  const app = await openApp();
  const { page } = app;
  const marks = page.getByRole('group', { name: 'Marker classes' });
  await app.screenshot('count-0-welcome');
  await app.createProject(join(folder, 'Colon study.crofton'));
  await app.screenshot('count-0-empty');

  await app.addImages(examplePath('ihc.png'));
  await app.button('Measure a scale bar').click();
  await app.dragStage([0.3, 0.9], [0.5, 0.9]);
  await app.field('Length of the bar').fill('50');
  await app.screenshot('count-1-images');
  await app.button('Set scale').click();
  await app.see('a scale bar of 50 µm');
  await app.button('Type pixel size').click();
  await app.field('Pixel width').fill('0.5');
  await app.button('Set scale').click();
  await app.see('0.5 µm per pixel');

  await app.goToStep('Region');
  await app.see('65,536 µm²');
  await app.button('Polygon').click();
  for (const corner of [
    [0.12, 0.06],
    [0.88, 0.08],
    [0.89, 0.9],
    [0.4, 0.95],
    [0.11, 0.7],
  ])
    await app.clickStage(...corner);
  await page.keyboard.press('Enter');
  await app.see('Outline 1');
  await app.button('Cut a hole').click();
  await app.button('Rectangle').click();
  await app.whileHeld('images.setRegion', async () => {
    await app.dragStage([0.45, 0.45], [0.56, 0.58]);
    await app.dragStage([0.65, 0.25], [0.7, 0.3]);
  });
  await app.see('Hole 2');
  await page.keyboard.press('Control+z');
  await page.getByText('Hole 2').waitFor({ state: 'detached' });
  await app.see('Hole 1');
  await app.screenshot('count-2-region');

  await app.goToStep('Detect');
  await app.field('Kind of image').selectOption('histology');
  await app.see(/Preview: \d+ objects/);
  await app.screenshot('count-3-preview');
  await app.button('Detect in this image').click();
  const detected = Number(/\d+/.exec(await page.getByText(/^\d+ particles$/).textContent()));
  await app.screenshot('count-3-detect');

  await app.goToStep('Sample');
  await app.field(/^Precision wanted/).fill('-3');
  await app.see('The CE wanted must lie between 0 and 100%');
  await app.field(/^Precision wanted/).fill('5');
  await app.field('Spacing (µm)').fill('80');
  await app.field('Frame side (µm)').fill('90');
  await app.see('The frame is larger than its spacing');
  await app.field('Frame side (µm)').fill('40');
  await app.field('Marker classes').fill('negative, positive');
  await app.screenshot('count-4-plan');
  expect(await app.button('Next: Review').count()).toBe(0);
  await app.whileHeld('surveys.draw', () => app.button('Draw the grid').dblclick());
  await app.see(/\d+ frames to review/);
  await app.screenshot('count-4-sample');

  // The corner of the view is far from the marks of the frame, yet near enough to take a new one.
  await app.goToStep('Review');
  await app.see(/frame 1 of/);
  await app.settle();
  await page.keyboard.press('2');
  await app.clickStage(0.02, 0.02);
  await marks.getByRole('button', { name: 'positive 1' }).waitFor();
  // Ctrl+Z on a Russian keyboard.
  await page.dispatchEvent('[role=application]', 'keydown', { key: 'я', code: 'KeyZ', ctrlKey: true });
  await marks.getByRole('button', { name: 'positive 0' }).waitFor();
  // A click that has to wait keeps the class that was chosen when it was made, and the keys for redo undo nothing.
  await app.whileHeld('review.edit', async () => {
    await app.clickStage(0.02, 0.2);
    await page.keyboard.press('Control+z');
    await app.clickStage(0.02, 0.02);
    await page.keyboard.press('1');
    await page.keyboard.press('Control+Shift+z');
  });
  await marks.getByRole('button', { name: 'positive 1' }).waitFor();
  await app.button('Zoom in').click();
  for (const next of [2, 3, 4, 5]) {
    await page.keyboard.press('Enter');
    await app.see(`frame ${next} of`);
  }

  await app.button(/ihc\.png 4\//).waitFor();
  await app.restart();
  await app.button(/Colon study/).click();
  await app.see(/frame 5 of/);
  await app.screenshot('count-5-review');
  expect(await app.accessibilityFaults()).toEqual([]);
  await app.acceptRemainingFields();

  // One added mark, in frames that cover a quarter of the area, stands for four particles.
  await app.goToStep('Results');
  const number = page.getByRole('group', { name: 'Number', exact: true });
  expect(await number.textContent()).toContain(`Number${detected + 4}95% interval`);
  await app.see('Predictors of the sampling variance');
  await app.screenshot('count-6-results');
  const shown = await number.textContent();

  const pdf = await app.saveReport(
    'PDF report',
    join(process.env.CROFTON_SCREENSHOTS ?? folder, `count-${Date.now()}.pdf`),
  );
  expect(pdf.toString('latin1', 0, 5)).toBe('%PDF-');
  const html = String(await app.saveReport('HTML report', join(folder, 'report.html')));
  expect(html).toContain('side 40 µm, spacing 80 µm');
  expect(html).toContain('grids ever drawn on this picture: 1');
  await app.screenshot('count-7-report');

  await app.restart(join(folder, 'Colon study.crofton'));
  await app.see('0.5 µm per pixel');
  await app.goToStep('Region');
  await app.see('Hole 1');
  await app.goToStep('Results');
  expect(await number.textContent()).toBe(shown);
  await app.goToPage('Audit');
  await app.see(/Undid event \d+: Added a mark in frame 1/);
  await app.button('Verify the project').click();
  await app.see('Verified: the trail is whole');
  expect(html).toContain(await page.getByText(/^[0-9a-f]{64}$/).textContent());
  await app.screenshot('count-8-audit');

  await app.goToPage('Measure');
  await app.goToStep('Images');
  await app.field('Pixel width').fill('0.5');
  await app.field('Pixel height').fill('1');
  await app.button('Set scale').click();
  await app.button('Set it aside').click();
  await app.see('These pixels are not square');
  await app.see(/^\d+ µm, along x only$/);
});
