import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';

const folder = resolve(process.env.CROFTON_DATA ?? join(import.meta.dirname, '../../../shared/data'));

/** A path inside the validation data, which is not part of the project: see docs/validation.md. */
export function dataPath(...parts) {
  if (!existsSync(folder)) throw new Error(`No validation data at ${folder}. Set CROFTON_DATA to its folder.`);
  return join(folder, ...parts);
}
