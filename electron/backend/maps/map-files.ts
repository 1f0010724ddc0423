import { extname } from 'node:path';
import { InputError } from '../../../src-core/errors.ts';
import { colourLayer } from '../../../src-core/interpolation/colouring.ts';
import { stepOf, type Grid } from '../../../src-core/interpolation/grid.ts';
import {
  LAYERS,
  layerUnit,
  type LayerName,
  type LayerValues,
  type MapRaster,
} from '../../../src-core/interpolation/layers.ts';
import type { MapSubject } from '../../../src-core/interpolation/map-data.ts';
import { micrometresPer } from '../../../src-core/units/scale.ts';
import { ASCII, LONG, pixelsPerUnit, RATIONAL, SHORT, tiffParts } from '../export/tiff.ts';

export function mapFormatOf(path: string): 'csv' | 'tif' | 'png' {
  const extension = extname(path).slice(1).toLowerCase().replace('tiff', 'tif');
  if (extension === 'csv' || extension === 'tif' || extension === 'png') return extension;
  throw new InputError(`"${path}" must end in .csv, .tif or .png.`);
}

/** ImageJ's description is ASCII, with Java's escapes. */
const escaped = (text: string): string =>
  text.replace(/[^ -[\]-~]/g, (letter) => `\\u${letter.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`);

/** 32-bit floats with ImageJ's calibration. A cell with no value holds NaN, which is how float images say so. */
function encodeFloatTiff({ lengthUnit }: MapSubject, { x, y }: Grid, values: LayerValues, unit: string): Uint8Array[] {
  const pixels = new Uint8Array(Float32Array.from(values, (value) => value ?? NaN).buffer);
  // ImageJ counts an origin in pixels, and places a pixel by its top left corner.
  const description = [
    'ImageJ=1.53',
    `unit=${micrometresPer(lengthUnit) === 1 ? 'micron' : escaped(lengthUnit) || 'unit'}`,
    ...(unit ? [`vunit=${escaped(unit)}`] : []),
    `xorigin=${0.5 - x.from / stepOf(x)}`,
    `yorigin=${0.5 - y.from / stepOf(y)}`,
  ];
  return tiffParts(
    [pixels],
    [
      [256, LONG, [x.count]],
      [257, LONG, [y.count]],
      [258, SHORT, [32]],
      [259, SHORT, [1]], // Not compressed
      [262, SHORT, [1]], // Black is zero
      [270, ASCII, [...Buffer.from(`${description.join('\n')}\n\0`)]],
      [277, SHORT, [1]],
      [278, LONG, [y.count]],
      [279, LONG, [pixels.length]],
      [282, RATIONAL, pixelsPerUnit(stepOf(x))],
      [283, RATIONAL, pixelsPerUnit(Math.abs(stepOf(y)))],
      [296, SHORT, [1]],
      [339, SHORT, [3]], // Floating point
    ],
  );
}

export async function encodeLayer(
  format: 'tif' | 'png',
  subject: MapSubject,
  raster: MapRaster,
  name: LayerName,
): Promise<Uint8Array | Uint8Array[]> {
  const values = raster.layers[name];
  const coloured = colourLayer(subject, raster, name, values);
  if (!coloured) throw new InputError(`The layer "${LAYERS[name].label}" is not valid anywhere on this map.`);
  if (format === 'tif')
    return encodeFloatTiff(subject, raster.grid, values, layerUnit(name, subject.unit, subject.lengthUnit));
  // Its font is loaded only when it is needed.
  const { encodeMapPng } = await import('./map-png.ts');
  return encodeMapPng(subject, coloured);
}
