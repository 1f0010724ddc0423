import { deflateSync } from 'node:zlib';
import { encode } from 'fast-png';
import { InputError } from '../../../../src-core/errors.ts';
import { boxOfSize, type Box } from '../../../../src-core/geometry/box.ts';
import { boundsOf } from '../../../../src-core/geometry/path.ts';
import type { Shape } from '../../../../src-core/geometry/shape.ts';
import { fillRings, strokePath, type PixelArray } from '../../../../src-core/raster/fill.ts';
import { ASCII, LONG, pixelsPerUnit, RATIONAL, SHORT, tiffParts, type Field } from '../../export/tiff.ts';
import type { ImageFrame } from '../annotations.ts';

/** For label images that are held whole: any that is read, and a PNG that is written. */
export const MAX_LABEL_PIXELS = 300_000_000;
const MAX_16_BIT = 65_535;
const STRIP_ROWS = 256;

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
