import { sumOf } from '../math/statistics.ts';
import { countPairs, countPixels, createBitmap, type Bitmap } from './bitmap.ts';

export type Step = readonly [dx: number, dy: number];

/** Steps between pixel centres: the two axes, the two diagonals, and the four knight's moves. */
export const STEPS: readonly Step[] = [
  [1, 0],
  [0, 1],
  [1, 1],
  [1, -1],
  [2, 1],
  [2, -1],
  [1, 2],
  [1, -2],
];
export const AXES = STEPS.slice(0, 2);
/** The octagon of size k has k of each of these steps to a side. It is 3k pixels wide and has the area of 7k². */
export const OCTAGON = { sides: STEPS.slice(0, 4), width: 3, area: 7 };
const MULTIPLES = [1, 2, 3];

export interface ProbePlan {
  /** Of the octagons, rising. The segments run along their sides, and have three times as many steps. */
  readonly sizes: readonly number[];
  /** The index of the size that `dilations` uses. Smaller probes are more precise, but feel a rough outline more. */
  readonly small: number;
  /** The index of the size by which `likelihood` and `bayes` dilate the set. */
  readonly middle: number;
  /** Of the covariance: for each distance, the offsets in four directions. */
  readonly lags: readonly (readonly Step[])[];
}

/** At how many places each probe fits wholly inside some bitmaps. */
export interface LocalFits {
  readonly pixels: number;
  /** Squares of two pixels by two. */
  readonly cells: number;
  /** Pairs of pixels, by step and multiple. */
  readonly pairs: readonly (readonly number[])[];
}

export interface ContactFits {
  readonly octagons: readonly number[];
  /** By direction and size. */
  readonly segments: readonly (readonly number[])[];
  /** The middle octagon, drawn out by one step along each axis. */
  readonly drawnOut: readonly number[];
}

/** By lag and direction. */
export type LagFits = readonly (readonly number[])[];

const pairsIn = (bitmaps: readonly Bitmap[], dx: number, dy: number): number =>
  sumOf(bitmaps, (bitmap) => countPairs(bitmap, dx, dy));

/** Erodes copies of the bitmaps by a sum of segments that only ever grows. */
class Erosion {
  current: Bitmap[];
  #spare: Bitmap[];
  #size = 0;
  readonly #sides: readonly Step[];

  constructor(bitmaps: readonly Bitmap[], sides: readonly Step[]) {
    this.current = bitmaps.map((bitmap) => ({ ...bitmap, words: bitmap.words.slice() }));
    this.#spare = bitmaps.map(({ width, height }) => createBitmap(width, height));
    this.#sides = sides;
  }

  /** Gives the number of pixels left. A side of k steps can grow by k + 1 at once without leaving a gap. */
  growTo(size: number): number {
    let left = 0;
    while (this.#size < size) {
      const growth = Math.min(size - this.#size, this.#size + 1);
      for (const [dx, dy] of this.#sides) {
        left = sumOf(this.current.entries(), ([i, from]) => countPairs(from, growth * dx, growth * dy, this.#spare[i]));
        [this.current, this.#spare] = [this.#spare, this.current];
      }
      this.#size += growth;
    }
    return left;
  }
}

export function countLocalFits(bitmaps: readonly Bitmap[]): LocalFits {
  return {
    pixels: sumOf(bitmaps, countPixels),
    cells: new Erosion(bitmaps, AXES).growTo(1),
    pairs: STEPS.map(([dx, dy]) => MULTIPLES.map((multiple) => pairsIn(bitmaps, multiple * dx, multiple * dy))),
  };
}

export function countContactFits(bitmaps: readonly Bitmap[], { sizes, middle }: ProbePlan): ContactFits {
  const erosion = new Erosion(bitmaps, OCTAGON.sides);
  const octagons = sizes.slice(0, middle + 1).map((size) => erosion.growTo(size));
  const drawnOut = AXES.map(([dx, dy]) => pairsIn(erosion.current, dx, dy));
  octagons.push(...sizes.slice(middle + 1).map((size) => erosion.growTo(size)));
  const segments = OCTAGON.sides.map((side) => {
    const alongSide = new Erosion(bitmaps, [side]);
    return sizes.map((size) => alongSide.growTo(OCTAGON.width * size));
  });
  return { octagons, segments, drawnOut };
}

export function countLagFits(bitmaps: readonly Bitmap[], { lags }: ProbePlan): LagFits {
  return lags.map((offsets) => offsets.map(([dx, dy]) => pairsIn(bitmaps, dx, dy)));
}
