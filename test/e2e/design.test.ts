import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from '../support/scratch.ts';
import { examplePath, openApp } from './support/app.ts';

test('experiments on a detection are shown, reported and replayed, and a planned grid is reviewed', async () => {
  const folder = scratchFolder();
  const app = await openApp();
  const { page } = app;
  const choose = (name) =>
    page.getByRole('group', { name: 'Experiment' }).getByRole('button', { name, exact: true }).click();
  await app.createProject(join(folder, 'Design.crofton'));

  await app.goToPage('Design');
  await app.see('No such experiment yet');
  await app.screenshot('design-0-empty');
  await app.button('Simulate').click();
  await app.see('The test curve (1, 3, 4, 11): 72.91');
  await app.see('Estimates against the spacing of the grid');
  await app.screenshot('design-1-curve');

  await app.goToPage('Measure');
  await app.addImages(examplePath('practice-nuclei.png'));
  await app.goToStep('Detect');
  await app.button('Detect in this image').click();
  await app.see(/^\d+ particles$/);

  await app.goToPage('Design');
  await app.button('Simulate').click();
  await app.see(/The detection: \d+ particles/);
  await app.screenshot('design-2-spacing');
  expect(await app.accessibilityFaults()).toEqual([]);
  await choose('Placements');
  await app.field('Numbers of placements').fill('3, x');
  await app.button('Compare').click();
  await app.see('Give up to six numbers of placements');
  await app.field('Numbers of placements').fill('3, 5');
  await app.button('Compare').click();
  await app.see('Moving one offset and the angle');
  await app.screenshot('design-3-placements');
  await choose('Plan');
  await app.button('Find the design').click();
  await app.see('The best design for each number of placements');
  await app.screenshot('design-4-plan');
  await choose('Point sets');
  await app.button('Draw the sets').click();
  await app.see('no set has a worst-case error below 0.056846');
  await app.button('Switch between light and dark').click();
  await app.screenshot('design-5-point-sets');
  expect(await app.accessibilityFaults()).toEqual([]);
  await app.button('Switch between light and dark').click();

  await app.goToPage('Measure');
  await app.goToStep('Sample');
  const sideRatio = async () =>
    (await app.field('Frame side (px)').inputValue()) / (await app.field('Spacing (px)').inputValue());
  await app.see('Simulated on the detection with 10% of errors');
  const assumed = await sideRatio();
  await app.field('Errors expected in the detection (%)').fill('30');
  await app.see('Simulated on the detection with 30% of errors');
  expect(await sideRatio()).toBeGreaterThan(assumed);
  await app.screenshot('design-6-sample');
  await page.getByLabel('Count by hand').check();
  await app.see('Simulated on the detection, this grid reaches it');
  await app.screenshot('design-7-by-hand');
  await app.field('Spacing (px)').fill('6000');
  await app.field('Frame side (px)').fill('600');
  await app.see(/held the truth in only \d/);
  await app.screenshot('design-7-warning');
  await page.getByLabel('Count by hand').uncheck();

  await app.field('Spacing (px)').fill('600');
  await app.field('Frame side (px)').fill('100');
  await page.getByText('More options').click();
  await app.field('Placements').fill('3');
  await app.button('Draw the grid').click();
  await app.see('laid 3 times');
  await app.goToStep('Review');
  await app.acceptRemainingFields();
  await app.goToStep('Results');
  await app.see('in each of 3 placements (optimal point set)');
  await app.screenshot('design-8-results');

  const html = String(await app.saveReport('HTML report', join(folder, 'report.html')));
  for (const text of ['Precision against spacing', 'Placements at equal effort', 'Certified', 'placed 3 times'])
    expect(html).toContain(text);
  if (process.env.CROFTON_SCREENSHOTS)
    await app.saveReport('PDF report', join(process.env.CROFTON_SCREENSHOTS, `design-${Date.now()}.pdf`));
  await app.goToPage('Audit');
  await app.button('Verify the project').click();
  await app.see('Verified: the trail is whole');
});
