import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { assetPath, requirePackage } from '../backend/assets.ts';
import { settingsFolder } from '../backend/workspace/preferences.ts';
import { warn } from './output.ts';

const DOWNLOAD_LIMIT_MS = 180_000;

/** Runs the desktop app until it is closed. Gives the reason if it could not be started. */
export async function runDesktopApp(projectPath: string | undefined, mayDownload: boolean): Promise<string | null> {
  if (process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY)
    return 'there is no display';
  const folder = electronPackageFolder();
  if (!folder) return 'Electron is not installed with this package';
  if (!electronRuntime(folder) && mayDownload) {
    warn("Downloading Electron's runtime, which is needed once.");
    spawnSync(process.execPath, [join(folder, 'install.js')], { stdio: 'ignore', timeout: DOWNLOAD_LIMIT_MS });
  }
  const runtime = electronRuntime(folder);
  if (!runtime) return `Electron's runtime ${mayDownload ? 'could not be' : 'has not been'} downloaded`;
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: undefined };
  const child = spawn(runtime, [assetPath(), ...(projectPath ? [projectPath] : [])], { stdio: 'inherit', env });
  const [code, signal] = await once(child, 'exit').catch(() => [null, 'an error']);
  return code === 0 || signal === 'SIGINT' || signal === 'SIGTERM'
    ? null
    : `Electron stopped with ${signal ?? `exit code ${code}`}`;
}

export function electronPackageFolder(): string | null {
  try {
    return dirname(requirePackage.resolve('electron/package.json'));
  } catch {
    return null;
  }
}

/** Found without importing the package, which would start a download. */
export function electronRuntime(packageFolder: string): string | null {
  const pointer = join(packageFolder, 'path.txt');
  const path = existsSync(pointer) && join(packageFolder, 'dist', readFileSync(pointer, 'utf8').trim());
  return path && existsSync(path) ? path : null;
}

/** Goes through a private file, because other users of the machine can read a command line, and the URL holds the token. */
export function openInBrowser(url: string): void {
  const page = join(settingsFolder(), `open-${process.pid}.html`);
  try {
    mkdirSync(settingsFolder(), { recursive: true });
    writeFileSync(page, `<!doctype html><meta http-equiv="refresh" content="0;url=${url}"><title>Crofton</title>`, {
      mode: 0o600,
    });
    process.once('exit', () => rmSync(page, { force: true }));
  } catch {
    return;
  }
  const opener =
    process.env.BROWSER ??
    ({ darwin: 'open', win32: 'explorer' } as Record<string, string>)[process.platform] ??
    'xdg-open';
  // Windows does not read the escapes of a file URL as UTF-8, so it would miss the folder of a user called José.
  const address = process.platform === 'win32' ? page : pathToFileURL(page).href;
  // If no browser starts, the printed address is still there to be opened by hand.
  spawn(opener, [address], { stdio: 'ignore', detached: true })
    .on('error', () => undefined)
    .unref();
}
