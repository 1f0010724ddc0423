import { deflateSync } from 'node:zlib';
import { encode } from 'fast-png';
import { InputError } from '../../../../src-core/errors.ts';
import { boxOfSize, type Box } from '../../../../src-core/geometry/box.ts';
import { boundsOf } from '../../../../src-core/geometry/path.ts';
import type { Shape } from '../../../../src-core/geometry/shape.ts';
import { fillRings, strokePath, type PixelArray } from '../../../../src-core/raster/fill.ts';
import type { ImageFrame } from '../annotations.ts';

/** For label images that are held whole: any that is read, and a PNG that is written. */
export const MAX_LABEL_PIXELS = 300_000_000;
const MAX_16_BIT = 65_535;
const STRIP_ROWS = 256;
const [ASCII, SHORT, LONG, RATIONAL] = [2, 3, 4, 5];

function paint(pixels: PixelArray, box: Box, { kind, paths }: Shape, label: number): void {
  if (kind === 'profile') fillRings(pixels, box, paths, label);
  else for (const path of paths) strokePath(pixels, box, path, label);
}

export function encodeLabelPng(shapes: readonly Shape[], { size }: ImageFrame, name: string): Uint8Array {
  if (shapes.length > MAX_16_BIT) {
    throw new InputError(
      `${name} cannot hold ${shapes.length} labels, since a PNG stops at 65,535; write a .tif instead.`,
    );
  }
  const { width, height } = size;
  if (width * height > MAX_LABEL_PIXELS)
    throw new InputError(`${name} would be too large for a PNG; write a .tif instead.`);
  const data = new Uint16Array(width * height);
  shapes.forEach((shape, index) => paint(data, boxOfSize(size), shape, index + 1));
  return encode({ width, height, data, depth: 16, channels: 1 });
}

/** A deflated TIFF, painted strip by strip: 16-bit, or 32-bit when there are more labels than that holds. */
export function encodeLabelTiff(
  shapes: readonly Shape[],
  { size: { width, height }, scale }: ImageFrame,
): Uint8Array[] {
  const Labels = shapes.length > MAX_16_BIT ? Uint32Array : Uint16Array;
  const byStrip = Array.from({ length: Math.ceil(height / STRIP_ROWS) }, (): number[] => []);
  shapes.forEach(({ paths }, index) => {
    const bounds = boundsOf(paths);
    const last = Math.min(byStrip.length - 1, (bounds.y + bounds.height) / STRIP_ROWS);
    for (let strip = Math.max(0, Math.floor(bounds.y / STRIP_ROWS)); strip <= last; strip++) byStrip[strip].push(index);
  });
  const strips = byStrip.map((indices, strip) => {
    const box = { x: 0, y: strip * STRIP_ROWS, width, height: Math.min(STRIP_ROWS, height - strip * STRIP_ROWS) };
    const pixels = new Labels(box.width * box.height);
    for (const index of indices) paint(pixels, box, shapes[index], index + 1);
    return deflateSync(pixels, { level: 1 });
  });
  const fields: Field[] = [
    [256, LONG, [width]],
    [257, LONG, [height]],
    [258, SHORT, [8 * Labels.BYTES_PER_ELEMENT]],
    [259, SHORT, [8]], // Deflate
    [262, SHORT, [1]], // Black is zero
    [277, SHORT, [1]],
    [278, LONG, [STRIP_ROWS]],
    [279, LONG, strips.map(({ length }) => length)],
  ];
  if (scale?.unit === 'µm') {
    fields.push(
      [270, ASCII, [...Buffer.from('ImageJ=1.53\nunit=micron\n\0')]],
      [282, RATIONAL, pixelsPerUnit(scale.x)],
      [283, RATIONAL, pixelsPerUnit(scale.y)],
      [296, SHORT, [1]],
    );
  }
  return tiffParts(strips, fields);
}

type Field = [tag: number, type: number, values: number[]];

function pixelsPerUnit(pixelSize: number): number[] {
  const numerator = 10 ** Math.floor(Math.min(9, 9 - Math.log10(pixelSize)));
  return [numerator, Math.round(numerator * pixelSize)];
}

/** The little-endian header, the strips, then the directory and the values that do not fit in it. */
function tiffParts(strips: readonly Uint8Array[], described: readonly Field[]): Uint8Array[] {
  let end = 8;
  const offsets = strips.map(({ length }) => (end += length) - length);
  const fields = [...described, [273, LONG, offsets] satisfies Field].sort(([a], [b]) => a - b);
  const padding = Buffer.alloc(end % 2);
  const header = Buffer.from('II*\0\0\0\0\0', 'latin1');
  header.writeUInt32LE((end += padding.length), 4);
  const directory = Buffer.alloc(2 + 12 * fields.length + 4);
  directory.writeUInt16LE(fields.length);
  end += directory.length;
  const overflow = fields.flatMap(([tag, type, values], index) => {
    const size = type === ASCII ? 1 : type === SHORT ? 2 : 4;
    const bytes = Buffer.alloc(2 * Math.ceil((size * values.length) / 2));
    values.forEach((value, i) => bytes.writeUIntLE(value, i * size, size));
    const entry = directory.subarray(2 + 12 * index);
    entry.writeUInt16LE(tag, 0);
    entry.writeUInt16LE(type, 2);
    entry.writeUInt32LE(type === RATIONAL ? values.length / 2 : values.length, 4);
    if (bytes.length <= 4) {
      entry.set(bytes, 8);
      return [];
    }
    entry.writeUInt32LE((end += bytes.length) - bytes.length, 8);
    return [bytes];
  });
  return [header, ...strips, padding, directory, ...overflow];
}
