import type { Point } from '../geometry/box.ts';
import { join, rootOf } from '../particles/disjoint-sets.ts';
import { hasPixel, nextPixel, type Bitmap } from './bitmap.ts';

/** A connected part of the set that the edge of its window does not touch. Places are in physical units. */
export interface Piece {
  readonly pores: Bitmap;
  readonly region: Bitmap;
  readonly area: number;
  readonly centre: Point;
  /** Row, first column, and the column after the last, for each run in reading order. */
  readonly runs: readonly number[];
}

/** The runs of all that is not pore, and a forest that joins those which share an edge. */
function linkRuns(pores: Bitmap): { runs: number[]; parents: number[] } {
  const [runs, parents]: number[][] = [[], []];
  for (let y = 0, above = 0; y < pores.height; y++) {
    const first = parents.length;
    for (let start = nextPixel(pores, 0, y, false); start < pores.width;) {
      const end = nextPixel(pores, start, y, true);
      const run = parents.push(parents.length) - 1;
      runs.push(y, start, end);
      while (above < first && runs[3 * above + 2] <= start) above++;
      for (let other = above; other < first && runs[3 * other + 1] < end; other++) join(parents, run, other);
      start = nextPixel(pores, end, y, false);
    }
    above = first;
  }
  return { runs, parents };
}

export function wholePieces(pores: Bitmap, region: Bitmap, pixel: Point): Piece[] {
  const { runs, parents } = linkRuns(pores);
  const cut = new Uint8Array(parents.length);
  for (let run = 0; run < parents.length; run++) {
    const [y, start, end] = [runs[3 * run], runs[3 * run + 1], runs[3 * run + 2]];
    const atEdge = y === 0 || y === pores.height - 1 || start === 0 || end === pores.width;
    const root = rootOf(parents, run);
    if (!cut[root] && (atEdge || !hasPixel(region, start, y) || !hasPixel(region, end - 1, y))) cut[root] = 1;
  }
  const byRoot = new Map<number, number[]>();
  for (let run = 0; run < parents.length; run++) {
    const root = rootOf(parents, run);
    if (cut[root]) continue;
    if (root === run) byRoot.set(root, []);
    byRoot.get(root)?.push(runs[3 * run], runs[3 * run + 1], runs[3 * run + 2]);
  }
  return Array.from(byRoot.values(), (own) => {
    let [count, sumX, sumY] = [0, 0, 0];
    for (let i = 0; i < own.length; i += 3) {
      const length = own[i + 2] - own[i + 1];
      count += length;
      sumX += length * (own[i + 1] + length / 2);
      sumY += length * (own[i] + 0.5);
    }
    const centre = { x: (sumX / count) * pixel.x, y: (sumY / count) * pixel.y };
    return { pores, region, runs: own, area: count * pixel.x * pixel.y, centre };
  });
}
