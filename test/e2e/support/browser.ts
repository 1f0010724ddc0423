import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome'];

/** The Chromium named in CROFTON_CHROMIUM, or on PATH, or else the Linux build that a package ships, or installed Chrome. */
export async function launchChromium() {
  const folders = process.env.PATH.split(delimiter);
  const onPath = NAMES.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
  const executablePath = process.env.CROFTON_CHROMIUM ?? onPath ?? (await packagedChromium());
  return chromium.launch({
    ...(executablePath ? { executablePath } : { channel: 'chrome' }),
    args: ['--disable-gpu', '--disable-quic'],
  });
}

async function packagedChromium() {
  if (process.platform !== 'linux') return undefined;
  return (await import('@sparticuz/chromium')).default.executablePath();
}
