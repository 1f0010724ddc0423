import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { PRACTICE_STACK, practiceNuclei } from '../../src-core/sections/practice-stack.ts';
import { writeTiff } from '../electron/backend/readers/write-tiff.ts';
import { scratchFolder } from '../support/scratch.ts';
import { examplePath, openApp } from './support/app.ts';

const firstNumber = (text) => Number(/[\d,.]+/.exec(text)[0].replaceAll(',', ''));

function writeNucleusMask(folder) {
  const { width, height, zSlices, step } = PRACTICE_STACK;
  const nuclei = practiceNuclei();
  const pages = Array.from({ length: zSlices }, (_, z) => {
    const mask = new Uint8Array(width * height);
    for (const { centre, radii } of nuclei) {
      const [left, top] = centre.map((at) => Math.floor(at) - 6);
      for (let y = top; y < top + 13; y++) {
        for (let x = left; x < left + 13; x++) {
          if (Math.hypot(x + 0.5 - centre[0], y + 0.5 - centre[1], (z + 0.5) * step - centre[2]) < radii[0])
            mask[y * width + x] = 255;
        }
      }
    }
    return { width, height, blocks: [mask] };
  });
  writeFileSync(join(folder, 'nuclei.tif'), writeTiff(pages));
  return join(folder, 'nuclei.tif');
}

test('a stack gives a volume and a number, and a report compares two groups', async () => {
  const folder = scratchFolder();
  const path = join(folder, 'Organs.crofton');
  const app = await openApp();
  const { page } = app;
  const marks = page.getByRole('group', { name: 'Marker classes' }).locator('b');
  const marksAre = (count) => marks.filter({ hasText: new RegExp(`^${count}$`) }).waitFor();
  const task = (name) => page.getByRole('group', { name: 'Task' }).getByRole('button', { name }).click();
  async function estimateOf(quantity) {
    const text = await page.getByRole('article').first().innerText();
    return firstNumber(text.slice(text.indexOf(`\n${quantity}\n`)));
  }
  async function acceptAll() {
    const progress = page.getByRole('progressbar', { name: 'Accepted so far' });
    const [accepted, total] = await progress.evaluate(({ value, max }) => [value, max]);
    for (let done = accepted + 1; done <= total; done++) {
      await page.keyboard.press('Enter');
      if (done < total) await progress.and(page.locator(`[value="${done}"]`)).waitFor();
    }
    await app.see('Predictors of the sampling variance');
  }

  await app.createProject(path);
  await app.addImages(examplePath('practice-stack.tif'));
  await app.goToPage('Sections');
  expect(await app.field('Distance between slices (µm)').inputValue()).toBe('2');
  await app.button('Next plane').click();
  await app.see('Slice 22 of 40');
  await app.screenshot('sections-1-series');
  await app.button('Use this series').click();

  await app.field('Detection').selectOption({ label: 'Bright phase' });
  // The seed is fresh: with this spacing, about one in 20,000 misses the true volume by 5%.
  await app.field('Point spacing (µm)').fill('17');
  await page.getByText('How many sections are enough?').click();
  await app.screenshot('sections-2-plan');
  await app.button('Draw the sample').click();
  await app.see('field 1 of 10');
  for (const next of [2, 3, 4]) {
    await page.keyboard.press('Enter');
    await app.see(`field ${next} of 10`);
  }
  const detected = Number(await marks.textContent());
  await app.clickStage(0.5, 0.5);
  await marksAre(`(${detected - 1}|${detected + 1})`);
  await app.screenshot('sections-3-points');
  await page.keyboard.press('Control+z');
  await marksAre(detected);
  await acceptAll();
  // The drawn organ is an ellipsoid with the radii 86, 62 and 36 µm.
  expect((await estimateOf('Volume')) / ((4 / 3) * Math.PI * 86 * 62 * 36)).toBeCloseTo(1, 1);
  await app.screenshot('sections-4-volume');
  expect(await app.accessibilityFaults()).toEqual([]);

  await task('Number');
  await app.field('Sample every (slices)').fill('13');
  await app.field('Disector height (slices)').fill('13');
  await app.field('Frame spacing (µm)').fill('200');
  await app.field('Frame side (µm)').fill('200');
  await app.field('Detection').selectOption({ label: 'Fluorescence' });
  await app.screenshot('sections-5-plan');
  await app.button('Draw the sample').click();
  await app.see('Look-up: do not count');
  await page.keyboard.press('a');
  await app.see('Count here');
  await page.keyboard.press('Enter');
  await app.see('disector 2 of');

  await app.restart(path);
  await app.goToPage('Sections');
  await app.see('disector 2 of');
  await page.getByRole('application', { name: 'Image' }).waitFor();
  await page.keyboard.press('a');
  await app.see('Count here');
  await app.settle();
  const found = Number(await marks.textContent());
  await app.clickStage(0.5, 0.5);
  await marksAre(`(${found - 1}|${found + 1})`);
  await app.screenshot('sections-6-disector');
  expect(await app.accessibilityFaults()).toEqual([]);
  await page.getByText('Review against a mask').click();
  await app.button('Choose a mask').click();
  await app.pickFiles(writeNucleusMask(folder));
  await app.see('Count profile');
  // 120 nuclei were drawn, and these disectors fill the stack.
  expect(await estimateOf('Total number')).toBe(120);
  await app.screenshot('sections-7-number');
  await task('Volume');
  await page.getByRole('article', { name: /^Cavalieri volume/ }).waitFor();

  await task('From a table');
  const table = page.getByRole('textbox', { name: 'Table' });
  await table.fill('section,area\n1,4000\n2,9000\n4,8000\n5,3000');
  await app.field('Spacing of the sections (µm)').fill('20');
  await app.button('Estimate the volume').click();
  await app.button('Replace it').click();
  await app.see(/has a gap in the series, with no area for section 3/);
  for (const [name, middle] of [
    ['B', 17000],
    ['C', 6000],
    ['D', 8000],
  ]) {
    await table.fill(`section,area\n1,4000\n2,9000\n3,${middle}\n4,8000\n5,3000`);
    await app.field('For a new specimen (optional)').fill(name);
    await app.button('Estimate the volume').click();
    await app.see(`Cavalieri volume, ${name}`);
    expect(await estimateOf('Volume')).toBe(20 * (24000 + middle));
  }
  expect(await page.getByText(/has a gap in the series/).count()).toBe(0);
  await app.screenshot('sections-8-table');
  expect(await app.accessibilityFaults()).toEqual([]);

  await app.goToPage('Groups');
  for (const [specimen, group] of [
    ['[^BCD].*', 'Control'],
    ['B', 'Control'],
    ['C', 'Treated'],
    ['D', 'Treated'],
  ]) {
    const field = app.field(new RegExp(`^Group of ${specimen}$`));
    await field.fill(group);
    await field.press('Tab');
    await app.settle();
  }
  await app.field('Quantity').selectOption({ label: 'Volume (Cavalieri volume)' });
  await app.button('Compare groups').click();
  await app.see('Treated − Control');

  const report = String(await app.saveReport(/HTML/, join(folder, 'report.html')));
  for (const text of [
    'Group comparison: Volume',
    'Treated − Control',
    '620,000',
    'Area profile',
    'Optical disectors 26 µm high',
  ]) {
    expect(report).toContain(text);
  }
  if (process.env.CROFTON_SCREENSHOTS)
    await app.saveReport(/PDF/, join(process.env.CROFTON_SCREENSHOTS, `sections-${Date.now()}.pdf`));
});
