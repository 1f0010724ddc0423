import { realpath, stat } from 'node:fs/promises';
import { basename } from 'node:path';
import { isImagePath } from '../readers/file-types.ts';
import { listFolder } from '../workspace/list-folder.ts';

export interface FoundImage {
  readonly path: string;
  /** The folder that it was found in, when a folder was searched. */
  readonly folderName?: string;
}

/** The images under a folder. Anything else is passed on as it is, so that a reader can say what is wrong with it. */
export function findImages(path: string): Promise<FoundImage[]> {
  return search({ path }, new Set());
}

async function search(candidate: FoundImage, visited: Set<string>): Promise<FoundImage[]> {
  const { path } = candidate;
  const isFolder = (await stat(path).catch(() => null))?.isDirectory();
  if (!isFolder || /\.zarr$/i.test(path)) return [candidate];
  // Some virtual drives of Windows have no real paths.
  const realFolder = await realpath(path).catch(() => path);
  if (visited.has(realFolder)) return [];
  visited.add(realFolder);
  const found: FoundImage[] = [];
  for (const entry of (await listFolder(path)).entries) {
    // The root of a drive has no name.
    const inner = { path: entry.path, folderName: basename(path) || undefined };
    // One closed folder must not end the search: Windows keeps some in every user's Documents.
    if (entry.isFolder || isImagePath(entry.path)) found.push(...(await search(inner, visited).catch(() => [inner])));
  }
  return found;
}
