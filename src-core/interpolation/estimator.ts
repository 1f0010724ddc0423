import type { Progress } from '../analysis/analysis.ts';
import { InputError, isInputError } from '../errors.ts';
import { outsideHull } from './hull.ts';
import type { Method } from './method.ts';
import { NearestSearch } from './nearest.ts';
import { packPlaces, type Places, type Samples } from './samples.ts';
import { System, type DualForm } from './system.ts';

/** An error measure is null where it is not valid. */
export interface Estimate {
  readonly estimate: number;
  readonly krigingVariance: number | null;
  readonly yamamoto: number | null;
  readonly alpha: number | null;
  readonly legra: number | null;
}

export interface Prediction extends Estimate {
  /** Outside the convex hull of the samples. */
  readonly extrapolated: boolean;
}

/** Rounding in a weight, or in their sum. */
const ROUNDING = 1e-9;

/** Picks the neighbours of each place, and turns their weights into an estimate and its errors. */
export class Estimator {
  readonly system: System;
  readonly #method: Method;
  readonly #search: NearestSearch | null;
  readonly #everyone: Int32Array;
  /** For each sample, the number of the last system that it was in. */
  readonly #lastUsed: Int32Array;
  #systems = 0;
  #dual: DualForm | null = null;

  constructor(samples: Samples, method: Method) {
    const count = samples.values.length;
    this.system = new System(samples, method);
    this.#method = method;
    this.#search = method.neighbours < count ? new NearestSearch(this.system.allPlaces, method.neighbours) : null;
    this.#everyone = Int32Array.from(samples.values.keys());
    this.#lastUsed = new Int32Array(count);
  }

  /** By the primal form. `skipped` leaves one sample out. */
  at(x: number, y: number, z: number, skipped: number = -1): Estimate {
    this.#gather(x, y, z, skipped);
    const estimate = this.#measure(x, y, z);
    return this.#method.positiveWeights ? (this.#withoutNegativeWeights(x, y, z) ?? estimate) : estimate;
  }

  /** By the dual form, which is quicker but has no weights to give errors from. */
  valueAt(x: number, y: number, z: number): Estimate {
    this.#gather(x, y, z, -1);
    const estimate = (this.#dual ??= this.system.dual()).at(x, y, z);
    return { estimate, krigingVariance: null, yamamoto: null, alpha: null, legra: null };
  }

  #gather(x: number, y: number, z: number, skipped: number): void {
    const members =
      this.#search?.find(x, y, z, skipped) ??
      (skipped < 0 ? this.#everyone : this.#everyone.filter((i) => i !== skipped));
    let same = members.length === this.system.count;
    for (let i = 0; same && i < members.length; i++) same = this.#lastUsed[members[i]] === this.#systems;
    if (!same) this.#use(members);
  }

  #use(members: Int32Array): void {
    this.#systems++;
    this.#dual = null;
    this.system.use(members);
    for (let i = 0; i < members.length; i++) this.#lastUsed[members[i]] = this.#systems;
  }

  /** Null if no weight was negative, or if the drift cannot be met without one, as happens outside the hull. */
  #withoutNegativeWeights(x: number, y: number, z: number): Estimate | null {
    const { system } = this;
    let estimate: Estimate | null = null;
    try {
      for (;;) {
        let worst = 0;
        for (let i = 1; i < system.count; i++) if (system.solution[i] < system.solution[worst]) worst = i;
        if (system.solution[worst] >= -ROUNDING) return estimate;
        if (system.count === 1) return null;
        this.#use(system.members.subarray(0, system.count).filter((_, i) => i !== worst));
        estimate = this.#measure(x, y, z);
      }
    } catch (error) {
      if (isInputError(error)) return null;
      throw error;
    }
  }

  /** Legrá (2018), eq. 17, 24, 28, 33 and 38. */
  #measure(x: number, y: number, z: number): Estimate {
    const { system } = this;
    const product = system.solveAt(x, y, z);
    const { solution: weights, values, count, kernel, spread } = system;
    let residual = 0;
    let total = 0;
    let least = 0;
    for (let i = 0; i < count; i++) {
      residual += weights[i] * values[i];
      total += weights[i];
      if (weights[i] < least) least = weights[i];
    }
    let alpha = 0;
    let scatter = 0;
    for (let i = 0; i < count; i++) {
      const term = Math.abs(weights[i] * (values[i] - residual));
      alpha += term;
      scatter += term * Math.abs(values[i] - residual);
    }
    if (!Number.isFinite(scatter))
      throw new InputError('The values or distances are too large to compute with; rescale them.');
    const sumsToOne = Math.abs(total - 1) < ROUNDING;
    const variance = kernel.form === 'covariance' || sumsToOne ? kernel.variance : null;
    return {
      estimate: residual + system.known(x, y, z),
      krigingVariance: variance && (product === null ? 0 : Math.max(0, variance(product))),
      yamamoto: sumsToOne && least >= -ROUNDING ? scatter : null,
      alpha,
      legra: Number.isNaN(spread) ? null : alpha * spread,
    };
  }
}

export function predict(
  samples: Samples,
  method: Method,
  targets: Places,
  { errors = true, progress }: { errors?: boolean; progress?: Progress } = {},
): Prediction[] {
  const estimator = new Estimator(samples, method);
  const isOutside = outsideHull(samples.places);
  const packed = packPlaces(targets);
  return targets[0].map((x, i) => {
    if (i % 2000 === 0) progress?.(i / targets[0].length, 'Estimating the map');
    const y = packed[3 * i + 1];
    const z = packed[3 * i + 2];
    const { estimate, krigingVariance, yamamoto, alpha, legra } =
      errors || method.positiveWeights ? estimator.at(x, y, z) : estimator.valueAt(x, y, z);
    return { estimate, krigingVariance, yamamoto, alpha, legra, extrapolated: isOutside(x, y, z) };
  });
}
