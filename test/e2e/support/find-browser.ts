import { findChromium } from './browser.ts';

/** Runs once before the browser tests, since two of them must not unpack the packaged Chromium at the same time. */
export async function setup() {
  const path = await findChromium();
  if (path) process.env.CROFTON_CHROMIUM = path;
}
