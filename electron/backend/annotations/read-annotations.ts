import { basename } from 'node:path';
import { InputError } from '../../../src-core/errors.ts';
import { decodeText, readBytes } from '../tables/read-file.ts';
import { readTable } from '../tables/read-table.ts';
import type { Annotations } from './annotations.ts';
import { annotationExtension } from './file-types.ts';
import { parseCellCounter } from './formats/cell-counter.ts';
import { tableAnnotations } from './formats/coordinate-table.ts';
import { croftonAnnotations, isCroftonTable } from './formats/crofton-table.ts';
import { parseGeoJson } from './formats/geojson.ts';
import { isNapariTable, napariAnnotations } from './formats/napari.ts';
import { parseNeuronJ } from './formats/neuronj.ts';
import { parseRoi, parseRoiSet } from './formats/read-roi.ts';
import { parseSwc } from './formats/swc.ts';
import { poolingWarnings } from './select-shapes.ts';

export type { Annotations } from './annotations.ts';

type Parser = (bytes: Uint8Array, name: string) => Annotations;

const ofText =
  (parse: (text: string, name: string) => Annotations): Parser =>
  (bytes, name) =>
    parse(decodeText(bytes, name), name);

const PARSERS: Partial<Record<string, Parser>> = {
  geojson: ofText(parseGeoJson),
  json: ofText(parseGeoJson),
  xml: ofText(parseCellCounter),
  swc: ofText(parseSwc),
  ndf: ofText(parseNeuronJ),
  roi: parseRoi,
  zip: parseRoiSet,
};

/** What a file holds, even if that is nothing to estimate from. An image is read as labels, at slice `z`. */
export async function inspectAnnotations(path: string, z: number = 0): Promise<Annotations> {
  const extension = annotationExtension(path);
  if (extension === null) return (await import('./formats/read-labels.ts')).readLabelImage(path, z);
  const parse = PARSERS[extension];
  if (parse) return parse(await readBytes(path), basename(path));
  const table = await readTable(path);
  if (isCroftonTable(table)) return croftonAnnotations(table);
  return isNapariTable(table) ? napariAnnotations(table) : tableAnnotations(table);
}

export function refuseUnplaced({ shapes, stated, format }: Annotations, name: string): void {
  if (shapes.length > 0 || stated.objects === 0) return;
  const hint = format === 'Results table' ? '; it needs columns X and Y (in ImageJ, Set Measurements > Centroid)' : '';
  throw new InputError(`${name} gives the position of no object${hint}.`);
}

/** Every shape of a file, to estimate from. The warnings say what was pooled to that end. */
export async function readAnnotations(path: string): Promise<Annotations> {
  const [name, annotations] = [basename(path), await inspectAnnotations(path)];
  refuseUnplaced(annotations, name);
  return { ...annotations, warnings: [...annotations.warnings, ...poolingWarnings(annotations, name)] };
}
