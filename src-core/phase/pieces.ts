import { pixelsWithin, type Box } from '../geometry/box.ts';
import { boundsOf, type Path } from '../geometry/path.ts';
import type { Shape } from '../geometry/shape.ts';
import { sumOf } from '../math/statistics.ts';
import { joinFragments } from '../particles/seams.ts';
import { maskOfRings } from '../raster/fill.ts';
import { traceLabels } from '../raster/outlines.ts';

/** A phase is stored cut along a lattice of this many pixels, so that no piece is slow to clip, test or draw. */
export const PIECE_SIDE = 64;

/** Numbers the parts whose pixels share edges, where `labels` holds −1. */
function labelParts(labels: Int32Array, width: number): void {
  const waiting: number[] = [];
  const visit = (at: number, label: number): void => {
    if (labels[at] !== -1) return;
    labels[at] = label;
    waiting.push(at);
  };
  for (let start = labels.indexOf(-1), label = 1; start >= 0; start = labels.indexOf(-1, start), label++) {
    visit(start, label);
    for (let at = waiting.pop(); at !== undefined; at = waiting.pop()) {
      if (at % width > 0) visit(at - 1, label);
      if (at % width < width - 1) visit(at + 1, label);
      if (at >= width) visit(at - width, label);
      if (at + width < labels.length) visit(at + width, label);
    }
  }
}

/** The non-zero pixels of `core` as profiles with holes. The mask covers `box`. */
export function tracePieces(mask: Uint8Array, box: Box, core: Box): Shape[] {
  const next = (position: number, end: number): number =>
    Math.min(end, position - (position % PIECE_SIDE) + PIECE_SIDE);
  const [right, bottom] = [core.x + core.width, core.y + core.height];
  const pieces: Shape[] = [];
  for (let y = core.y; y < bottom; y = next(y, bottom)) {
    for (let x = core.x; x < right; x = next(x, right)) {
      const [width, height] = [next(x, right) - x, next(y, bottom) - y];
      const labels = new Int32Array(width * height);
      for (let row = 0; row < height; row++) {
        const start = (y + row - box.y) * box.width + x - box.x;
        for (let column = 0; column < width; column++) if (mask[start + column]) labels[row * width + column] = -1;
      }
      labelParts(labels, width);
      pieces.push(...traceLabels(labels, width, height, { x, y }).values());
    }
  }
  return pieces;
}

/** Beyond this many coordinates a profile is slow to test against a point, and may be too much to clip. */
const MOST_COORDINATES = 20_000;
const BAND_ROWS = 16 * PIECE_SIDE;

function followsPixelEdges(ring: Path): boolean {
  for (let i = 0, j = ring.length - 2; i < ring.length; j = i, i += 2) {
    if (!Number.isInteger(ring[i]) || !Number.isInteger(ring[i + 1])) return false;
    if (ring[i] !== ring[j] && ring[i + 1] !== ring[j + 1]) return false;
  }
  return true;
}

/** A very ragged profile of a mask, such as a connected pore space, as pieces that cover the same pixels of the image. */
export function cutIfRagged(profile: Shape, image: Box): Shape[] {
  const { paths } = profile;
  if (sumOf(paths, ({ length }) => length) <= MOST_COORDINATES || !paths.every(followsPixelEdges)) return [profile];
  const bounds = pixelsWithin(boundsOf(paths), image);
  return Array.from({ length: Math.ceil(bounds.height / BAND_ROWS) }, (_, i) =>
    pixelsWithin({ ...bounds, y: bounds.y + i * BAND_ROWS, height: BAND_ROWS }, bounds),
  ).flatMap((band) => tracePieces(maskOfRings(paths, band), band, band));
}

/** A number for each pixel edge of the rings that lies on the lattice. The pieces on its two sides get the same one. */
function edgesOnLattice(rings: readonly Path[]): number[] {
  const keys: number[] = [];
  for (const ring of rings) {
    for (let i = 0, j = ring.length - 2; i < ring.length; j = i, i += 2) {
      const [dx, dy] = [Math.sign(ring[i] - ring[j]), Math.sign(ring[i + 1] - ring[j + 1])];
      if ((dx === 0 ? ring[j] : ring[j + 1]) % PIECE_SIDE !== 0) continue;
      for (let x = ring[j], y = ring[j + 1]; x !== ring[i] || y !== ring[i + 1]; x += dx, y += dy) {
        keys.push((2 * y + dy) * 2 ** 26 + 2 * x + dx);
      }
    }
  }
  return keys;
}

/** Puts the pieces of `tracePieces` together again: one profile for each part whose pixels share edges. */
export function joinPieces(pieces: Iterable<Shape>): Shape[] {
  return joinFragments(
    Array.from(pieces, ({ paths }) => {
      const { x, y } = boundsOf(paths);
      const core = { x: x - (x % PIECE_SIDE), y: y - (y % PIECE_SIDE), width: PIECE_SIDE, height: PIECE_SIDE };
      return { core, rings: paths, crossings: edgesOnLattice(paths) };
    }),
  );
}
