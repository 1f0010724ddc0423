import { statSync } from 'node:fs';
import { BinaryFile } from './binary-file.ts';
import { forgetBlocks } from './block-cache.ts';
import { dataBarRows } from './data-bar.ts';
import { describeImage } from './describe-image.ts';
import { parseFile } from './formats.ts';
import { readRegion } from './read-region.ts';
import type { ImageReader, Raster, ReadRequest } from './reader.ts';
import { namingFile, Unreadable } from './refusal.ts';
import { chooseSeries, splitSeriesPath } from './series.ts';
import type { StoredImage } from './stored-image.ts';
import { parseOmeZarr } from './zarr/ome-zarr.ts';
import { folderStore } from './zarr/store.ts';

const CACHED_IMAGES = 8;

export interface OpenImage extends ImageReader {
  readonly stored: StoredImage;
  /** Refuses an image of which some plane is missing. */
  verify(): Promise<void>;
}

/** No file handle is held between reads, so the user can move or replace a file that is on show. */
function parsePath(path: string): { stored: StoredImage; release: () => void } {
  const { file: onDisk, series } = splitSeriesPath(path);
  const status = statSync(onDisk);
  if (status.isDirectory()) return { stored: parseOmeZarr(folderStore(onDisk), series), release: () => {} };
  if (!status.isFile()) throw new Unreadable('is not an image file');
  const file = new BinaryFile(onDisk);
  try {
    const stored = parseFile(file, series);
    if (!stored.series) chooseSeries([''], series);
    const release = (): void => {
      stored.release?.();
      file.close();
    };
    return { stored, release };
  } finally {
    file.close();
  }
}

let openings = 0;

/** Opens an image by its content, whatever its name. The caller closes it. */
export function openImage(path: string): Promise<OpenImage> {
  return namingFile(path, async () => {
    const { stored, release } = parsePath(path);
    const cacheKey = `${openings++}:`;
    const read = (request: ReadRequest): Promise<Raster> =>
      namingFile(path, () => readRegion(stored, cacheKey, request)).finally(release);
    let info = describeImage(stored);
    if (stored.mayHaveDataBar)
      info = describeImage({ ...stored, specimenRows: info.height - (await dataBarRows({ info, read })) });
    const appearance = { palette: stored.palette, invertFrom: stored.invertFrom };
    const verify = (): Promise<void> => namingFile(path, () => stored.verify?.()).finally(release);
    return { stored, info, appearance, verify, read, close: async () => forgetBlocks(cacheKey) };
  });
}

const cache = new Map<string, { readonly stamp: string; readonly reader: OpenImage }>();

/** Changes whenever the file does. */
export function stampOf(file: string): string {
  const { ino, size, mtimeMs, ctimeMs } = statSync(file);
  return [ino, size, mtimeMs, ctimeMs].join();
}

/** This thread's reader of an image, opened anew if the file has changed. The caller does not close it. */
export async function cachedImage(path: string): Promise<OpenImage> {
  const stamp = await namingFile(path, () => stampOf(splitSeriesPath(path).file));
  const known = cache.get(path);
  const reader = known?.stamp === stamp ? known.reader : await openImage(path);
  cache.delete(path);
  cache.set(path, { stamp, reader });
  if (cache.size > CACHED_IMAGES) cache.delete([...cache.keys()][0]);
  return reader;
}
