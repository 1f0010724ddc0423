import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome'];

/** The Chromium named in CROFTON_CHROMIUM, or on PATH, or else the Linux build that a package ships. */
export async function findChromium() {
  const folders = process.env.PATH.split(delimiter);
  const onPath = NAMES.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
  const found = process.env.CROFTON_CHROMIUM ?? onPath;
  if (found || process.platform !== 'linux') return found;
  return (await import('@sparticuz/chromium')).default.executablePath();
}

/** With no Chromium to be found, the installed Chrome. */
export async function launchChromium() {
  const executablePath = await findChromium();
  return chromium.launch({
    ...(executablePath ? { executablePath } : { channel: 'chrome' }),
    args: ['--disable-gpu', '--disable-quic'],
  });
}
