import { statSync } from 'node:fs';
import { BinaryFile } from './binary-file.ts';
import { forgetBlocks } from './block-cache.ts';
import { describeImage } from './describe-image.ts';
import { parseImage } from './formats.ts';
import { readRegion } from './read-region.ts';
import type { ImageReader } from './reader.ts';
import { namingFile, Unreadable } from './refusal.ts';
import type { StoredImage } from './stored-image.ts';

const CACHED_IMAGES = 8;

export interface OpenImage extends ImageReader {
  readonly stored: StoredImage;
}

let openings = 0;

/** Opens an image by its content, whatever its name. The caller closes it. */
export function openImage(path: string): Promise<OpenImage> {
  return namingFile(path, () => {
    if (!statSync(path).isFile()) throw new Unreadable('is not an image file');
    const file = new BinaryFile(path);
    let stored: StoredImage | undefined;
    const release = (): void => {
      stored?.close?.();
      file.close();
    };
    try {
      const image = (stored = parseImage(file));
      const cacheKey = `${openings++}:`;
      return {
        stored,
        info: describeImage(image),
        appearance: { palette: image.palette, invertFrom: image.invertFrom },
        // No handle is held between reads, so the user can move or replace a file that is on show.
        read: (request) => namingFile(path, () => readRegion(image, cacheKey, request)).finally(release),
        close: async () => forgetBlocks(cacheKey),
      };
    } finally {
      release();
    }
  });
}

const cache = new Map<string, { readonly stamp: string; readonly reader: ImageReader }>();

function stampOf(path: string): string {
  const { ino, size, mtimeMs, ctimeMs } = statSync(path);
  return [ino, size, mtimeMs, ctimeMs].join();
}

/** This thread's reader of an image, opened anew if the file has changed. The caller does not close it. */
export async function cachedImage(path: string): Promise<ImageReader> {
  const stamp = await namingFile(path, () => stampOf(path));
  const known = cache.get(path);
  const reader = known?.stamp === stamp ? known.reader : await openImage(path);
  cache.delete(path);
  cache.set(path, { stamp, reader });
  if (cache.size > CACHED_IMAGES) cache.delete([...cache.keys()][0]);
  return reader;
}
