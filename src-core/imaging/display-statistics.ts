import type { DisplayRange } from './image-info.ts';

export interface DisplayStatistics {
  readonly min: number;
  readonly max: number;
  readonly automatic: DisplayRange;
  /** Counts in 256 equal bins from `min` to `max`. */
  readonly histogram: number[];
}

const BINS = 256;
/** The share of pixels that automatic contrast lets saturate at each end. */
const SATURATED = 0.001;
const QUANTILE_SAMPLE = 100_000;

/** Values that are not finite are left out. The automatic range always has a width. */
export function summariseValues(channels: readonly ArrayLike<number>[]): DisplayStatistics {
  const all = new Float64Array(channels.reduce((total, values) => total + values.length, 0));
  let [min, max, count] = [Infinity, -Infinity, 0];
  for (const values of channels) {
    for (let i = 0; i < values.length; i++) {
      const value = values[i];
      if (!Number.isFinite(value)) continue;
      if (value < min) min = value;
      if (value > max) max = value;
      all[count++] = value;
    }
  }
  const histogram = new Array<number>(BINS).fill(0);
  if (count === 0) return { min: 0, max: 0, automatic: { low: 0, high: 1 }, histogram };
  for (let i = 0; i < count; i++)
    histogram[Math.min(BINS - 1, Math.floor(((all[i] - min) / (max - min)) * BINS) || 0)]++;

  // Quantiles come from sorted values, not from the bins, which one hot pixel would make far too wide.
  const size = Math.min(count, QUANTILE_SAMPLE);
  const sorted = new Float64Array(size).map((_, index) => all[Math.floor((index * count) / size)]).sort();
  const cut = Math.floor(SATURATED * size);
  const ranges = [
    { low: sorted[cut], high: sorted[size - 1 - cut] },
    { low: min, high: max },
  ];
  const flat = { low: Math.min(0, min), high: Math.max(0, max) || 1 };
  return { min, max, automatic: ranges.find(({ low, high }) => high > low) ?? flat, histogram };
}
