import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { writeDiscImage } from '../support/disc-image.ts';
import { scratchFolder } from '../support/scratch.ts';
import { examplePath, openApp } from './support/app.ts';

test('a sample is drawn and totalled, groups are compared, and probes are reviewed and reported', async () => {
  const [folder, app] = [scratchFolder(), await openApp()];
  const check = async (name) => {
    await app.screenshot(name);
    expect(await app.accessibilityFaults()).toEqual([]);
  };
  await app.createProject(join(folder, 'Study.crofton'));
  writeDiscImage(join(folder, 'discs.png'), { pitch: 64, radius: 16 });
  await app.addImages(join(folder, 'discs.png'));
  await app.goToStep('Detect');
  await app.button('Detect in this image').click();
  await app.see(/^48 particles$/);

  await app.goToPage('Sampling');
  await app
    .field('Units')
    .fill(['block,size', ...Array.from({ length: 40 }, (_, i) => `B${i + 1},${5 + ((i * i) % 23)}`)].join('\n'));
  await app.see('Exact variance of the total');
  await check('sampling-plan');
  await app.button('Draw the sample').click();
  await app.button('List to print').click();
  await app.pickSavePath(join(folder, 'list.pdf'));
  await app.see(/^Saved/);
  expect(readFileSync(join(folder, 'list.pdf'), 'latin1')).toMatch(/^%PDF/);
  await app.field('Measured values').fill('count\n3\n9\n4\n7\n5\n8\n6\n2\n10\n1');
  await app.button('Estimate the total').click();
  await app.page.getByRole('group', { name: 'Total count' }).getByText('220', { exact: true }).waitFor();
  await check('sampling-total');

  await app.goToPage('Probes');
  await app.field('Probe').selectOption('cycloids');
  await app.field('Field spacing (px)').fill('256');
  await app.field('Field side (px)').fill('200');
  await app.field('Line spacing (px)').fill('40');
  await app.field('Vertical axis (degrees)').fill('0');
  await check('probes-form');
  await app.button('Draw the test system').click();
  await app.see(/^field 1 of/);
  await check('probes-cycloids');
  await app.acceptRemainingFields();
  await app.field('Probe').selectOption('circle');
  await app.field('Profiles to sample').fill('4');
  await app.button('Draw the rays').click();
  await app.see('particle 1 of 4');
  await app.screenshot('probes-rays');
  await app.acceptRemainingFields();
  await app.button('Show the result').click();
  await app.see('The estimate for each particle');
  await check('probes-result');
  await app.button('From a table').click();
  await app.field('Probe').selectOption('frames');
  await app.field('Counts').fill('profiles,area (µm²)\n15,100\n25,300');
  await app.button('Estimate').click();
  await app.see('0.2 /µm²');
  await app.screenshot('probes-typed');

  await app.goToPage('Groups');
  await app.field(/^Group of/).fill('Control');
  await app.field(/^Group of/).press('Tab');
  await app.button('Compare groups').click();
  await app.see('has only one specimen');
  await app.screenshot('groups-project');
  await app.button('A table').click();
  const rows = [9.7, 10.4, 8.9, 9.9, 7.1, 8.2, 7.6, 6.9].map(
    (volume, i) => `M${i},${i < 4 ? 'Control' : 'Treated'},${volume},0.03`,
  );
  await app.field('Specimen values').fill(['specimen,group,volume (mm³),ce', ...rows].join('\n'));
  await app.button('Compare groups').click();
  await app.see('Treated is lower than Control');
  await app.button('Switch between light and dark').click();
  await check('groups');

  const report = String(await app.saveReport('HTML report', join(folder, 'report.html')));
  for (const text of ['Treated is lower', 'Units to measure', 'vertical axis 0°', 'Mean profile area'])
    expect(report).toContain(text);
});

test('rays in a stack are marked by focusing', async () => {
  const app = await openApp();
  await app.createProject(join(scratchFolder(), 'Stack.crofton'));
  await app.addImages(examplePath('practice-stack.tif'));
  await app.goToPage('Probes');
  await app.field('Probe').selectOption('sphere');
  await app.field(/^Plane \d+ of/).fill('20');
  await app.settle();
  await app.clickStage(0.5, 0.5);
  await app.see('1 pivot.');
  await app.screenshot('probes-pivots');
  await app.button('Draw the rays').click();
  await app.see('line 1 of 4');
  await app.settle();
  // Whatever the line's direction, the part in the pivot's plane passes the middle of the view.
  await app.clickStage(0.51, 0.51);
  await app.page.getByRole('button', { name: /Marks in this line 1/ }).waitFor();
  await app.page.keyboard.press('a');
  await app.see('Plane 22 of');
  await app.page.keyboard.press('Enter');
  await app.see('1 ray is unfinished');
  await app.screenshot('probes-stack');
});
