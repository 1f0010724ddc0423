import { constants, inflateSync, zstdDecompressSync } from 'node:zlib';
import { damaged } from '../refusal.ts';

/** Unpacks about `size` bytes. It gives fewer if the input ends early, and never vastly more. */
export type Decompress = (bytes: Buffer, size: number) => Uint8Array | Promise<Uint8Array>;

function guarded(name: string, unpack: () => Uint8Array): Uint8Array {
  try {
    return unpack();
  } catch {
    throw damaged(`its ${name} data cannot be unpacked`);
  }
}

function zlibOptions(size: number): { chunkSize: number; maxOutputLength: number } {
  return { chunkSize: Math.max(size + 1, constants.Z_MIN_CHUNK), maxOutputLength: Math.max(size, 1) };
}

export function inflate(bytes: Uint8Array, size: number): Uint8Array {
  return guarded('deflate', () => inflateSync(bytes, { ...zlibOptions(size), finishFlush: constants.Z_SYNC_FLUSH }));
}

export function unpackZstd(bytes: Uint8Array, size: number): Uint8Array {
  return guarded('Zstandard', () => zstdDecompressSync(bytes, zlibOptions(size)));
}

/** TIFF 6.0, section 9. */
export function unpackPackBits(bytes: Buffer, size: number): Uint8Array {
  const output = new Uint8Array(size);
  let to = 0;
  for (let from = 0; from + 1 < bytes.length && to < size;) {
    const code = bytes[from++];
    if (code < 128) {
      to += bytes.copy(output, to, from, from + code + 1);
      from += code + 1;
    } else if (code > 128) {
      output.fill(bytes[from++], to, (to += 257 - code));
    }
  }
  return output.subarray(0, to);
}
