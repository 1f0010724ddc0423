import type { Point } from '../geometry/box.ts';
import { sum } from '../math/statistics.ts';
import type { Densities } from './estimators.ts';

/** A gamma law for the intensity θ, and an independent beta law for the mean perimeter s over its limit. */
export interface Prior {
  readonly intensityMean: number;
  readonly intensityShape: number;
  readonly perimeterLimit: number;
  readonly alpha: number;
  readonly beta: number;
}

export type LogLikelihood = (densities: Densities) => number;

/** The posterior probability of cells of equal width on the log scale. */
export interface Marginal {
  readonly values: readonly number[];
  readonly masses: readonly number[];
}

/** Densities per unit of the logarithm, up to a constant. */
export const LOG_PRIORS = {
  intensity: ({ intensityShape, intensityMean }: Prior, value: number): number =>
    intensityShape * (Math.log(value) - value / intensityMean),
  meanPerimeter: ({ alpha, beta, perimeterLimit }: Prior, value: number): number =>
    value < perimeterLimit ? alpha * Math.log(value) + (beta - 1) * Math.log1p(-value / perimeterLimit) : -Infinity,
};
export type PriorQuantity = keyof typeof LOG_PRIORS;

type Range = readonly [number, number];
const FIRST_REACH = 8;
/** A cell this far below the best one in log density holds no mass to speak of. */
const NEGLIGIBLE = 9;
const MOST_ZOOMS = 8;

function centres([low, high]: Range, cells: number): number[] {
  return Array.from({ length: cells }, (_, i) => Math.exp(low + ((i + 0.5) * (high - low)) / cells));
}

/** The part of a range that holds the mass, with a cell to spare on each side. */
function occupied([low, high]: Range, masses: readonly number[]): Range {
  const least = Math.max(...masses) * Math.exp(-NEGLIGIBLE);
  const cell = (high - low) / masses.length;
  const [first, last] = [masses.findIndex((mass) => mass > least), masses.findLastIndex((mass) => mass > least)];
  return [low + (first - 1) * cell, low + (last + 2) * cell];
}

/**
 * The marginal posteriors of `quantity` and of ψ, on a grid that closes in on their mass. The closed forms of
 * Ayala (1988, §4.2) overlook that ψ cannot pass θ × the limit of s. Null if the prior rules out all near `around`.
 */
export function integratePosterior(
  prior: Prior,
  logLikelihood: LogLikelihood,
  around: Densities,
  quantity: PriorQuantity,
  cells: number,
): [Marginal, Marginal] | null {
  const intensityOf = (value: number, perimeterDensity: number): number =>
    quantity === 'intensity' ? value : perimeterDensity / value;
  // The map from θ to s is its own inverse.
  let ranges = [intensityOf(around.intensity, around.perimeterDensity), around.perimeterDensity].map(
    (centre): Range => [Math.log(centre) - FIRST_REACH, Math.log(centre) + FIRST_REACH],
  );
  const logs = new Float64Array(cells * cells);
  for (let zoom = 0; ; zoom++) {
    const [values, perimeterDensities] = ranges.map((range) => centres(range, cells));
    let best = -Infinity;
    for (let at = 0; at < logs.length; at++) {
      const perimeterDensity = perimeterDensities[at % cells];
      const intensity = intensityOf(values[Math.floor(at / cells)], perimeterDensity);
      logs[at] = LOG_PRIORS.meanPerimeter(prior, perimeterDensity / intensity);
      if (logs[at] === -Infinity) continue;
      logs[at] += LOG_PRIORS.intensity(prior, intensity) + logLikelihood({ intensity, perimeterDensity });
      best = Math.max(best, logs[at]);
    }
    if (!Number.isFinite(best)) return null;
    const masses = [new Array<number>(cells).fill(0), new Array<number>(cells).fill(0)];
    logs.forEach((log, at) => {
      const mass = Math.exp(log - best);
      masses[0][Math.floor(at / cells)] += mass;
      masses[1][at % cells] += mass;
    });
    const next = ranges.map((range, axis) => occupied(range, masses[axis]));
    const settled = next.every(([low, high], axis) => high - low > 0.7 * (ranges[axis][1] - ranges[axis][0]));
    if (settled || zoom === MOST_ZOOMS) {
      const total = sum(masses[0]);
      const [first, second] = masses.map((row) => row.map((mass) => mass / total));
      return [
        { values, masses: first },
        { values: perimeterDensities, masses: second },
      ];
    }
    ranges = next;
  }
}

export function marginalMean({ values, masses }: Marginal): number {
  return sum(values.map((value, i) => value * masses[i]));
}

export function marginalQuantile({ values, masses }: Marginal, probability: number): number {
  let [cell, below] = [0, 0];
  while (cell < masses.length - 1 && below + masses[cell] < probability) below += masses[cell++];
  return values[cell] * (values[1] / values[0]) ** ((probability - below) / masses[cell] - 0.5);
}

/** A density to plot, from one per unit of the logarithm. It is scaled to peak at 1. */
export function densityCurve(values: readonly number[], masses: readonly number[]): Point[] {
  const densities = masses.map((mass, i) => mass / values[i]);
  const peak = Math.max(...densities);
  return values.map((x, i) => ({ x, y: densities[i] / peak }));
}
