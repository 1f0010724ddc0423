import { sampleVariance } from '../../../../src-core/math/statistics.ts';
import type { Raster } from '../../readers/reader.ts';
import type { Sample } from './sample.ts';
import { signalOf } from './signal.ts';

const BLOCK_SIDE = 4;
const BLOCKS = 4096;
const FULL_WEIGHT = 0.6;
/** The correlations at which green starts to count, and counts in full. */
const [UNRELATED, ALIKE] = [0.7, 0.9];

/** The mean colours of evenly spread blocks, as one row. Averaging keeps noise from hiding a correlation. */
function blockColours(patches: readonly Raster[]): Raster {
  const means: number[][] = [[], [], []];
  for (const { width, height, channels } of patches) {
    const stride = Math.max(BLOCK_SIDE, Math.round(Math.sqrt((width * height * patches.length) / BLOCKS)));
    for (let top = 0; top + BLOCK_SIDE <= height; top += stride) {
      for (let left = 0; left + BLOCK_SIDE <= width; left += stride) {
        means.forEach((row, channel) => {
          let total = 0;
          for (let y = top; y < top + BLOCK_SIDE; y++) {
            for (let x = left; x < left + BLOCK_SIDE; x++) total += channels[channel][y * width + x];
          }
          row.push(total / BLOCK_SIDE ** 2);
        });
      }
    }
  }
  return { width: means[0].length, height: 1, channels: means.map((row) => Float32Array.from(row)) };
}

/**
 * Unmixing throws away green, where nuclei absorb most, to be rid of eosin, and so is noisy and misses purple chromatin.
 * Where the density in green follows the haematoxylin there is no counterstain to be rid of, and green is added back.
 */
export function greenWeightOf({ patches, low, high }: Sample): number {
  const colours = blockColours(patches);
  if (colours.width < 2) return 0;
  const signalWith = (greenWeight: number): Float32Array =>
    signalOf(colours, { appearance: 'haematoxylin', low, high, greenWeight }).values;
  const [stain, both] = [signalWith(0), signalWith(1)];
  const green = both.map((value, index) => value - stain[index]);
  const covariance = (sampleVariance(both) - sampleVariance(stain) - sampleVariance(green)) / 2;
  const correlation = covariance / Math.sqrt(sampleVariance(stain) * sampleVariance(green));
  return correlation > UNRELATED ? FULL_WEIGHT * Math.min(1, (correlation - UNRELATED) / (ALIKE - UNRELATED)) : 0;
}
