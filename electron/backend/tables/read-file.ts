import { readFile, stat } from 'node:fs/promises';
import { basename } from 'node:path';
import chardet from 'chardet';
import { InputError } from '../../../src-core/errors.ts';

/** The most that a table or annotation file may hold, also once unpacked. */
export const MAX_BYTES = 500_000_000;

export async function readBytes(path: string): Promise<Buffer> {
  const name = basename(path);
  const unreadable = ({ code }: NodeJS.ErrnoException): never => {
    throw new InputError(code === 'ENOENT' ? `${name} was not found at ${path}.` : `${name} cannot be read (${code}).`);
  };
  const status = await stat(path).catch(unreadable);
  if (status.isDirectory()) throw new InputError(`${name} is a folder, not a file.`);
  if (status.size > MAX_BYTES)
    throw new InputError(`${name} holds more than ${MAX_BYTES / 1e6} MB, the limit for tables and annotations.`);
  const bytes = await readFile(path).catch(unreadable);
  if (bytes.length === 0) throw new InputError(`${name} is empty.`);
  return bytes;
}

/** Goes by the byte-order mark, then tries UTF-8. A legacy code page is a guess, which can only affect names. */
export function decodeText(bytes: Uint8Array, name: string): string {
  const text = decodeUnicode(bytes) ?? decodeLegacy(bytes);
  if (text.includes('\0')) throw new InputError(`${name} is not a text file.`);
  return text;
}

function decodeUnicode(bytes: Uint8Array): string | null {
  const [first, second] = bytes;
  const littleEndian = (first === 0xff && second === 0xfe) || second === 0;
  const bigEndian = (first === 0xfe && second === 0xff) || first === 0;
  try {
    return new TextDecoder(littleEndian ? 'utf-16le' : bigEndian ? 'utf-16be' : 'utf-8', { fatal: true }).decode(bytes);
  } catch {
    return null;
  }
}

const LEGACY_ENCODINGS = /^(windows-125\d|iso-8859-[25-9]|koi8-r|shift_jis|euc-jp|euc-kr|gb18030|big5)$/i;

function decodeLegacy(bytes: Uint8Array): string {
  const sample = bytes.subarray(0, 65536);
  // A lone µ or ² says nothing about the language; other scripts show as runs of high bytes.
  const hasRuns = sample.some((byte, i) => byte > 127 && sample[i + 1] > 127 && sample[i + 2] > 127);
  const guess = hasRuns ? chardet.analyse(sample).find(({ name }) => LEGACY_ENCODINGS.test(name))?.name : undefined;
  return new TextDecoder(guess ?? 'windows-1252').decode(bytes);
}
