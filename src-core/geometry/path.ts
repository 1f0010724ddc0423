import type { Box, Point } from './box.ts';

/** Vertices as x₀, y₀, x₁, y₁, … A ring does not repeat its first vertex; a closed curve does. */
export type Path = ArrayLike<number>;

export function boundsOf(paths: Iterable<Path>): Box {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const path of paths) {
    for (let i = 0; i < path.length; i += 2) {
      left = Math.min(left, path[i]);
      right = Math.max(right, path[i]);
      top = Math.min(top, path[i + 1]);
      bottom = Math.max(bottom, path[i + 1]);
    }
  }
  return left > right
    ? { x: 0, y: 0, width: 0, height: 0 }
    : { x: left, y: top, width: right - left, height: bottom - top };
}

/** Length of an open path whose unit steps measure `pixel`. */
export function pathLength(path: Path, pixel: Point = { x: 1, y: 1 }): number {
  let length = 0;
  for (let i = 2; i < path.length; i += 2) {
    length += Math.hypot((path[i] - path[i - 2]) * pixel.x, (path[i + 1] - path[i - 1]) * pixel.y);
  }
  return length;
}

/** Shoelace formula, about the first vertex so that large coordinates lose no digits. Clockwise on screen is positive. */
export function signedArea(ring: Path): number {
  let twice = 0;
  for (let i = 4; i < ring.length; i += 2) {
    twice += (ring[i - 2] - ring[0]) * (ring[i + 1] - ring[1]) - (ring[i] - ring[0]) * (ring[i - 1] - ring[1]);
  }
  return twice / 2;
}

/** Even-odd rule, half-open like a pixel: left and top edges are inside. */
export function ringsContain(rings: Iterable<Path>, { x, y }: Point): boolean {
  let inside = false;
  for (const ring of rings) {
    for (let i = 0, j = ring.length - 2; i < ring.length; j = i, i += 2) {
      if (ring[i + 1] > y === ring[j + 1] > y) continue;
      if (x < ring[i] + ((y - ring[i + 1]) * (ring[j] - ring[i])) / (ring[j + 1] - ring[i + 1])) inside = !inside;
    }
  }
  return inside;
}

/** Whether an edge of the ring passes through or touches the box. */
export function ringMeetsBox(ring: Path, box: Box): boolean {
  const [right, bottom] = [box.x + box.width, box.y + box.height];
  for (let i = 0, j = ring.length - 2; i < ring.length; j = i, i += 2) {
    const [x0, y0, x1, y1] = [ring[j], ring[j + 1], ring[i], ring[i + 1]];
    if (Math.max(x0, x1) < box.x || Math.min(x0, x1) > right) continue;
    if (Math.max(y0, y1) < box.y || Math.min(y0, y1) > bottom) continue;
    const offset = (x1 - x0) * (box.y + box.height / 2 - y0) - (y1 - y0) * (box.x + box.width / 2 - x0);
    if (2 * Math.abs(offset) <= Math.abs(x1 - x0) * box.height + Math.abs(y1 - y0) * box.width) return true;
  }
  return false;
}

/** Where an edge of the ring crosses or touches the segment, as fractions of the way from its start. */
export function crossingsOfSegment(start: Point, end: Point, ring: Path): number[] {
  const [dx, dy] = [end.x - start.x, end.y - start.y];
  const fractions: number[] = [];
  for (let i = 0, j = ring.length - 2; i < ring.length; j = i, i += 2) {
    const [edgeX, edgeY] = [ring[i] - ring[j], ring[i + 1] - ring[j + 1]];
    const determinant = dx * edgeY - dy * edgeX;
    if (determinant === 0) continue;
    const [offsetX, offsetY] = [ring[j] - start.x, ring[j + 1] - start.y];
    const alongSegment = (offsetX * edgeY - offsetY * edgeX) / determinant;
    const alongEdge = (offsetX * dy - offsetY * dx) / determinant;
    if (alongSegment >= 0 && alongSegment <= 1 && alongEdge >= 0 && alongEdge <= 1) fractions.push(alongSegment);
  }
  return fractions;
}

export function vertexAt(path: Path, index: number): Point {
  return { x: path[2 * index], y: path[2 * index + 1] };
}
