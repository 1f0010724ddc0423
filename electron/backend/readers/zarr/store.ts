import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { inflateRawSync } from 'node:zlib';
import { BinaryFile, uint64 } from '../binary-file.ts';
import { checkBlockBytes } from '../limits.ts';
import { cutShort, damaged, unsupported } from '../refusal.ts';

/** One value of a store. */
export interface Entry {
  readonly size: number;
  bytes(offset: number, length: number): Buffer;
}

/** A Zarr hierarchy: values by keys such as `0/.zarray`. */
export interface Store {
  /** What the store is, for the sentence "is … that holds no OME-Zarr image". */
  readonly kind: string;
  get(key: string): Entry | undefined;
  files?(): string[];
}

/** What file managers leave behind, which must not change an image's hash. */
const LITTER = /^(\.DS_Store|Thumbs\.db|desktop\.ini|\._.*)$/;

export function folderStore(folder: string): Store {
  return {
    kind: 'a folder',
    get(key) {
      if (key.split(/[/\\]/).includes('..')) throw damaged('its metadata point outside its folder');
      const path = join(folder, key);
      const status = statSync(path, { throwIfNoEntry: false });
      if (!status?.isFile()) return undefined;
      const bytes = (offset: number, length: number): Buffer => {
        const file = new BinaryFile(path);
        try {
          return file.bytes(offset, length);
        } finally {
          file.close();
        }
      };
      return { size: status.size, bytes };
    },
    files: () =>
      readdirSync(folder, { recursive: true, withFileTypes: true })
        .filter((entry) => !entry.isDirectory() && !LITTER.test(entry.name))
        .map((entry) => join(entry.parentPath, entry.name))
        .sort((a, b) => (a.replaceAll('\\', '/') < b.replaceAll('\\', '/') ? -1 : 1)),
  };
}

interface ZipEntry {
  readonly method: number;
  readonly size: number;
  readonly packedSize: number;
  readonly position: number;
}

const IN_ZIP64 = 0xffffffff;

/** Reads only the central directory (PKWARE's APPNOTE, section 4.3), since a zipped store may be larger than memory. */
function listZip(file: BinaryFile): Map<string, ZipEntry> {
  const tailLength = Math.min(file.size, 2 ** 16 + 128);
  const tail = file.bytes(file.size - tailLength, tailLength);
  const end = tail.lastIndexOf('PK\x05\x06', undefined, 'latin1');
  if (end < 0) throw cutShort();
  const hasLocator = end >= 20 && tail.toString('latin1', end - 20, end - 16) === 'PK\x06\x07';
  const end64 = hasLocator && file.bytes(uint64(tail, end - 12), 56);
  const list = end64
    ? file.metadata(uint64(end64, 48), uint64(end64, 40))
    : file.metadata(tail.readUInt32LE(end + 16), tail.readUInt32LE(end + 12));
  const entries = new Map<string, ZipEntry>();
  for (let at = 0; at < list.length;) {
    if (list.toString('latin1', at, at + 4) !== 'PK\x01\x02') throw damaged('its list of files is not valid');
    const nameEnd = at + 46 + list.readUInt16LE(at + 28);
    const extraEnd = nameEnd + list.readUInt16LE(at + 30);
    let wide = nameEnd;
    while (wide + 4 <= extraEnd && list.readUInt16LE(wide) !== 1) wide += 4 + list.readUInt16LE(wide + 2);
    const [size, packedSize, position] = [24, 20, 42]
      .map((field) => list.readUInt32LE(at + field))
      .map((value) => (value === IN_ZIP64 ? uint64(list, (wide += 8) - 4) : value));
    entries.set(list.toString('utf8', at + 46, nameEnd), {
      method: list.readUInt16LE(at + 10),
      size,
      packedSize,
      position,
    });
    at = extraEnd + list.readUInt16LE(at + 32);
  }
  return entries;
}

export function zipStore(file: BinaryFile): Store {
  const entries = listZip(file);
  // Zipping a folder puts its name before every key.
  const roots = [...entries.keys()].flatMap((name) => /^(|[^/]+\/)(\.zattrs|zarr\.json)$/.exec(name)?.[1] ?? []);
  const root = roots.includes('') ? '' : (roots[0] ?? '');
  return {
    kind: 'a zip archive',
    get(key) {
      const entry = entries.get(root + key);
      if (!entry) return undefined;
      const { method, size, packedSize, position } = entry;
      const header = file.bytes(position, 30);
      const start = position + 30 + header.readUInt16LE(26) + header.readUInt16LE(28);
      if (method === 0) return { size, bytes: (offset, length) => file.bytes(start + offset, length) };
      if (method !== 8) throw unsupported('is zipped by an uncommon method', 'unzip it and add the folder');
      checkBlockBytes(size);
      const whole = inflateRawSync(file.bytes(start, packedSize), { maxOutputLength: size + 1 });
      return { size, bytes: (offset, length) => Buffer.from(whole.subarray(offset, offset + length)) };
    },
  };
}
