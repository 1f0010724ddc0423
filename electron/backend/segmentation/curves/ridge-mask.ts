import { forEachRidgePixel } from '../../../../src-core/curves/tracing/ridges.ts';
import type { Field } from '../../../../src-core/particles/field.ts';
import { fillHoles } from '../../../../src-core/particles/fill-holes.ts';
import type { Calibration } from './calibrate.ts';
import { smooth, ignoredPixels, type Prepared } from './prepare.ts';

/** A curve is followed for as long as its ridge keeps this share of the sure strength. */
const FOLLOWED_SHARE = 0.5;

export interface Ridges {
  readonly mask: Field<Uint8Array>;
  /** 1 where the ridge is too strong to be noise. */
  readonly sure: Uint8Array;
  /** At the main scale, with the curves high. */
  readonly smoothed: Field;
}

export function findRidges(prepared: Prepared, calibration: Calibration, sensitivity: number): Ridges {
  const { width, height, values } = prepared.signal;
  if (calibration.sign < 0) for (let i = 0; i < values.length; i++) values[i] = -values[i];
  const smoothed = smooth(prepared.signal, calibration.sigma);
  const mask = { width, height, values: new Uint8Array(values.length) };
  const sure = new Uint8Array(values.length);
  for (const scale of calibration.scales) {
    const level = scale.sure * 2 ** ((50 - sensitivity) / 40);
    const ignored = ignoredPixels(prepared, scale.sigma);
    const field = scale.sigma === calibration.sigma ? smoothed : smooth(prepared.signal, scale.sigma);
    forEachRidgePixel(field, scale.sigma, 1, (scale.forBundles ? 1 : FOLLOWED_SHARE) * level, (at, strength) => {
      if (ignored?.[at] || (scale.forBundles && smoothed.values[at] - field.values[at] < 0)) return;
      mask.values[at] = 1;
      if (strength > level) sure[at] = 1;
    });
  }
  // Each pinhole would become a loop.
  fillHoles(
    mask,
    3 * Math.max(...calibration.scales.filter(({ forBundles }) => !forBundles).map(({ sigma }) => sigma)) ** 2,
  );
  return { mask, sure, smoothed };
}
