import { randomUUID } from 'node:crypto';
import { rename, rm, writeFile } from 'node:fs/promises';
import { InputError } from '../../src-core/errors.ts';

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'part of its path is not a folder',
  EISDIR: 'it is a folder',
  EEXIST: 'it already exists',
  EACCES: 'permission was denied',
  EPERM: 'permission was denied',
  EBUSY: 'another program has it open',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
  ENAMETOOLONG: 'its name is too long',
};

/** Throws a file system error again, as a sentence where the cause is one that the user can mend. */
export function rethrowFileError(error: unknown, verb: string, path: string): never {
  const cause = CAUSES[(error as NodeJS.ErrnoException).code ?? ''];
  throw cause ? new InputError(`Cannot ${verb} "${path}": ${cause}.`) : error;
}

/** Writes beside the target and then renames, so that a failure leaves an older file whole. */
export async function writeWholeFile(
  path: string,
  content: string | Uint8Array | Iterable<string | Uint8Array>,
): Promise<void> {
  const draft = `${path}.${randomUUID().slice(0, 8)}.part`;
  try {
    await writeFile(draft, content);
    await rename(draft, path);
  } catch (error) {
    await rm(draft, { force: true }).catch(() => undefined);
    rethrowFileError(error, 'write', path);
  }
}
