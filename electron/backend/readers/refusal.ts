import { basename } from 'node:path';
import { InputError, isInputError } from '../../../src-core/errors.ts';

/** Why a file cannot be read, worded to follow its name: "is cut short". */
export class Unreadable extends Error {}

const CONVERSION = 'convert it to OME-TIFF with Bio-Formats (bfconvert, or the exporter in Fiji)';

export function cutShort(): Unreadable {
  return new Unreadable('is cut short: part of its data is missing, so copy it again from its source');
}

export function damaged(detail: string): Unreadable {
  return new Unreadable(`is damaged: ${detail}`);
}

/** `what` follows the file's name: "uses JPEG 2000 compression". */
export function unsupported(what: string, advice: string = CONVERSION): Unreadable {
  return new Unreadable(`${what}, which Crofton cannot read: ${advice}`);
}

const SYSTEM_CAUSES = new Map([
  ['ENOENT', 'does not exist'],
  ['ENOTDIR', 'does not exist'],
  ['EACCES', 'cannot be read: permission is denied'],
  ['EPERM', 'cannot be read: permission is denied'],
]);

function causeOf(error: unknown): string {
  if (error instanceof Unreadable) return error.message;
  const { code = '', syscall } = (error ?? {}) as NodeJS.ErrnoException;
  if (syscall) return SYSTEM_CAUSES.get(code) ?? `cannot be read: the system reports ${code}`;
  return 'is damaged: its contents do not follow its format';
}

/** Runs `work`, and turns any failure into one sentence that names the file. */
export async function namingFile<T>(path: string, work: () => T | Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw isInputError(error) ? error : new InputError(`${basename(path)} ${causeOf(error)}.`, { cause: error });
  }
}
