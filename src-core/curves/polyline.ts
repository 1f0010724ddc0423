import type { Point } from '../geometry/box.ts';
import { vertexAt, type Path } from '../geometry/path.ts';
import { clamp } from '../math/statistics.ts';

export interface PlaceOnPath {
  readonly point: Point;
  /** In vertices from the start: 2.5 is halfway from vertex 2 to vertex 3. */
  readonly position: number;
  readonly distance: number;
}

export function distanceBetween(a: Point, b: Point): number {
  return Math.hypot(a.x - b.x, a.y - b.y);
}

export function pointsOfPath(path: Path): Point[] {
  return Array.from({ length: path.length / 2 }, (_, i) => vertexAt(path, i));
}

export function endsOf(path: Path): Point[] {
  return [vertexAt(path, 0), vertexAt(path, path.length / 2 - 1)];
}

export function isClosed(path: Path): boolean {
  return path.length > 4 && path[0] === path[path.length - 2] && path[1] === path[path.length - 1];
}

function pointAlong(path: Path, position: number): Point {
  const [before, after] = [vertexAt(path, Math.floor(position)), vertexAt(path, Math.ceil(position))];
  const share = position % 1;
  return { x: before.x + share * (after.x - before.x), y: before.y + share * (after.y - before.y) };
}

export function nearestOnPath(path: Path, { x, y }: Point): PlaceOnPath {
  let [position, least] = [0, (x - path[0]) ** 2 + (y - path[1]) ** 2];
  for (let i = 2; i < path.length; i += 2) {
    const [stepX, stepY] = [path[i] - path[i - 2], path[i + 1] - path[i - 1]];
    const [offsetX, offsetY] = [x - path[i - 2], y - path[i - 1]];
    const share = clamp((offsetX * stepX + offsetY * stepY) / (stepX ** 2 + stepY ** 2) || 0, 0, 1);
    const square = (offsetX - share * stepX) ** 2 + (offsetY - share * stepY) ** 2;
    if (square < least) [position, least] = [i / 2 - 1 + share, square];
  }
  return { point: pointAlong(path, position), position, distance: Math.sqrt(least) };
}

/** The part between two positions; a single vertex if they are equal. */
export function slicePath(path: Path, from: number, to: number): number[] {
  const between = pointsOfPath(path).slice(Math.floor(from) + 1, Math.ceil(to));
  const points = from === to ? [pointAlong(path, from)] : [pointAlong(path, from), ...between, pointAlong(path, to)];
  return points.flatMap(({ x, y }) => [x, y]);
}
