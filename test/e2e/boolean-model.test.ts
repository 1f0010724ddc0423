import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from '../support/scratch.ts';
import { examplePath, openApp } from './support/app.ts';

test('a Boolean model is fitted, cancelled and simulated', async () => {
  const folder = scratchFolder();
  const app = await openApp();
  const { page } = app;
  await app.createProject(join(folder, 'Grains.crofton'));
  await app.addImages(examplePath('overlapping-grains.png'));
  await app.button('Boolean model').click();
  await page.getByText('No model has been fitted').waitFor();

  await page.getByText('More options').click();
  await app.field('Simulations').fill('999');
  await app.button('Fit the model').click();
  await page.getByText(/Simulation \d+ of 999/).waitFor();
  await app.button('Cancel').click();

  await app.field('Simulations').fill('19');
  await page.getByText('Priors', { exact: true }).click();
  await app.field('Gamma shape').fill('3');
  await app.button('Fit the model').click();
  const card = page.getByRole('article', { name: 'Boolean model: overlapping-grains.png' });
  await card.getByRole('img', { name: 'A simulation of the fitted model' }).waitFor();
  // The picture was drawn with 0.002259 grains per px².
  const tile = await card.getByRole('group', { name: 'Grains per area' }).innerText();
  expect(Math.abs(Number(/0\.\d+/.exec(tile)[0]) / 0.002259 - 1)).toBeLessThan(0.12);
  expect(await card.getByRole('row').count()).toBe(9);
  expect(await card.innerText()).toMatch(/The Boolean model (fits|does not fit) \(p = .*Gamma, mean .* shape 3/s);
  await app.screenshot('boolean-fit');
  expect(await app.accessibilityFaults()).toEqual([]);
  await app.button('Switch between light and dark').click();
  await card.getByText('The image against the model').evaluate((heading) => heading.scrollIntoView());
  await app.screenshot('boolean-curves');

  await page.getByText('Simulate an image', { exact: true }).click();
  await app.field('Side (px)').fill('300');
  await app.button('Simulate and save').click();
  await app.pickSavePath(join(folder, 'drawn.png'));
  await page
    .getByRole('article', { name: /True values.*drawn\.png/ })
    .getByText('470.5 px²')
    .waitFor();
  await app.screenshot('boolean-simulated');
});
