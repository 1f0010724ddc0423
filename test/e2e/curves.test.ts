import { join } from 'node:path';
import { expect, test } from 'vitest';
import { arc, writeCurveImage } from '../support/curve-image.ts';
import { scratchFolder } from '../support/scratch.ts';
import { openApp } from './support/app.ts';

test('an image of curves is traced, edited, reviewed and reported', async () => {
  const folder = scratchFolder();
  const app = await openApp();
  const { page } = app;
  const curves = [
    [60, 256, 452, 256],
    arc(130, 120, 60),
    arc(370, 130, 70, 0, 4),
    [80, 340, 200, 460],
    arc(360, 400, 80, 3, 5),
  ];
  await app.createProject(join(folder, 'Fibres.crofton'));
  await app.addImages(writeCurveImage(join(folder, 'fibres.png'), curves, { width: 512, height: 512 }));

  await app.goToStep('Detect');
  await app.button('Curves').click();
  await app.see('Preview: 5 objects');
  await app.button('Detect in this image').click();
  await app.see(/ in 5 curves/);
  await app.screenshot('curves-1-detect');

  // The straight curve runs through the middle of the view.
  await app.button('Edit the traces').click();
  await app.settle();
  await app.button('Split').click();
  await app.clickStage(0.5, 0.5);
  await app.see(/ in 6 curves/);
  await app.button('Delete').click();
  await app.clickStage(0.55, 0.5);
  await app.see(/ in 5 curves/);
  await page.keyboard.press('Control+z');
  await app.see(/ in 6 curves/);
  await app.settle();
  await app.button('Join').click();
  await app.clickStage(0.497, 0.5);
  await app.clickStage(0.503, 0.5);
  await app.see(/ in 5 curves/);
  await app.button('Draw').click();
  await app.dragStage([0.45, 0.6], [0.52, 0.9]);
  await app.see(/ in 6 curves/);
  await app.screenshot('curves-2-edit');
  expect(await app.accessibilityFaults()).toEqual([]);
  await app.button('Undo').click();
  await app.see(/ in 5 curves/);
  await app.button('Back to the settings').click();

  await app.button('Detect in this image').click();
  await app.button('Detect in this image').and(page.locator(':disabled')).waitFor();
  await app.settle();
  await app.button('Edit the traces').click();
  await app.button('Undo').click();
  await app.settle();
  await app.button('Back to the settings').click();

  await app.button('Lengths and directions').click();
  await app.see('Rose of directions');
  await app.see('5: 5 whole, 1 with a closed loop');
  await app.screenshot('curves-3-lengths');
  expect(await app.accessibilityFaults()).toEqual([]);
  await app.button('Close').click();

  await app.goToStep('Sample');
  await app.field('Spacing (px)').fill('60');
  await app.screenshot('curves-4-plan');
  await app.button('Draw the grid').click();
  await app.see(/\d+ fields? to review/);
  await app.goToStep('Review');
  await app.see(/field 1 of/);
  await app.screenshot('curves-5-review');
  await app.acceptRemainingFields();

  // Nothing was corrected, so the estimate is the traced length: 392 + 120π + 280 + 120√2 + 160 = 1379 pixels.
  await app.goToStep('Results');
  const shown = await page.getByRole('group', { name: 'Length', exact: true }).textContent();
  expect(Math.abs(Number(/Length([\d,]+)/.exec(shown)[1].replace(',', '')) - 1379)).toBeLessThan(14);
  await app.screenshot('curves-6-results');
  const html = String(await app.saveReport('HTML report', join(folder, 'report.html')));
  for (const text of ['Buffon–Steinhaus', 'corrected by hand, in 2 edits', 'cavalieri-rough', 'Rose of directions'])
    expect(html).toContain(text);

  await app.goToStep('Detect');
  await app.button('Practise on a test curve').click();
  await app.field('Turns').fill('1, 6');
  await app.see('37.9614 µm');
  await app.see('D5 (5 mirror lines');
  await app.screenshot('curves-7-test-curve');
  await app.button('Add as a practice image').click();
  await app.see('curve-1-6.png');
  await app.button('Detect in this image').click();
  await app.see(/3[78]\.\d+ µm in/);
  await app.screenshot('curves-8-practice');
});
