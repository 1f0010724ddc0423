import type { Method, Variogram, VariogramModel } from './method.ts';

/** Turns the first `count` distances into values, in place. One loop for each formula lets each be compiled tightly. */
type Transform = (values: Float64Array, count: number) => void;

/** Θ as the system uses it. */
export interface Kernel {
  /** What A is: a covariance, any symmetric matrix, or the identity. */
  readonly form: 'covariance' | 'general' | 'identity';
  readonly transform: Transform;
  /** Aᵢᵢ for a value of this support. */
  diagonal(support: number): number;
  /** Whether an estimate at a sampled place is the value there. */
  readonly exact: boolean;
  /** Whether A is surely far from singular. */
  readonly stable: boolean;
  /** The kriging variance, from λ·Θₑ + b·fₑ. Only a variogram has one. */
  readonly variance: ((product: number) => number) | null;
}

const CORRELATIONS: Record<Exclude<VariogramModel, 'power'>, (range: number, height: number) => Transform> = {
  spherical: (range, height) => (values, count) => {
    const inverse = 1 / range;
    for (let i = 0; i < count; i++) {
      const lag = values[i] * inverse;
      values[i] = lag < 1 ? height * (1 - lag * (1.5 - 0.5 * lag * lag)) : 0;
    }
  },
  exponential: (range, height) => (values, count) => {
    for (let i = 0; i < count; i++) values[i] = height * Math.exp(-values[i] / range);
  },
  gaussian: (range, height) => (values, count) => {
    for (let i = 0; i < count; i++) values[i] = height * Math.exp(-((values[i] / range) ** 2));
  },
};

function semivarianceTransform({ model, nugget, partialSill, range }: Variogram): Transform {
  const correlate = model === 'power' ? null : CORRELATIONS[model](range, 1);
  return (values, count) => {
    correlate?.(values, count);
    for (let i = 0; i < count; i++) values[i] = nugget + partialSill * (correlate ? 1 - values[i] : values[i] ** range);
  };
}

/** γ at distances above zero. */
export function semivariances(variogram: Variogram, distances: readonly number[]): Float64Array {
  const values = Float64Array.from(distances);
  semivarianceTransform(variogram)(values, values.length);
  return values;
}

/**
 * With a constant in the drift, sill − γ gives the same weights as γ and is quicker to solve. With a known drift it is
 * simple kriging. For noisy values the nugget stays on the diagonal alone, so that the surface under the noise is estimated.
 */
function krigingKernel(variogram: Variogram, { drift }: Method, noisy: boolean): Kernel {
  const { model, nugget, partialSill, range } = variogram;
  const sill = nugget + partialSill;
  if (sill > 0 && (model === 'power' || drift.kind === 'none' || drift.kind === 'fitted')) {
    return {
      form: 'general',
      transform: semivarianceTransform({ ...variogram, nugget: noisy ? 0 : nugget }),
      diagonal: (support) => (noisy ? -nugget / support : 0),
      exact: !noisy,
      stable: false,
      variance: (product) => product,
    };
  }
  // Values that do not vary at all have a sill of zero; they are weighted as pure noise.
  const structured = sill > 0 ? partialSill / sill : 0;
  return {
    form: 'covariance',
    transform: CORRELATIONS[model === 'power' ? 'spherical' : model](range, structured),
    diagonal: (support) => structured + (1 - structured) / support,
    exact: !noisy,
    stable: structured < 1 - 1e-6,
    variance: (product) => sill * ((noisy ? structured : 1) - product),
  };
}

/** Θₑ / ΣΘₑ, so that A = ΣΘₑ·I becomes the identity. Distances are taken over the least, and cannot overflow. */
function inverseDistance(exponent: number): Transform {
  return (values, count) => {
    let least = Infinity;
    for (let i = 0; i < count; i++) least = Math.min(least, values[i]);
    let total = 0;
    for (let i = 0; i < count; i++) total += values[i] = values[i] === least ? 1 : (least / values[i]) ** exponent;
    for (let i = 0; i < count; i++) values[i] /= total;
  };
}

export function kernelOf(method: Method, noisy: boolean): Kernel {
  const { theta } = method;
  if (theta.family === 'kriging') return krigingKernel(theta.variogram, method, noisy);
  const identity = { form: 'identity', diagonal: () => 1, stable: true, variance: null } as const;
  if (theta.family === 'idw') return { ...identity, exact: true, transform: inverseDistance(theta.exponent) };
  // A basis is met through the constraints alone: with a function for each point, they leave just one λ.
  if (theta.family === 'basis')
    return { ...identity, exact: false, transform: (values, count) => values.fill(0, 0, count) };
  const { exponent, smoothing } = theta;
  return {
    form: 'general',
    transform(values, count) {
      for (let i = 0; i < count; i++) values[i] = (values[i] * values[i] + smoothing * smoothing) ** (exponent / 2);
    },
    diagonal: () => smoothing ** exponent,
    exact: true,
    stable: false,
    variance: null,
  };
}
