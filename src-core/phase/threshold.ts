import { sum } from '../math/statistics.ts';

export interface Split {
  /** Midway between the two classes' nearest values. */
  readonly threshold: number;
  /** The upper class's mean minus the lower's. */
  readonly contrast: number;
}

/** The split with the most variance between its classes (Otsu 1979). Null when the values are all alike. */
export function otsuSplit(values: Float32Array): Split | null {
  const sorted = values.filter(Number.isFinite).sort();
  const total = sum(sorted);
  let best: Split | null = null;
  for (let count = 1, below = 0, most = 0; count < sorted.length; count++) {
    below += sorted[count - 1];
    if (sorted[count] === sorted[count - 1]) continue;
    const above = sorted.length - count;
    const contrast = (total - below) / above - below / count;
    const between = count * above * contrast ** 2;
    if (between <= most) continue;
    most = between;
    best = { threshold: (sorted[count - 1] + sorted[count]) / 2, contrast };
  }
  return best;
}

/** The σ of a Gaussian that brings white noise down to a tenth of the contrast, which it does by a factor 2√π·σ. */
export function smoothingFor(noise: number, contrast: number): number {
  if (noise <= contrast / 10) return 0;
  return Math.min(3, Math.max(0.5, Math.round((100 * noise) / (2 * Math.sqrt(Math.PI) * contrast)) / 10));
}
