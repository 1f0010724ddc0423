import type { Point } from '../../geometry/box.ts';
import { clamp, median } from '../../math/statistics.ts';
import type { Field } from '../../particles/field.ts';
import { directionBetween } from './mend.ts';
import { valueAt } from './ridges.ts';

/** The signal after a Gaussian blur of `sigma` pixels, which is about that of the curves' own profile. */
export interface Relief {
  readonly smoothed: Field;
  readonly sigma: number;
}

const advance = ({ x, y }: Point, direction: Point, distance: number): Point => ({
  x: x + distance * direction.x,
  y: y + distance * direction.y,
});

/** Adds points where two lie further apart than neighbouring pixels do, as they do in a crossing. */
export function fillSteps(points: readonly Point[]): Point[] {
  return points.flatMap((point, i) => {
    const before = points[Math.max(0, i - 1)];
    const gap = Math.hypot(point.x - before.x, point.y - before.y);
    const count = Math.max(1, Math.round(gap));
    const back = directionBetween(point, before);
    return Array.from({ length: count }, (_, k) => advance(point, back, (gap * (count - 1 - k)) / count));
  });
}

/** Past the end of an open line come its own points turned about that end, which therefore stays in place. */
function extendedPoint(points: readonly Point[], closed: boolean, i: number): Point {
  const count = points.length;
  if (i >= 0 && i < count) return points[i];
  if (closed) return points[((i % count) + count) % count];
  const end = i < 0 ? 0 : count - 1;
  const mirrored = points[clamp(2 * end - i, 0, count - 1)];
  return { x: 2 * points[end].x - mirrored.x, y: 2 * points[end].y - mirrored.y };
}

/**
 * Takes out the pixel steps, which would add up to 8% to the length. The kernel is a Gaussian times (3 − u²), whose
 * second moment is zero, so that bends are not cut short.
 */
export function smoothLine(points: readonly Point[], closed: boolean, spread: number): Point[] {
  const reach = Math.ceil(3.5 * spread);
  const weights = Array.from({ length: 2 * reach + 1 }, (_, k) => {
    const square = ((k - reach) / spread) ** 2;
    return (3 - square) * Math.exp(-square / 2);
  });
  const total = weights.reduce((a, b) => a + b);
  return points.map((_, i) => {
    let [x, y] = [0, 0];
    for (let k = 0; k < weights.length; k++) {
      const point = extendedPoint(points, closed, i + k - reach);
      x += weights[k] * point.x;
      y += weights[k] * point.y;
    }
    return { x: x / total, y: y / total };
  });
}

/** Moves each point sideways, by a pixel at most, to the top of the parabola through the signal across the line. */
export function centreOnCrest(points: readonly Point[], closed: boolean, { smoothed }: Relief): Point[] {
  return points.map((point, i) => {
    const along = directionBetween(extendedPoint(points, closed, i - 2), extendedPoint(points, closed, i + 2));
    const left = valueAt(smoothed, point.x + along.y, point.y - along.x);
    const right = valueAt(smoothed, point.x - along.y, point.y + along.x);
    const bend = 2 * valueAt(smoothed, point.x, point.y) - left - right;
    const offset = bend > 0 ? clamp((right - left) / (2 * bend), -1, 1) : 0;
    return advance(point, { x: -along.y, y: along.x }, offset);
  });
}

/**
 * Moves the last point to where the line's contrast has fallen to half, which is where a blurred line really ends.
 * Thinning alone stops short of that or runs past it, depending on the threshold.
 */
export function reachTrueEnd(points: readonly Point[], { smoothed, sigma }: Relief): Point[] {
  const last = points.length - 1;
  const heading = (i: number): Point =>
    directionBetween(points[Math.max(0, i - Math.ceil(sigma) - 1)], points[Math.min(last, i + Math.ceil(sigma))]);
  const contrast = ({ x, y }: Point, along: Point): number => {
    const [sideX, sideY] = [-2.5 * sigma * along.y, 2.5 * sigma * along.x];
    return (
      valueAt(smoothed, x, y) - (valueAt(smoothed, x + sideX, y + sideY) + valueAt(smoothed, x - sideX, y - sideY)) / 2
    );
  };
  const contrastAt = (i: number): number => contrast(points[i], heading(i));
  const first = Math.max(0, last - Math.round(14 * sigma));
  const half = median(points.slice(first).map((_, i) => contrastAt(first + i))) / 2;
  // The last pixels may have strayed into the noise, so the end is approached afresh from a point safely on the line.
  const earliest = Math.max(Math.ceil(last / 2), last - Math.round(8 * sigma));
  let anchor = last;
  while (anchor > earliest && contrastAt(anchor) < 1.2 * half) anchor--;
  anchor = Math.max(earliest, anchor - Math.round(1.5 * sigma));
  const direction = heading(anchor);
  let before = contrast(points[anchor], direction);
  if (half <= 0 || before <= half) return [...points];
  for (let distance = 0.5; distance <= 6 * sigma + 2; distance += 0.5) {
    const point = advance(points[anchor], direction, distance);
    const inside = { x: clamp(point.x, 0, smoothed.width), y: clamp(point.y, 0, smoothed.height) };
    if (inside.x !== point.x || inside.y !== point.y) return [...points.slice(0, anchor + 1), inside];
    const now = contrast(point, direction);
    if (now <= half)
      return [...points.slice(0, anchor + 1), advance(point, direction, (-0.5 * (half - now)) / (before - now))];
    before = now;
  }
  return [...points];
}

/** Whether the signal between two points dips by less than a fifth of its height above the ground near the first. */
export function isUnbroken(from: Point, to: Point, { smoothed, sigma }: Relief): boolean {
  const heights = fillSteps([from, to]).map(({ x, y }) => valueAt(smoothed, x, y));
  const around = [-3 * sigma, 3 * sigma].flatMap((offset) => [
    valueAt(smoothed, from.x + offset, from.y),
    valueAt(smoothed, from.x, from.y + offset),
  ]);
  const level = Math.min(heights[0], heights[heights.length - 1]);
  return level - Math.min(...heights) < (level - Math.min(...around)) / 5;
}
