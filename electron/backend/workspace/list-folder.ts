import { readdir, stat } from 'node:fs/promises';
import { dirname, join, resolve, sep } from 'node:path';
import type { FolderListing } from '../../../src-core/contract/workspace.ts';
import { rethrowFileError } from '../files.ts';

const naturalOrder = new Intl.Collator('en', { numeric: true }).compare;

/** Windows hides a drive's own folders by an attribute that Node cannot read. Its bin holds deleted images. */
const HIDDEN = /^(\.|(\$RECYCLE\.BIN|System Volume Information|lost\+found)$)/i;

/** Folders first, then by name with numbers in order. Hidden entries are left out. */
export async function listFolder(folder: string): Promise<FolderListing> {
  const path = resolve(folder);
  const found = await readdir(path, { withFileTypes: true }).catch((error: unknown) =>
    rethrowFileError(error, 'read', path),
  );
  const entries = await Promise.all(
    found
      .filter(({ name }) => !HIDDEN.test(name))
      .map(async (entry) => {
        const entryPath = join(path, entry.name);
        const target = entry.isSymbolicLink() ? await stat(entryPath).catch(() => entry) : entry;
        return { name: entry.name, path: entryPath, isFolder: target.isDirectory() };
      }),
  );
  entries.sort((a, b) => Number(b.isFolder) - Number(a.isFolder) || naturalOrder(a.name, b.name));
  return { path, parent: dirname(path) === path ? null : dirname(path), separator: sep, entries };
}
