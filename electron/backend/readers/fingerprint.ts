import { createHash } from 'node:crypto';
import { statSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { relative, sep } from 'node:path';
import type { Progress } from '../../../src-core/analysis/analysis.ts';
import { stampOf } from './open-image.ts';
import { splitSeriesPath } from './series.ts';
import type { StoredImage } from './stored-image.ts';

const PIECE_BYTES = 2 ** 20;
/** A file this large is not hashed again for each of its series. */
const REMEMBERED_BYTES = 2 ** 26;

export interface Fingerprint {
  readonly sha256: string;
  readonly bytes: number;
}

let lastLarge: { readonly stamp: string; readonly sha256: string } | undefined;

/** Reads the next piece while it hashes the last. */
async function hashFile(path: string, size: number, advance: (bytes: number) => void): Promise<string> {
  const stamp = `${path} ${stampOf(path)}`;
  if (lastLarge?.stamp === stamp) return lastLarge.sha256;
  const hash = createHash('sha256');
  const buffers = [0, 1].map(() => Buffer.allocUnsafe(Math.min(PIECE_BYTES, size + 1)));
  const handle = await open(path);
  try {
    for (let turn = 1, piece = await handle.read(buffers[0]); piece.bytesRead > 0; turn++) {
      const next = handle.read(buffers[turn % 2]);
      hash.update(piece.buffer.subarray(0, piece.bytesRead));
      advance(piece.bytesRead);
      piece = await next;
    }
  } finally {
    await handle.close();
  }
  const sha256 = hash.digest('hex');
  if (size >= REMEMBERED_BYTES) lastLarge = { stamp, sha256 };
  return sha256;
}

/**
 * The SHA-256 of the file. For an image in several files, or a later series, it is that of a list: each file's
 * SHA-256 (within a folder, with its name), then the number of the series. Without `image` only the file counts.
 */
export async function fingerprint(path: string, image?: StoredImage, progress?: Progress): Promise<Fingerprint> {
  const { file, series = image?.series?.index ?? 0 } = splitSeriesPath(path);
  const isFolder = statSync(file).isDirectory();
  const files = image?.files?.() ?? [file];
  const sizes = files.map((member) => statSync(member).size);
  const bytes = sizes.reduce((sum, size) => sum + size, 0);
  let done = 0;
  const lines: string[] = [];
  for (const [index, member] of files.entries()) {
    const sha256 = await hashFile(member, sizes[index], (count) => progress?.((done += count) / bytes));
    lines.push(isFolder ? `${sha256}  ${relative(file, member).replaceAll(sep, '/')}` : sha256);
  }
  if (series > 0) lines.push(`series ${series + 1}`);
  const isPlain = lines.length === 1 && !isFolder;
  return {
    sha256: isPlain
      ? lines[0]
      : createHash('sha256')
          .update(`${lines.join('\n')}\n`)
          .digest('hex'),
    bytes,
  };
}
