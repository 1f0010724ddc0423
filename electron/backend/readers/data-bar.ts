import type { Raster } from './reader.ts';

/** A data bar lies within this share of the height, at the bottom. */
export const DATA_BAR_SHARE = 0.25;
const LEAST_ROWS = 8;

/**
 * How many rows at the bottom of an SEM picture are a drawn bar; 0 if none are. In a scanned row noise makes
 * neighbours differ. A bar starts with a level row, and most neighbours are equal in it.
 */
export function dataBarRows({ width, height, channels: [values] }: Raster): number {
  const evenness = Array.from({ length: height }, (_, row) => {
    let equal = 0;
    for (let i = row * width + 1; i < (row + 1) * width; i++) if (values[i] === values[i - 1]) equal++;
    return equal / (width - 1);
  });
  const meanOf = (shares: number[]): number => shares.reduce((sum, share) => sum + share, 0) / shares.length;
  const top = evenness.findIndex((share, row) => row > 0 && share > 0.9 && share - evenness[row - 1] > 0.25);
  const isBar = top > 0 && height - top >= LEAST_ROWS && meanOf(evenness.slice(top)) > 0.7;
  return isBar ? height - top : 0;
}
