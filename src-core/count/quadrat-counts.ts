import { sum, sumOf } from '../math/statistics.ts';
import type { Pose } from '../placement/placements.ts';
import type { FrameTable } from './predictors.ts';

/** The frames of one placement. */
export interface PlacedCounts {
  /** Null if no frame met the region. */
  readonly pose: Pose | null;
  /** Reviewed minus detected. */
  readonly corrections: FrameTable;
  /** How much of each frame lies in the region, from 0 to 1. */
  readonly shares: FrameTable;
  /** The particles that the reviewer accepted. */
  readonly seen: FrameTable;
}

/** All that an estimate of number, and its interval, are made from. */
export interface QuadratCounts {
  /** τ: the side of a frame over the spacing of the frames. */
  readonly sideRatio: number;
  /** The region's area over the square of the spacing: what a placement's shares add up to on average. */
  readonly expectedFrames: number;
  /** What the detector found in the whole region; zero for a count by hand. */
  readonly detectedTotal: number;
  readonly grids: readonly PlacedCounts[];
}

export function tableTotal(table: FrameTable): number {
  return sumOf(table, sum);
}

export function absoluteTotal(table: FrameTable): number {
  let total = 0;
  for (const row of table) for (const value of row) total += Math.abs(value);
  return total;
}

/** Below this, contrasts say little about the scatter. */
export const FEWEST_CONTRASTED_FRAMES = 6;

export function hasFewFrames({ grids }: QuadratCounts): boolean {
  let frames = 0;
  for (const { shares } of grids) {
    for (const row of shares)
      for (const share of row) if (share > 0 && ++frames === FEWEST_CONTRASTED_FRAMES) return false;
  }
  return true;
}
