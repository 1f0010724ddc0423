import { createHash } from 'node:crypto';
import { basename } from 'node:path';
import type { ImportPreview, Purpose, Selection } from '../../../src-core/contract/annotations.ts';
import { InputError, isInputError } from '../../../src-core/errors.ts';
import { boxOfSize } from '../../../src-core/geometry/box.ts';
import type { Region } from '../../../src-core/geometry/region.ts';
import { packShapes, shapesOf, type ShapeChunk } from '../../../src-core/geometry/shape-chunks.ts';
import type { Scale } from '../../../src-core/units/scale.ts';
import { shapesInView } from '../detections/shapes-in-view.ts';
import { fingerprintImage } from '../readers/tasks.ts';
import { readBytes } from '../tables/read-file.ts';
import type { Annotations, ImageFrame, ImageSize } from './annotations.ts';
import { isAnnotationFile, splitSheetPath } from './file-types.ts';
import { fitAnnotations, needsUnit, type Fitted } from './fit-annotations.ts';
import { regionOfProfiles } from './merge-profiles.ts';
import { inspectAnnotations, refuseUnplaced } from './read-annotations.ts';
import { poolingWarnings, selectShapes } from './select-shapes.ts';
import { writeAnnotations } from './write-annotations.ts';
import { joinPieces } from '../../../src-core/phase/pieces.ts';
import { centreLinesOfMask } from '../curves/mask-lines.ts';
import { isImagePath } from '../readers/file-types.ts';

export { readTableFile } from '../tables/read-table.ts';

export interface ImportRequest {
  readonly selection: Selection;
  readonly purpose: Purpose;
  readonly size: ImageSize;
  readonly scale: Scale;
  /** The slice to read of a stack of labels. */
  readonly z: number;
}

/** What the record keeps of an imported file. */
export interface Provenance {
  readonly file: string;
  readonly format: string;
  readonly sha256: string;
  /** Such as `in micrometres` or `slice 3`. */
  readonly choices: readonly string[];
  readonly warnings: readonly string[];
}

/** For curves, a mask stands for its centre lines. */
async function open({ selection: { path }, z, purpose }: ImportRequest): Promise<Annotations> {
  const annotations = await inspectAnnotations(path, z);
  refuseUnplaced(annotations, basename(path));
  if (purpose !== 'curves' || !annotations.size || !isImagePath(path)) return annotations;
  const shapes = await centreLinesOfMask(path, annotations.size, z);
  return { ...annotations, shapes, classes: shapes.map(() => ''), slices: shapes.map(() => null) };
}

function fit(all: Annotations, request: ImportRequest): Fitted {
  const { selection, purpose } = request;
  const [name, chosen] = [basename(selection.path), selectShapes(all, selection)];
  if (chosen.shapes.length === 0 && all.shapes.length > 0) throw new InputError(`No object of ${name} is selected.`);
  const { shapes, warnings } = fitAnnotations(chosen, { ...request, unit: selection.unit }, name);
  if (shapes.length === 0 && purpose === 'region') throw new InputError(`${name} encloses no area.`);
  const empty = all.shapes.length === 0 ? [`${name} holds no objects.`] : [];
  return { shapes, warnings: [...all.warnings, ...empty, ...poolingWarnings(chosen, name), ...warnings] };
}

export async function previewImport(request: ImportRequest): Promise<ImportPreview> {
  const all = await open(request);
  const file = {
    format: all.format,
    classes: [...Map.groupBy(all.classes, String)].map(([name, { length }]) => ({ name, count: length })),
    slices: [...new Set(all.slices)].filter((slice) => slice !== null).sort((a, b) => a - b),
    asksUnit: needsUnit(all, request.scale),
  };
  try {
    const { shapes, warnings } = fit(all, request);
    return {
      ...file,
      ...shapesInView(packShapes(shapes), boxOfSize(request.size)),
      count: shapes.length,
      warnings,
      problem: null,
    };
  } catch (error) {
    if (!isInputError(error)) throw error;
    return { ...file, shapes: [], centres: [], count: 0, warnings: [], problem: error.message };
  }
}

async function load(request: ImportRequest): Promise<Fitted & { provenance: Provenance }> {
  const { path, withoutClasses, slice, unit } = request.selection;
  const all = await open(request);
  const fitted = fit(all, request);
  const sha256 = isAnnotationFile(path)
    ? createHash('sha256')
        .update(await readBytes(splitSheetPath(path).file))
        .digest('hex')
    : (await fingerprintImage({ path })).sha256;
  const choices = [
    ...withoutClasses.map((name) => `without "${name || 'unclassified'}"`),
    ...(slice === null ? [] : [`slice ${slice}`]),
    ...(unit === null ? [] : [unit === 'px' ? 'in pixels' : 'in micrometres']),
  ];
  return {
    ...fitted,
    provenance: { file: basename(path), format: all.format, sha256, choices, warnings: fitted.warnings },
  };
}

export async function loadShapes(request: ImportRequest): Promise<{ chunks: ShapeChunk[]; provenance: Provenance }> {
  const { shapes, provenance } = await load(request);
  return { chunks: packShapes(shapes), provenance };
}

export async function loadRegion(request: ImportRequest): Promise<{ region: Region; provenance: Provenance }> {
  const { shapes, provenance } = await load(request);
  return { region: regionOfProfiles(shapes, provenance.file), provenance };
}

export function writeChunks({
  path,
  chunks,
  inPieces,
  frame,
}: {
  path: string;
  chunks: readonly ShapeChunk[];
  /** A detected phase is stored cut along a lattice. */
  inPieces: boolean;
  frame: ImageFrame;
}): Promise<void> {
  return writeAnnotations(path, inPieces ? joinPieces(shapesOf(chunks)) : shapesOf(chunks), frame);
}
