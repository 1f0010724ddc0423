import type { CurveSettings } from '../../../../src-core/curves/detector.ts';
import { levelScanLines, removeStreaks } from '../../../../src-core/curves/tracing/scan-lines.ts';
import type { Field } from '../../../../src-core/particles/field.ts';
import type { Raster } from '../../readers/reader.ts';
import { blur, distanceInside } from '../kernels.ts';
import { signalOf } from '../particles/signal.ts';

/** How the channels become one signal. `low` and `high` are the least and greatest values of a sample of the image. */
export interface Preparation {
  readonly preparation: CurveSettings['preparation'];
  readonly low: number;
  readonly high: number;
}

export interface Prepared {
  /** From 0 for black to 1 for white. */
  readonly signal: Field;
  /** For each pixel, how far it is from the dark surround of a photograph. */
  readonly clearance: Field | null;
}

/** Of the full range. */
const SURROUND_LEVEL = 0.05;
const LARGEST_CLEARANCE = 48;
/** In σ. A curve that runs along a row for half of this is taken for a streak. */
const STREAK_WINDOW = 60;

/** `sigma` is null while the scale of the curves is still sought. */
export function prepare(raster: Raster, { preparation, low, high }: Preparation, sigma: number | null): Prepared {
  const rule = { appearance: 'bright', low, high } as const;
  const grey = signalOf(raster, rule);
  if (preparation === 'scan-lines') {
    levelScanLines(grey);
    if (sigma !== null) removeStreaks(grey, STREAK_WINDOW * sigma);
  }
  if (preparation !== 'fundus') return { signal: grey, clearance: null };
  const smoothed = blur(grey, 1.5).values;
  const lit = new Uint8Array(smoothed.length);
  for (let i = 0; i < lit.length; i++) lit[i] = smoothed[i] > SURROUND_LEVEL ? 1 : 0;
  // Blood absorbs green light best.
  const signal = raster.channels.length === 3 ? signalOf({ ...raster, channels: [raster.channels[1]] }, rule) : grey;
  // Under uneven light a vessel keeps its relative contrast, which the logarithm makes a constant one.
  for (let i = 0; i < lit.length; i++) signal.values[i] = Math.log(SURROUND_LEVEL + Math.max(0, signal.values[i]));
  return { signal, clearance: distanceInside({ ...grey, values: lit }, LARGEST_CLEARANCE) };
}

/** The pixels at which a filter of this scale would see the surround. */
export function ignoredPixels({ clearance }: Prepared, sigma: number): Uint8Array | null {
  if (!clearance) return null;
  const ignored = new Uint8Array(clearance.values.length);
  for (let i = 0; i < ignored.length; i++) ignored[i] = clearance.values[i] < 2 * sigma + 10 ? 1 : 0;
  return ignored;
}

/** A Gaussian blur in two passes. One pass ends in a step, which lets pixel noise into second derivatives. */
export function smooth(field: Field, sigma: number): Field {
  const once = blur(field, sigma / Math.SQRT2);
  return blur(once, sigma / Math.SQRT2, once.values);
}
