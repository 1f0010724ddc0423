import { readFileSync, renameSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { writeDiscImage } from '../support/disc-image.ts';
import { DESIGN, openCountingProject } from '../support/reviewed-project.ts';
import { openApp } from './support/app.ts';

test('a study is run by protocol, reviewed blind, signed off and relinked in the window', async () => {
  const { addReviewed, backend, folder, path } = await openCountingProject();
  await addReviewed('control.png', `Control mouse ${'_0123456789'.repeat(14)}`);
  backend.workspace.close();
  writeDiscImage(join(folder, 'knockout.png'), { shade: 150 });
  const app = await openApp(path);
  const { page } = app;

  await app.goToPage('Project');
  await app.field(/Save the settings/).fill('Nuclei');
  await app.button('Save protocol').click();
  await app.goToPage('Measure');
  await app.addImages(join(folder, 'knockout.png'));
  await app.goToPage('Project');
  await app.see(`every ${DESIGN.spacing} px`);
  await app.button('Apply to new images').click();
  await app.see('1 image ready for review');
  expect((await app.button(/^Sign off Control/).boundingBox()).x).toBeLessThan(1366);
  await app.screenshot('study-project');
  expect(await app.accessibilityFaults()).toEqual([]);

  await app.button('Go blind').click();
  await app.button('Unblind').waitFor();
  await app.goToPage('Measure');
  await app.button(/^Blind image \d 0\//).click();
  await app.goToStep('Detect');
  await app.field('Sensitivity').fill('60');
  await app.see('This is a preview');
  await app.goToStep('Sample');
  await app.button('Plan another grid').click();
  await app.field(/^Count by hand/).check();
  // No simulation is made for so coarse a CE, so the probe's own note shows.
  await app.field(/^Precision wanted/).fill('90');
  await app.see('This assumes that the detection is roughly right');
  await app.goToStep('Review');
  await app.see(/frame 1 of/);
  await app.settle();
  await app.acceptRemainingFields();
  await app.screenshot('study-blind');
  expect(await page.content()).not.toMatch(/knockout|Control mouse|provisional/);
  await app.goToStep('Results');
  await app.see('Hidden in blind mode');

  await app.goToPage('Project');
  await app.button('Unblind').click();
  await app.field(/^Reason/).fill('all images are reviewed');
  await page.keyboard.press('Enter');
  await app.button('Sign off Specimen 1').click();
  await app.see(/Signed off by/);

  mkdirSync(join(folder, 'moved'));
  renameSync(join(folder, 'control.png'), join(folder, 'moved', 'renamed.png'));
  await page.reload();
  await app.button('Find moved images').click();
  await app.button('Choose this folder').click();
  await page.getByRole('application', { name: 'Image' }).waitFor();

  await app.goToPage('Audit');
  await app.field('Words').fill('unblinded');
  await expect.poll(() => page.getByRole('row').count(), { timeout: 30_000 }).toBe(2);
  await app.button('Export CSV').click();
  await app.pickSavePath(join(folder, 'trail.csv'));
  await app.see(`Saved ${folder}`);
  expect(readFileSync(join(folder, 'trail.csv'), 'utf8').trim().split('\n')).toEqual([
    expect.any(String),
    expect.stringContaining('all images are reviewed'),
  ]);
  await app.field('Words').fill('');
  await app.button('Verify the project').click();
  await app.see('Verified: the trail is whole');
  await app.screenshot('study-audit');
  expect(await app.accessibilityFaults()).toEqual([]);
});
