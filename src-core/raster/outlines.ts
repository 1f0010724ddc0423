import type { Point } from '../geometry/box.ts';
import { profileShape, type Shape } from '../geometry/shape.ts';

// East, south, west, north: the step of each heading, and the pixel ahead on its right, from the corner reached.
export const STEP_X = [1, 0, -1, 0];
export const STEP_Y = [0, 1, 0, -1];
const RIGHT_X = [0, -1, -1, 0];
const RIGHT_Y = [0, 0, -1, -1];

/** The first pixel from `start` on that has a label which the pixel above it lacks. */
function nextTopEdge(labels: ArrayLike<number>, width: number, start: number): number {
  const { length } = labels;
  let at = start;
  while (at < length && (!labels[at] || (at >= width && labels[at - width] === labels[at]))) at++;
  return at;
}

/**
 * One profile for each non-zero label, in the order met row by row. Rings follow pixel edges, outer ones clockwise on
 * screen and holes against them, so the area is the number of pixels. Parts that meet only at a corner get a ring each.
 */
export function traceLabels(
  labels: ArrayLike<number>,
  width: number,
  height: number,
  origin: Point = { x: 0, y: 0 },
): Map<number, Shape> {
  const topEdgeTraced = new Uint8Array(width * height);

  function isAheadRight(x: number, y: number, heading: number, label: number): boolean {
    const column = x + RIGHT_X[heading];
    const row = y + RIGHT_Y[heading];
    return column >= 0 && row >= 0 && column < width && row < height && labels[row * width + column] === label;
  }

  /** Walks east from the top left corner of a pixel, with the label on the right hand. */
  function traceRing(startX: number, startY: number, label: number): number[] {
    const ring: number[] = [];
    let x = startX;
    let y = startY;
    let heading = 0;
    do {
      if (heading === 0) topEdgeTraced[y * width + x] = 1;
      x += STEP_X[heading];
      y += STEP_Y[heading];
      const left = (heading + 3) & 3;
      if (!isAheadRight(x, y, heading, label)) heading = (heading + 1) & 3;
      else if (isAheadRight(x, y, left, label)) heading = left;
      else continue;
      ring.push(x + origin.x, y + origin.y);
    } while (x !== startX || y !== startY || heading !== 0);
    return ring;
  }

  const ringsByLabel = new Map<number, number[][]>();
  for (let at = nextTopEdge(labels, width, 0); at < labels.length; at = nextTopEdge(labels, width, at + 1)) {
    if (topEdgeTraced[at]) continue;
    const label = labels[at];
    const ring = traceRing(at % width, Math.floor(at / width), label);
    if (!ringsByLabel.get(label)?.push(ring)) ringsByLabel.set(label, [ring]);
  }
  return new Map(Array.from(ringsByLabel, ([label, rings]) => [label, profileShape(rings)]));
}
