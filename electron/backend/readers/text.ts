import { isUtf8 } from 'node:buffer';

/** Metadata are UTF-8 or, from older writers, Latin-1, in which µ is a single byte. */
export function decodeText(bytes: Buffer): string {
  return bytes.toString(isUtf8(bytes) ? 'utf8' : 'latin1');
}
