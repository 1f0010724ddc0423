import { createRequire } from 'node:module';
import { basename, join } from 'node:path';
import manifest from '../../package.json' with { type: 'json' };

export const APP_VERSION = manifest.version;

/** Whether this code runs from the bundle in `dist`, or straight from its source. */
export const isBundled = basename(import.meta.dirname) === 'dist';

const packageRoot = join(import.meta.dirname, isBundled ? '..' : '../..');

/** A file that ships with the app, such as a migration or an example. */
export function assetPath(...parts: string[]): string {
  return join(packageRoot, ...parts);
}

/** A file that the installers keep outside Electron's archive, because workers or native code must load it. */
export function unpackedPath(...parts: string[]): string {
  return join(packageRoot.replace(/app\.asar$/, 'app.asar.unpacked'), ...parts);
}

/** Loads or resolves a package that stays outside the bundle. It must be listed under `dependencies`. */
export const requirePackage = createRequire(unpackedPath('dist', 'worker.cjs'));
