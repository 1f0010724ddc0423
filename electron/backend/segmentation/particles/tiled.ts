import { boxesMeet, boxOfSize, inflate, pixelsWithin, type Box } from '../../../../src-core/geometry/box.ts';
import { boundsOf } from '../../../../src-core/geometry/path.ts';
import { packShapes, type ShapeChunk } from '../../../../src-core/geometry/shape-chunks.ts';
import { profileShape, type Shape } from '../../../../src-core/geometry/shape.ts';
import type { Field } from '../../../../src-core/particles/field.ts';
import { traceCore, type Fragment } from '../../../../src-core/particles/seams.ts';
import type { Tile } from '../tiles.ts';

/** An image as the detector sees it: one pixel for each `step` × `step` of the file. Tiles are in these pixels. */
export interface View {
  readonly width: number;
  readonly height: number;
  readonly step: number;
  /** Only particles that meet this box are wanted. Like the size, it is in pixels of the file. */
  readonly window?: Box;
}

export interface TileParticles {
  readonly chunks: readonly ShapeChunk[];
  readonly fragments: readonly Fragment[];
}

export function sizeOfView({ width, height, step }: View): { width: number; height: number } {
  return { width: Math.ceil(width / step), height: Math.ceil(height / step) };
}

/** The pixels of the file that a box of the view stands for. */
export function boxInFile({ x, y, width, height }: Box, view: View): Box {
  const { step } = view;
  return pixelsWithin({ x: x * step, y: y * step, width: width * step, height: height * step }, boxOfSize(view));
}

/** The part of the view to search, so that particles up to `reach` across that meet the window come out whole. */
export function searchedPart({ window, step }: View, reach: number): Box | undefined {
  if (!window) return undefined;
  const { x, y, width, height } = window;
  return inflate({ x: x / step, y: y / step, width: width / step, height: height / step }, reach);
}

/** Brings shapes to the pixels of the file, and packs those that are wanted. */
export function packInFile(shapes: readonly Shape[], { width, height, step, window }: View): ShapeChunk[] {
  const scale = (value: number, index: number): number => Math.min(value * step, index % 2 === 0 ? width : height);
  const scaled =
    step === 1 ? shapes : shapes.map(({ paths }) => profileShape(paths.map((ring) => Array.from(ring, scale))));
  return packShapes(window ? scaled.filter(({ paths }) => boxesMeet(boundsOf(paths), window)) : scaled);
}

/** What a tile reports of the labels of its box. The task `joinSeams` makes particles of the fragments. */
export function reportTile(labels: Field<Int32Array>, { box, core }: Tile, view: View): TileParticles {
  const { whole, fragments } = traceCore(labels, box, core);
  return { chunks: packInFile(whole, view), fragments };
}
