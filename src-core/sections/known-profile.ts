/** The area c₀ + c₁x + c₂x² for x from 0 to `length`, and zero elsewhere: that of any quadric cut by planes. */
export interface KnownProfile {
  readonly coefficients: readonly [number, number, number];
  readonly length: number;
}

export const MODEL_SHAPES: Record<string, KnownProfile> = {
  Ellipsoid: { coefficients: [0, 2, -1], length: 2 },
  'Half an ellipsoid': { coefficients: [1, 0, -1], length: 1 },
  Cone: { coefficients: [0, 0, 1], length: 1 },
  Cylinder: { coefficients: [1, 0, 0], length: 1 },
};

export interface ExactVariance {
  readonly volume: number;
  readonly variance: number;
  /** The trend of the variance with the spacing, which is what the predictors estimate. */
  readonly extension: number;
  /** The rest, which swings about zero as the spacing changes. */
  readonly zitterbewegung: number;
}

/** Boole's rule, which is exact up to the fifth degree. */
function integrate(f: (x: number) => number, length: number): number {
  return (length / 90) * [7, 32, 12, 32, 7].reduce((total, weight, i) => total + weight * f((i * length) / 4), 0);
}

/** The variance of Cavalieri's estimator, T·Σg(kT) − ∫g for the covariogram g (Tinajero 2014, §3.4). */
export function exactVariance({ coefficients: [c0, c1, c2], length }: KnownProfile, spacing: number): ExactVariance {
  const area = (x: number): number => c0 + c1 * x + c2 * x ** 2;
  const covariogramAt = (lag: number): number => integrate((x) => area(x) * area(x + lag), length - lag);
  const volume = integrate(area, length);
  let sampled = covariogramAt(0);
  for (let k = 1; k * spacing < length; k++) sampled += 2 * covariogramAt(k * spacing);
  const variance = Math.max(0, spacing * sampled - volume ** 2);
  const jumps = area(0) ** 2 + area(length) ** 2;
  const kinks = c1 ** 2 + (c1 + 2 * c2 * length) ** 2;
  const extension = jumps > 0 ? (spacing ** 2 * jumps) / 12 : (spacing ** 4 * kinks) / 720;
  return { volume, variance, extension, zitterbewegung: variance - extension };
}
