import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { openImage } from '../../../../electron/backend/readers/open-image.ts';
import { scratchFolder } from '../../../support/scratch.ts';

export const fixture = (name) => join(import.meta.dirname, '../../../fixtures/images', name);

/** Writes files into a new folder, and gives the path of the first. */
export function saveAll(files) {
  const folder = scratchFolder();
  for (const [name, bytes] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), bytes);
  }
  return join(folder, Object.keys(files)[0]);
}

export const save = (name, bytes) => saveAll({ [name]: bytes });

/** The values of a picture, row by row. */
export function grid(width, height, valueAt) {
  return Array.from({ length: width * height }, (_, index) => valueAt(index % width, Math.floor(index / width)));
}

export const infoOf = async (path) => (await openImage(path)).info;

export async function valuesOf(path, { channel = 0, z = 0, time = 0, box = undefined, step = 1 } = {}) {
  const reader = await openImage(path);
  box ??= { x: 0, y: 0, width: reader.info.width, height: reader.info.height };
  const { channels } = await reader.read({ box, z, time, step, channels: [channel] });
  await reader.close();
  return [...channels[0]];
}

const WRITERS = {
  uint8: ['UInt8', 1],
  int8: ['Int8', 1],
  uint16: ['UInt16', 2],
  int16: ['Int16', 2],
  uint32: ['UInt32', 4],
  int32: ['Int32', 4],
  uint64: ['BigUInt64', 8],
  float32: ['Float', 4],
  float64: ['Double', 8],
};

/** Numbers as bytes. */
export function pack(type, values, bigEndian = false) {
  const [name, size] = WRITERS[type];
  const list = [values].flat();
  const bytes = Buffer.alloc(list.length * size);
  const method = `write${name}${size === 1 ? '' : bigEndian ? 'BE' : 'LE'}`;
  list.forEach((value, index) => bytes[method](type === 'uint64' ? BigInt(value) : value, index * size));
  return bytes;
}

/** Joins bytes and Latin-1 text. */
export const bytesOf = (...parts) => Buffer.concat(parts.flat(2).map((part) => Buffer.from(part, 'latin1')));

/** `length` zeros, with bytes or text at the positions given. */
export function laidOut(length, parts) {
  const bytes = Buffer.alloc(length);
  for (const [position, part] of Object.entries(parts)) bytes.set(bytesOf(part), Number(position));
  return bytes;
}
