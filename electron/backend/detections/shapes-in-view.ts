import type { ShapesInView } from '../../../src-core/contract/detections.ts';
import { boxesMeet, type Box } from '../../../src-core/geometry/box.ts';
import { boundsOf } from '../../../src-core/geometry/path.ts';
import { unpackChunk, type ShapeChunk } from '../../../src-core/geometry/shape-chunks.ts';
import { sumOf } from '../../../src-core/math/statistics.ts';

/** Past this much packed geometry, outlines would be slow to send and too small to see. */
const MOST_OUTLINE_BYTES = 2_500_000;
const MOST_CENTRES = 20_000;

export function shapesInView(chunks: readonly (ShapeChunk & { firstId?: number })[], box: Box): ShapesInView {
  const round = (value: number): number => Math.round(value * 100) / 100;
  if (sumOf(chunks, ({ bytes }) => bytes.length) > MOST_OUTLINE_BYTES) {
    const stride = Math.ceil(sumOf(chunks, ({ count }) => count) / MOST_CENTRES);
    const sampled = chunks.flatMap(({ bytes }) => unpackChunk(bytes, 0, stride));
    return { shapes: [], centres: sampled.flatMap(({ centre }) => [round(centre.x), round(centre.y)]) };
  }
  const shapes = chunks
    .flatMap(({ bytes, firstId = 0 }) => unpackChunk(bytes, firstId))
    .filter(({ paths }) => boxesMeet(boundsOf(paths), box))
    .map(({ id, kind, paths }) => ({ id, kind, paths: paths.map((path) => Array.from(path, round)) }));
  return { shapes, centres: [] };
}
