import type { ImageReader, Raster } from './reader.ts';

/** A data bar lies within this share of the height, at the bottom. */
const DATA_BAR_SHARE = 0.25;
const LEAST_ROWS = 8;
/** No single SEM frame with a bar is larger. */
const MOST_PIXELS = 2 ** 27;

/**
 * How many rows at the bottom of an SEM picture are a drawn bar; 0 if none are. In a scanned row noise makes
 * neighbours differ. A bar starts with a level row, most neighbours are equal in it, and it has writing.
 */
function barRowsIn({ width, height, channels: [values] }: Raster): number {
  const evenness = Array.from({ length: height }, (_, row) => {
    let equal = 0;
    for (let i = row * width + 1; i < (row + 1) * width; i++) if (values[i] === values[i - 1]) equal++;
    return equal / (width - 1);
  });
  const meanOf = (shares: number[]): number => shares.reduce((sum, share) => sum + share, 0) / shares.length;
  const top = evenness.findIndex((share, row) => row > 0 && share > 0.9 && share - evenness[row - 1] > 0.25);
  const bar = evenness.slice(top);
  const isBar = top > 0 && bar.length >= LEAST_ROWS && meanOf(bar) > 0.7 && bar.some((share) => share < 0.98);
  return isBar ? bar.length : 0;
}

export async function dataBarRows({
  info: { width, height },
  read,
}: Pick<ImageReader, 'info' | 'read'>): Promise<number> {
  if (width * height > MOST_PIXELS) return 0;
  const rows = Math.ceil(DATA_BAR_SHARE * height);
  return barRowsIn(await read({ box: { x: 0, y: height - rows, width, height: rows }, z: 0, time: 0, channels: [0] }));
}
