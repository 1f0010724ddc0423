import { median, sum } from '../math/statistics.ts';
import type { Field } from './field.ts';

/** The grey levels of a signal whose background has been subtracted. */
export interface Levels {
  /** What is left of the background. */
  readonly offset: number;
  /** The least height above the offset that noise does not explain. */
  readonly noiseCeiling: number;
  /** The height of a typical particle above the offset. */
  readonly contrast: number;
}

const SAMPLE_SIZE = 20_000;
const BLOCK_SIDE = 16;

/** Standard deviations above the mean, each with the share of a normal distribution that lies beyond it. */
const NORMAL_TAILS = [
  [1.5, 0.0668],
  [1.75, 0.0401],
  [2, 0.0228],
  [2.25, 0.0122],
  [2.5, 0.0062],
  [2.75, 0.003],
];
const FALSE_DISCOVERY_RATE = 0.2;

/**
 * The standard deviation of noise that is independent from pixel to pixel, from the mask of Immerkær (1996), which
 * edges hardly excite. The median over blocks leaves out what they do.
 */
export function pixelNoise(signals: readonly Field[]): number {
  const variances: number[] = [];
  for (const { width, height, values } of signals) {
    const bend = (at: number): number => values[at - 1] - 2 * values[at] + values[at + 1];
    const stride = BLOCK_SIDE * Math.ceil(Math.sqrt((values.length * signals.length) / (2 * SAMPLE_SIZE)));
    for (let top = 1; top + BLOCK_SIDE < height; top += stride) {
      for (let left = 1; left + BLOCK_SIDE < width; left += stride) {
        let [squares, count] = [0, 0];
        for (let y = top; y < top + BLOCK_SIDE; y++) {
          for (let at = y * width + left; at < y * width + left + BLOCK_SIDE; at++) {
            const square = (bend(at - width) - 2 * bend(at) + bend(at + width)) ** 2;
            if (!Number.isFinite(square)) continue;
            squares += square;
            count++;
          }
        }
        if (count > 0) variances.push(squares / (36 * count));
      }
    }
  }
  return variances.length > 0 ? Math.sqrt(median(variances)) : 0;
}

function sortedSample(fields: readonly Field[]): Float32Array {
  const picked: number[] = [];
  for (const { values } of fields) {
    const stride = Math.max(1, (values.length * fields.length) / SAMPLE_SIZE);
    for (let at = 0; at < values.length; at += stride) picked.push(values[Math.floor(at)]);
  }
  return Float32Array.from(picked).sort();
}

function countUpTo(sorted: Float32Array, limit: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sorted[middle] <= limit) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The size of the lower class by Otsu's (1979) rule. Square roots keep a few very bright particles from deciding it. */
function otsuCount(sorted: Float32Array): number {
  const top = sorted[Math.floor(0.999 * sorted.length)];
  const roots = sorted.map((value) => Math.sqrt(Math.max(0, Math.min(top, value))));
  const total = sum(roots);
  let [best, bestCount] = [0, sorted.length];
  for (let count = 1, below = 0; count < roots.length; count++) {
    below += roots[count - 1];
    const above = roots.length - count;
    const between = count * above * (below / count - (total - below) / above) ** 2;
    if (between > best) [best, bestCount] = [between, count];
  }
  return bestCount;
}

/** `leastNoise` is a floor for the standard deviation of the background, whose lower side may have been clipped. */
export function measureLevels(flats: readonly Field[], leastNoise: number): Levels {
  const sorted = sortedSample(flats);
  const lowerClass = otsuCount(sorted);
  let [background, offset, noise] = [lowerClass, 0, 0];
  // Particles lie above the background, so its spread is taken from below, and its extent is clipped in turns.
  for (let turn = 0; turn < 6; turn++) {
    offset = sorted[background >> 1];
    noise = Math.max(leastNoise, offset - sorted[Math.floor(0.16 * background)]);
    background = countUpTo(sorted, offset + 2.5 * noise);
  }
  // Three deviations, or fewer where so many pixels are that high that few of them can be noise.
  const shareAbove = (deviations: number): number => 1 - countUpTo(sorted, offset + deviations * noise) / sorted.length;
  const [deviations] = NORMAL_TAILS.find(([z, tail]) => tail < FALSE_DISCOVERY_RATE * shareAbove(z)) ?? [3];
  const noiseCeiling = deviations * noise;
  const firstParticle = Math.max(lowerClass, countUpTo(sorted, offset + noiseCeiling));
  const typical = sorted[Math.min(sorted.length - 1, (firstParticle + sorted.length) >> 1)];
  // The floor is for a flat signal, whose rounding errors are not particles.
  return { offset, noiseCeiling, contrast: Math.max(typical - offset, noiseCeiling, 1e-4) };
}
