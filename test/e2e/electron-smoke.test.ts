import { join } from 'node:path';
import { _electron } from 'playwright-core';
import { expect, onTestFinished, test } from 'vitest';
import { electronPackageFolder, electronRuntime } from '../../electron/cli/desktop.ts';

const runtime = electronRuntime(electronPackageFolder());

test('the real Electron opens the example and shows its tiles', async ({ skip }) => {
  skip(!runtime, "Electron's runtime is not installed");
  const app = await _electron.launch({ executablePath: runtime, args: [join(import.meta.dirname, '../..')] });
  onTestFinished(() => app.close());
  const page = await app.firstWindow();
  page.setDefaultTimeout(120_000);
  const tile = page.waitForResponse(/api\/tile/);
  await page.getByRole('button', { name: /Open the example/ }).click();
  expect((await tile).status()).toBe(200);
  expect(
    await page.evaluate(() => [location.protocol, typeof window.croftonDesktop.pathOf, typeof window.require]),
  ).toEqual(['crofton:', 'function', 'undefined']);
});
