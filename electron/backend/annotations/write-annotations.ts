import { basename, extname } from 'node:path';
import { InputError } from '../../../src-core/errors.ts';
import type { Shape } from '../../../src-core/geometry/shape.ts';
import { writeWholeFile } from '../files.ts';
import type { ImageFrame } from './annotations.ts';
import { csvLines } from './formats/crofton-table.ts';
import { geoJsonLines } from './formats/geojson.ts';
import { encodeLabelPng, encodeLabelTiff } from './formats/write-labels.ts';
import { encodeRoiSet } from './formats/write-roi.ts';

/** Writes the format that the extension names. An existing file is replaced only once the new one is whole. */
export async function writeAnnotations(path: string, shapes: Iterable<Shape>, frame: ImageFrame): Promise<void> {
  await writeWholeFile(path, encodeAnnotations(basename(path), shapes, frame));
}

function encodeAnnotations(name: string, shapes: Iterable<Shape>, frame: ImageFrame): Iterable<string | Uint8Array> {
  switch (extname(name).toLowerCase()) {
    case '.geojson':
    case '.json':
      return geoJsonLines(shapes, frame);
    case '.csv':
      return csvLines([...shapes], frame);
    case '.zip':
      return [encodeRoiSet(shapes, name)];
    case '.png':
      return [encodeLabelPng([...shapes], frame, name)];
    case '.tif':
    case '.tiff':
      return encodeLabelTiff([...shapes], frame);
    default:
      throw new InputError(`${name} must end in .geojson, .csv, .zip (a RoiSet), .png or .tif (labels).`);
  }
}
