import { pixelsWithin, type Box } from '../geometry/box.ts';
import { boundsOf, type Path } from '../geometry/path.ts';

/** One value for each pixel of a box, row by row. */
export type PixelArray = Uint8Array | Uint16Array | Uint32Array | Int32Array | Float32Array;

/**
 * Visits each run of pixels of `box` whose centres lie inside the rings: the even-odd, half-open rule of
 * `ringsContain`. A run covers columns `start` to `end − 1` of row `y`, in the image's coordinates.
 */
export function forEachRun(
  rings: readonly Path[],
  box: Box,
  visit: (y: number, start: number, end: number) => void,
): void {
  const { y: top, width, height } = pixelsWithin(boundsOf(rings), box);
  if (width === 0 || height === 0) return;
  const crossings = Array.from({ length: height }, (): number[] => []);
  for (const ring of rings) {
    for (let i = 0, j = ring.length - 2; i < ring.length; j = i, i += 2) {
      const [x0, y0, x1, y1] = [ring[i], ring[i + 1], ring[j], ring[j + 1]];
      const end = Math.min(top + height, Math.ceil(Math.max(y0, y1) - 0.5));
      for (let y = Math.max(top, Math.ceil(Math.min(y0, y1) - 0.5)); y < end; y++) {
        crossings[y - top].push(x0 + ((y + 0.5 - y0) * (x1 - x0)) / (y1 - y0));
      }
    }
  }
  crossings.forEach((row, index) => {
    row.sort((a, b) => a - b);
    for (let k = 0; k < row.length; k += 2) {
      const start = Math.max(box.x, Math.ceil(row[k] - 0.5));
      const end = Math.min(box.x + box.width, Math.ceil(row[k + 1] - 0.5));
      if (start < end) visit(top + index, start, end);
    }
  });
}

/** Sets the pixels inside the rings to `value`. `pixels` covers `box`. This undoes `traceLabels` exactly. */
export function fillRings(pixels: PixelArray, box: Box, rings: readonly Path[], value: number): void {
  forEachRun(rings, box, (y, start, end) => {
    const offset = (y - box.y) * box.width - box.x;
    pixels.fill(value, offset + start, offset + end);
  });
}

/** 1 inside the rings and 0 outside. */
export function maskOfRings(rings: readonly Path[], box: Box): Uint8Array {
  const mask = new Uint8Array(box.width * box.height);
  fillRings(mask, box, rings, 1);
  return mask;
}

/** Sets the pixels along an open path, as a line one pixel wide whose pixels touch at least by a corner. */
export function strokePath(pixels: PixelArray, box: Box, path: Path, value: number): void {
  for (let i = 0; i < path.length; i += 2) {
    const from = Math.max(0, i - 2);
    const [dx, dy] = [path[i] - path[from], path[i + 1] - path[from + 1]];
    const steps = Math.max(1, Math.ceil(Math.max(Math.abs(dx), Math.abs(dy))));
    for (let step = 1; step <= steps; step++) {
      const column = Math.floor(path[from] + (dx * step) / steps) - box.x;
      const row = Math.floor(path[from + 1] + (dy * step) / steps) - box.y;
      if (column >= 0 && column < box.width && row >= 0 && row < box.height) pixels[row * box.width + column] = value;
    }
  }
}
