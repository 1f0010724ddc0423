import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { checkLimit, LIMITS } from './limits.ts';
import { cutShort } from './refusal.ts';

/** A file read by position. Reads block, which suits a worker and is much quicker for small pieces. */
export class BinaryFile {
  readonly path: string;
  readonly size: number;
  #descriptor: number | null;

  constructor(path: string) {
    this.path = path;
    this.#descriptor = openSync(path, 'r');
    this.size = fstatSync(this.#descriptor).size;
  }

  /** Refuses a file that does not hold these bytes. */
  require(offset: number, length: number): void {
    if (!(offset >= 0 && length >= 0 && offset + length <= this.size)) throw cutShort();
  }

  /** The bytes have a buffer of their own, so any typed array can view them. */
  bytes(offset: number, length: number): Buffer {
    this.require(offset, length);
    checkLimit(length, LIMITS.blockBytes, 'bytes in one piece');
    this.#descriptor ??= openSync(this.path, 'r');
    const bytes = Buffer.allocUnsafeSlow(length);
    for (let done = 0; done < length;) {
      const count = readSync(this.#descriptor, bytes, done, length - done, offset + done);
      if (count === 0) throw cutShort();
      done += count;
    }
    return bytes;
  }

  metadata(offset: number, length: number): Buffer {
    this.require(offset, length);
    checkLimit(length, LIMITS.metadataBytes, 'bytes of metadata');
    return this.bytes(offset, length);
  }

  /** As many of the first bytes as there are. */
  head(length: number): Buffer {
    return this.bytes(0, Math.min(length, this.size));
  }

  /** Gives up the file handle. A later read takes a new one. */
  close(): void {
    if (this.#descriptor !== null) closeSync(this.#descriptor);
    this.#descriptor = null;
  }
}

/** A 64-bit little-endian size or position. */
export function uint64(bytes: Buffer, offset: number): number {
  return Number(bytes.readBigUInt64LE(offset));
}
