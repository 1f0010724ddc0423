import type { Point } from '../geometry/box.ts';
import { sumOf } from '../math/statistics.ts';
import { countPixels, hasPixel, nextPixel, previousClearPixel, type Bitmap } from './bitmap.ts';

const MOST_POINTS = 20_000;
const LEAST_SPACING = 5;

/** Pixels on a square grid in one window, each with its distance to the window's edge. */
export type SamplePoints = readonly { readonly x: number; readonly y: number; readonly toEdge: number }[];

/** From the centre of a pixel to that of the nearest clear one, or some value above `reach`. */
function distanceToClear(bitmap: Bitmap, x: number, y: number, pixel: Point, reach: number): number {
  let nearest = (reach + pixel.y) ** 2;
  for (let dy = 0; (dy * pixel.y) ** 2 < nearest; dy = dy > 0 ? -dy : 1 - dy) {
    const row = y + dy;
    const across = hasPixel(bitmap, x, row)
      ? Math.min(nextPixel(bitmap, x, row, false) - x, x - previousClearPixel(bitmap, x, row))
      : 0;
    nearest = Math.min(nearest, (across * pixel.x) ** 2 + (dy * pixel.y) ** 2);
  }
  return Math.sqrt(nearest);
}

function gridSpacing(windows: readonly Bitmap[]): number {
  return Math.max(LEAST_SPACING, Math.ceil(Math.sqrt(sumOf(windows, countPixels) / MOST_POINTS)));
}

export function samplePoints(windows: readonly Bitmap[], pixel: Point, reach: number): SamplePoints[] {
  const spacing = gridSpacing(windows);
  return windows.map((region) => {
    const points = [];
    for (let y = spacing >> 1; y < region.height; y += spacing) {
      for (let x = spacing >> 1; x < region.width; x += spacing) {
        if (hasPixel(region, x, y)) points.push({ x, y, toEdge: distanceToClear(region, x, y, pixel, reach) });
      }
    }
    return points;
  });
}

/**
 * H at each of the rising `distances`: the share of the uncovered points that have the set that near, among those whose
 * disc lies inside the window. Distances are between pixel centres, so compare it only with curves measured alike.
 */
export function sphericalContact(
  pores: readonly Bitmap[],
  samples: readonly SamplePoints[],
  pixel: Point,
  distances: readonly number[],
): number[] {
  const [tried, met] = [distances.map(() => 0), distances.map(() => 0)];
  pores.forEach((own, image) => {
    for (const { x, y, toEdge } of samples[image]) {
      if (!hasPixel(own, x, y)) continue;
      const toSet = distanceToClear(own, x, y, pixel, distances[distances.length - 1]);
      for (let i = 0; i < distances.length && distances[i] < toEdge; i++) {
        tried[i]++;
        if (toSet <= distances[i]) met[i]++;
      }
    }
  });
  return met.map((count, i) => (tried[i] > 0 ? count / tried[i] : 1));
}

/** The covered share of the grid's points, and of its rows. */
export function sampledFractions(
  pores: readonly Bitmap[],
  windows: readonly Bitmap[],
): { points: number | null; lines: number | null } {
  const spacing = gridSpacing(windows);
  const covered = (columnSpacing: number): number | null => {
    const count = (bitmap: Bitmap): number => {
      let found = 0;
      for (let y = spacing >> 1; y < bitmap.height; y += spacing) {
        for (let x = columnSpacing >> 1; x < bitmap.width; x += columnSpacing) if (hasPixel(bitmap, x, y)) found++;
      }
      return found;
    };
    const total = sumOf(windows, count);
    return total > 0 ? 1 - sumOf(pores, count) / total : null;
  };
  return { points: covered(spacing), lines: covered(1) };
}
