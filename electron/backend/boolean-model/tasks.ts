import { encode } from 'fast-png';
import { createBitmap, forEachRunOfRow, setRun, type Bitmap } from '../../../src-core/boolean-model/bitmap.ts';
import { packBitmap } from '../../../src-core/boolean-model/run-lengths.ts';
import type { Mask } from '../../../src-core/boolean-model/schemas.ts';
import { drawSimulation, type Simulation } from '../../../src-core/boolean-model/simulation-analysis.ts';
import type { Box } from '../../../src-core/geometry/box.ts';
import type { Path } from '../../../src-core/geometry/path.ts';
import { shapesOf, type ShapeChunk } from '../../../src-core/geometry/shape-chunks.ts';
import { forEachRun } from '../../../src-core/raster/fill.ts';
import { cachedImage } from '../readers/open-image.ts';
import { readPlane, readStored } from '../readers/read-plane.ts';
import type { ImageSource } from '../readers/reader.ts';

/** A region's rings, and the whole pixels around them. */
export interface Window {
  readonly rings: readonly Path[];
  readonly box: Box;
}

function fill(bitmap: Bitmap, { rings, box }: Window): Bitmap {
  forEachRun(rings, box, (y, start, end) => setRun(bitmap, y - box.y, start - box.x, end - box.x));
  return bitmap;
}

function maskOf({ x, y }: Box, region: Bitmap, set: Bitmap): Mask {
  return { origin: { x, y }, region: packBitmap(region), set: packBitmap(set) };
}

export function maskOfShapes({ chunks, ...window }: Window & { chunks: readonly ShapeChunk[] }): Mask {
  const { box } = window;
  const set = createBitmap(box.width, box.height);
  for (const { paths } of shapesOf(chunks)) fill(set, { rings: paths, box });
  return maskOf(box, fill(createBitmap(box.width, box.height), window), set);
}

export async function showsZeroAsBlack({ path }: { path: string }): Promise<boolean> {
  const { palette = [], invertFrom } = (await cachedImage(path)).appearance;
  return invertFrom === undefined && palette.every(([first]) => first === 0);
}

/**
 * The set is the pixels that are not zero or, of two values other than zero, the greater; `invert` takes the others.
 * Values are those shown, or those `stored`. `values` holds up to three of the different values in the region.
 */
export async function maskOfPixels(
  request: Window & { source: ImageSource; invert: boolean; stored?: boolean },
): Promise<{ mask: Mask; values: number[] }> {
  const { box, source, invert, stored } = request;
  const { channels } = stored
    ? await readStored(await cachedImage(source.path), box, source.plane.z, source.plane.time)
    : await readPlane(source, box);
  const region = fill(createBitmap(box.width, box.height), request);
  function visitRegion(visit: (x: number, y: number, value: number) => void): void {
    for (let y = 0; y < box.height; y++) {
      forEachRunOfRow(region, y, (start, end) => {
        for (let x = start; x < end; x++) {
          let value = 0;
          // A pixel that holds no number counts as zero.
          for (const samples of channels) value += samples[y * box.width + x] || 0;
          visit(x, y, value);
        }
      });
    }
  }
  const values: number[] = [];
  visitRegion((_x, _y, value) => {
    if (values.length < 3 && value !== values[0] && value !== values[1]) values.push(value);
  });
  const background = values.length === 2 && !values.includes(0) ? Math.min(...values) : 0;
  const set = createBitmap(box.width, box.height);
  visitRegion((x, y, value) => {
    if ((value === background) === invert) setRun(set, y, x, x + 1);
  });
  return { mask: maskOf(box, region, set), values };
}

export function simulatedPng({ simulation, seed }: { simulation: Simulation; seed: number }): Uint8Array {
  const bitmap = drawSimulation(simulation, seed);
  const { width, height } = bitmap;
  const data = new Uint8Array(width * height);
  for (let y = 0; y < height; y++) {
    forEachRunOfRow(bitmap, y, (start, end) => data.fill(255, y * width + start, y * width + end));
  }
  return encode({ width, height, data, channels: 1 });
}
