import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

function findPackageRoot(folder: string): string {
  return existsSync(join(folder, 'package.json')) ? folder : findPackageRoot(dirname(folder));
}

const packageRoot = findPackageRoot(import.meta.dirname);

/** Whether this code runs from the bundle in `dist`, or straight from its source. */
export const isBundled = import.meta.dirname === join(packageRoot, 'dist');

/** A file that ships with the app, such as a migration or an example. */
export function assetPath(...parts: string[]): string {
  return join(packageRoot, ...parts);
}

/** Loads or resolves a package that stays outside the bundle. It must be listed under `dependencies`. */
export const requirePackage = createRequire(assetPath('package.json'));

export const APP_VERSION = (JSON.parse(readFileSync(assetPath('package.json'), 'utf8')) as { version: string }).version;
