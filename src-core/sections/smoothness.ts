import gamma from '@stdlib/math-base-special-gamma';
import zeta from '@stdlib/math-base-special-riemann-zeta';
import { covariogram, covariogramSlope } from '../estimators/series.ts';

/**
 * α(q), by which D(ν) becomes the variance between planar sections of an area profile with smoothness q from 0 to 1
 * (Girón 2020).
 */
export function smoothnessFactor(q: number): number {
  const [order, fromHalf] = [2 * q + 2, q - 0.5];
  // cos(πq)/(1 − 2^(2q−1)), written so that it stays accurate near its 0/0 at q = ½.
  const ratio =
    fromHalf === 0 ? Math.PI / (2 * Math.LN2) : Math.sin(Math.PI * fromHalf) / Math.expm1(2 * fromHalf * Math.LN2);
  return (gamma(order) * zeta(order) * ratio) / (2 * Math.PI) ** order;
}

/** α for slabs that take up the share `filled` of their spacing. At zero it is 1/12 or 1/240, as for planes. */
export function slabFactor(smoothness: 0 | 1, filled: number): number {
  const gaps = (1 - filled) ** 2 / 6;
  return smoothness === 0
    ? gaps / (2 - filled)
    : (gaps * (1 + 2 * filled - 2 * filled ** 2)) / (40 - 10 * filled ** 2 + 3 * filled ** 3);
}

/** The fit reads the covariogram at lag 4. */
const FEWEST_SECTIONS_TO_FIT = 5;

/** q from the covariogram at lags 1, 2 and 4, before it is held to 0…1. Null where the data do not define it. */
export function fitSmoothness(series: readonly number[], noise: number): number | null {
  const near = covariogramSlope(series, noise);
  const far = 3 * (covariogram(series, 0) - noise) - 4 * covariogram(series, 2) + covariogram(series, 4);
  if (series.length < FEWEST_SECTIONS_TO_FIT || near <= 0 || far <= 0) return null;
  return Math.log(far / near) / (2 * Math.LN2) - 0.5;
}
