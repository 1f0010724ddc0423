import { expect, onTestFinished } from 'vitest';
import { launchChromium } from './browser.ts';
import { startServe } from './server.ts';
import { App } from './window.ts';

export { examplePath } from './window.ts';

/** The app in Chromium at 1366×768. The test fails if the page throws, or asks for anything beyond its own origin. */
export async function openApp(...serveArguments) {
  const [browser, server] = await Promise.all([launchChromium(), startServe(...serveArguments)]);
  const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
  page.setDefaultTimeout(Number(process.env.CROFTON_TEST_TIMEOUT ?? 60_000));
  const app = new App(page, server);
  const faults = [];
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('request', (request) => {
    if (!/^(data:|blob:|http:\/\/127\.0\.0\.1:)/.test(request.url())) faults.push(`Requested ${request.url()}`);
  });
  onTestFinished(async () => {
    await browser.close();
    await app.server.stop();
    expect(faults).toEqual([]);
  });
  await page.goto(server.url);
  return app;
}
