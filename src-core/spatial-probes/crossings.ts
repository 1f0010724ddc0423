import { boxesMeet, inflate, pixelsWithin, type Box, type Point } from '../geometry/box.ts';
import { boundsOf, crossingsOfSegment, vertexAt, type Path } from '../geometry/path.ts';
import type { NumberedShape } from '../geometry/shape.ts';
import { fillRings } from '../raster/fill.ts';
import { traceLabels } from '../raster/outlines.ts';
import { sequence } from '../sampling/designs.ts';
import { detectedMark, type Mark } from '../survey/marks.ts';
import type { Target } from '../survey/targets.ts';
import type { CurveField } from './test-curves.ts';

const SMOOTHING_PASSES = 3;
/** In pixels: further than smoothing reaches. */
export const OUTLINE_MARGIN = 8;

const coincide = (a: Point, b: Point): boolean => Math.hypot(a.x - b.x, a.y - b.y) < 1e-6;

/** Where the test curves cross the boundaries of profiles, or traced curves. `limits` are the bounds of the region. */
export function crossingMarks(
  { curves, bounds }: CurveField,
  shapes: readonly NumberedShape[],
  target: Target,
  limits: Box,
): Mark[] {
  const boundaries =
    target === 'phase'
      ? joinPieces(shapes, bounds).map((ring) => ({ id: null, ring: smoothPixelSteps(ring, limits) }))
      : shapes
          .filter(({ kind }) => kind !== 'point')
          .flatMap(({ id, kind, paths }) =>
            paths.map((path) => ({ id, ring: kind === 'curve' ? thereAndBack(path) : smoothPixelSteps(path, limits) })),
          );
  const boxes = curves.map((curve) => boundsOf([curve]));
  return boundaries.flatMap(({ id, ring }) => {
    const box = boundsOf([ring]);
    return curves
      .filter((_, i) => boxesMeet(box, boxes[i]))
      .flatMap((curve) => crossingsOfCurve(curve, ring))
      .map((point) => detectedMark(point, id));
  });
}

/** A crossing at an end of the curve is the image's edge, which cuts the profile but is no surface. */
function crossingsOfCurve(curve: Path, ring: Path): Point[] {
  const last = curve.length / 2 - 1;
  const points = [vertexAt(curve, 0), vertexAt(curve, last)];
  for (let i = 0; i < last; i++) {
    const [start, end] = [vertexAt(curve, i), vertexAt(curve, i + 1)];
    for (const along of crossingsOfSegment(start, end, ring)) {
      const point = { x: start.x + along * (end.x - start.x), y: start.y + along * (end.y - start.y) };
      if (!points.some((other) => coincide(other, point))) points.push(point);
    }
  }
  return points.slice(2);
}

/** An open path as a ring with no closing edge. */
function thereAndBack(path: Path): number[] {
  const count = path.length / 2;
  return sequence(2 * count - 2, (i) => (i < count ? i : 2 * count - 2 - i)).flatMap((i) => [
    path[2 * i],
    path[2 * i + 1],
  ]);
}

/** A phase is stored in pieces, whose seams are no surface. */
function joinPieces(pieces: readonly NumberedShape[], bounds: Box): readonly Path[] {
  const box = pixelsWithin(inflate(bounds, OUTLINE_MARGIN), { x: 0, y: 0, width: Infinity, height: Infinity });
  const mask = new Uint8Array(box.width * box.height);
  for (const { paths } of pieces) fillRings(mask, box, paths, 1);
  return traceLabels(mask, box.width, box.height, box).get(1)?.paths ?? [];
}

/**
 * An outline along pixel edges is 4/π times too long, and is crossed that much too often. Any other is left as it is.
 * Where the image's edge cuts a profile, the cut stays on `limits`: drawn inwards, it would be crossed like a surface.
 */
function smoothPixelSteps(ring: Path, { x, y, width, height }: Box): Path {
  let points: number[] = [];
  const pinned = new Set<number>();
  for (let i = 0, j = ring.length - 2; i < ring.length; j = i, i += 2) {
    const [dx, dy] = [ring[i] - ring[j], ring[i + 1] - ring[j + 1]];
    if (dx * dy !== 0 || !Number.isInteger(ring[i]) || !Number.isInteger(ring[i + 1])) return ring;
    if (dx === 0 ? [x, x + width].includes(ring[i]) : [y, y + height].includes(ring[i + 1])) {
      for (const value of [ring[j], ring[j + 1], ring[i], ring[i + 1]]) pinned.add(points.push(value) - 1);
      continue;
    }
    const steps = Math.abs(dx + dy);
    for (let step = 0.5; step < steps; step++)
      points.push(ring[j] + Math.sign(dx) * step, ring[j + 1] + Math.sign(dy) * step);
  }
  for (let pass = 0; pass < SMOOTHING_PASSES; pass++)
    points = points.map((value, i, all) =>
      pinned.has(i) ? value : (all[(i + all.length - 2) % all.length] + 2 * value + all[(i + 2) % all.length]) / 4,
    );
  return points;
}
