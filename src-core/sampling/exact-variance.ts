import { mean, sum, sumOf } from '../math/statistics.ts';
import { clustersOf, sequence, type Clusters, type Plan } from './designs.ts';
import { arrange } from './orders.ts';

/** The mean squared error of the total over every possible sample: the variance, for a design without bias. */
export function exactVariance(values: readonly number[], keys: readonly number[], plan: Plan): number {
  const order = arrange(keys, plan.order);
  const [ordered, orderedKeys] = [values, keys].map((list) => order.map((i) => list[i]));
  return varianceOver(clustersOf(plan, orderedKeys), ordered);
}

/** The same for values that are already in the design's order. */
export function varianceOver(clusters: Clusters, ordered: readonly number[]): number {
  const { count, taken } = clusters;
  const estimates =
    clusters.estimates?.(ordered) ??
    sequence(count, (start) =>
      sum(clusters.positions(start).map((p, rank) => clusters.weight(start, rank) * ordered[p])),
    );
  const total = sum(ordered);
  const alone = sumOf(estimates, (estimate) => (estimate - total) ** 2) / count;
  // What is left of a perfect balance is rounding.
  if (alone < (1e-13 * total) ** 2) return 0;
  return taken === 1 ? alone : (alone * (count - taken)) / (taken * (count - 1));
}

/** The third standardised moment; null when all values are equal. */
export function skewness(values: readonly number[]): number | null {
  if (values.every((value) => value === values[0])) return null;
  const centre = mean(values);
  const moment = (power: number): number => mean(values.map((value) => (value - centre) ** power));
  return moment(3) / moment(2) ** 1.5;
}

export interface OrderVariances {
  readonly given: number;
  readonly increasing: number;
  readonly balanced: number;
  readonly simpleRandom: number;
}

/** Systematic sampling in each order, and simple random sampling. */
export function orderVariances(values: readonly number[], keys: readonly number[], size: number): OrderVariances {
  const of = (order: Plan['order'], design: Plan['design'] = 'systematic'): number =>
    exactVariance(values, keys, { design, order, size, starts: 2 });
  return {
    given: of('given'),
    increasing: of('increasing'),
    balanced: of('balanced'),
    simpleRandom: of('given', 'simple-random'),
  };
}
