import { boxOfSize, inflate, pixelsWithin, type Box } from '../../../src-core/geometry/box.ts';
import type { Job } from '../jobs/job.ts';
import { WORKER_COUNT } from '../jobs/pool.ts';

/** The cores of the tiles cover the image once. A tile reports only what belongs to its core. */
export interface Tile {
  readonly core: Box;
  /** The core with its margin, inside the image: the pixels to read. */
  readonly box: Box;
}

export interface Tiling {
  /** The side of a core, in pixels. */
  readonly size: number;
  readonly margin: number;
  /** Only this part of the image is covered. */
  readonly window?: Box;
}

/** Row by row. Cores are cut at multiples of `size`, so that they line up with the tiles of a file. */
export function planTiles(image: { width: number; height: number }, { size, margin, window }: Tiling): Tile[] {
  const whole = boxOfSize(image);
  const wanted = pixelsWithin(window ?? whole, whole);
  if (wanted.width === 0 || wanted.height === 0) return [];
  const tiles: Tile[] = [];
  for (let y = wanted.y - (wanted.y % size); y < wanted.y + wanted.height; y += size) {
    for (let x = wanted.x - (wanted.x % size); x < wanted.x + wanted.width; x += size) {
      const core = pixelsWithin({ x, y, width: size, height: size }, wanted);
      tiles.push({ core, box: pixelsWithin(inflate(core, margin), whole) });
    }
  }
  return tiles;
}

/**
 * Runs `work` on each tile, as many at a time as there are workers, and gives the results in the order of the tiles.
 * `work` passes the signal on to `runTask`. After a failure no further tile is started.
 */
export async function runTiles<T, Result>(
  tiles: readonly T[],
  work: (tile: T, options: { readonly signal?: AbortSignal }) => Promise<Result>,
  { signal, progress }: Job,
): Promise<Result[]> {
  const results = new Array<Result>(tiles.length);
  let started = 0;
  let finished = 0;
  async function takeTiles(): Promise<void> {
    while (started < tiles.length) {
      signal?.throwIfAborted();
      const index = started++;
      try {
        results[index] = await work(tiles[index], { signal });
      } catch (error) {
        started = tiles.length;
        throw error;
      }
      progress?.(++finished / tiles.length);
    }
  }
  await Promise.all(Array.from({ length: WORKER_COUNT }, takeTiles));
  return results;
}
