import { sumOf } from '../math/statistics.ts';
import type { Box } from './box.ts';
import { boundsOf } from './path.ts';
import type { NumberedShape, Shape } from './shape.ts';

/**
 * Neighbouring shapes packed into one buffer: the form in which they leave a worker and are stored.
 * Each shape is little-endian 32-bit words: kind and path count (integers), centre x and y (floats), then for each
 * path its number of coordinates (integer) and the coordinates (floats).
 */
export interface ShapeChunk {
  readonly bounds: Box;
  readonly count: number;
  readonly bytes: Uint8Array;
}

const KINDS = ['point', 'profile', 'curve'] as const;
const SHAPES_PER_CHUNK = 128;

/** Splits the shapes at medians until each part is small, so that a view needs few chunks. It changes their order. */
export function packShapes(shapes: readonly Shape[]): ShapeChunk[] {
  if (shapes.length === 0) return [];
  if (shapes.length <= SHAPES_PER_CHUNK) return [packChunk(shapes)];
  const { width, height } = boundsOf([shapes.flatMap(({ centre }) => [centre.x, centre.y])]);
  const axis = width > height ? 'x' : 'y';
  const sorted = shapes.toSorted((a, b) => a.centre[axis] - b.centre[axis]);
  const half = sorted.length >> 1;
  return [...packShapes(sorted.slice(0, half)), ...packShapes(sorted.slice(half))];
}

function packChunk(shapes: readonly Shape[]): ShapeChunk {
  const words = new Float32Array(sumOf(shapes, ({ paths }) => 4 + sumOf(paths, (path) => 1 + path.length)));
  const integers = new Uint32Array(words.buffer);
  const stored: Float32Array[] = [];
  let at = 0;
  for (const { kind, centre, paths } of shapes) {
    integers[at++] = KINDS.indexOf(kind);
    integers[at++] = paths.length;
    words[at++] = centre.x;
    words[at++] = centre.y;
    for (const path of paths) {
      integers[at++] = path.length;
      words.set(path, at);
      stored.push(words.subarray(at, (at += path.length)));
    }
  }
  return { bounds: boundsOf(stored), count: shapes.length, bytes: new Uint8Array(words.buffer) };
}

/** With a `stride` above 1, only every so many of the shapes. */
export function unpackChunk(bytes: Uint8Array, firstId: number, stride: number = 1): NumberedShape[] {
  // A database buffer need not start on a word boundary. Copying every chunk would double a large detection's memory.
  const { buffer, byteOffset, length } = bytes.byteOffset % 4 === 0 ? bytes : new Uint8Array(bytes);
  const words = new Float32Array(buffer, byteOffset, length / 4);
  const integers = new Uint32Array(buffer, byteOffset, length / 4);
  const shapes: NumberedShape[] = [];
  for (let at = 0, index = 0; at < words.length; index++) {
    const start = at;
    const paths: Float32Array[] | null = index % stride === 0 ? [] : null;
    at += 4;
    for (let i = 0; i < integers[start + 1]; i++) {
      paths?.push(words.subarray(at + 1, at + 1 + integers[at]));
      at += 1 + integers[at];
    }
    if (!paths) continue;
    shapes.push({
      id: firstId + index,
      kind: KINDS[integers[start]],
      centre: { x: words[start + 2], y: words[start + 3] },
      paths,
    });
  }
  return shapes;
}

/** The shapes of a detection, one chunk in memory at a time. */
export function* shapesOf(chunks: Iterable<ShapeChunk>): Generator<NumberedShape> {
  let firstId = 0;
  for (const { bytes, count } of chunks) {
    yield* unpackChunk(bytes, firstId);
    firstId += count;
  }
}
