import { InputError } from '../errors.ts';
import { createRandom } from '../random/generator.ts';
import { annealOrder } from './anneal-order.ts';
import { OrderCell } from './order-cell.ts';
import { forEachDistinctOrder, type PointOrder } from './point-orders.ts';
import type { PointSet } from './point-set.ts';

export const MOST_CERTIFIED_POINTS = 12;
export const LARGEST_CONVEX_GAMMA = 6;
/** Without a bound, every order has to be minimised to the end. */
const MOST_POINTS_WITHOUT_BOUND = 9;
export const MOST_SEARCHED_POINTS = 100;
/** Annealing starts afresh this many times over N². */
const ANNEALING_EFFORT = 40_000;

export interface OptimalSet {
  readonly points: PointSet;
  /** Null after a local search, and for γ > 6, where the error is not convex. */
  readonly certificate: { readonly lowerBound: number; readonly orders: number } | null;
}

/** The point set of least worst-case error: over every order where that is quick, and by local search beyond. */
export function searchOptimalSet(count: number, gamma: number): OptimalSet {
  if (count > MOST_SEARCHED_POINTS)
    throw new InputError(`The search for an optimal set takes at most ${MOST_SEARCHED_POINTS} points.`);
  const cell = new OrderCell(count, gamma);
  const convex = gamma <= LARGEST_CONVEX_GAMMA;
  let best: { value: number; points: PointSet } = { value: Infinity, points: [] };
  let [lowest, orders] = [Infinity, 0];

  function tryOrder(order: PointOrder): void {
    const { value, bound } = cell.minimise(order, convex ? best.value : Infinity);
    if (value < best.value * (1 - 1e-11)) best = { value, points: cell.points() };
    lowest = Math.min(lowest, bound);
    orders++;
  }

  if (count <= (convex ? MOST_CERTIFIED_POINTS : MOST_POINTS_WITHOUT_BOUND)) {
    forEachDistinctOrder(count, tryOrder);
    return { points: best.points, certificate: convex ? { lowerBound: Math.sqrt(lowest), orders } : null };
  }
  for (let generator = 1; generator <= count / 2; generator++) {
    const order = Array.from({ length: count }, (_, i) => (i * generator) % count);
    if (new Set(order).size === count) tryOrder(order);
  }
  const random = createRandom(count);
  for (let start = 0; start < ANNEALING_EFFORT / count ** 2; start++) tryOrder(annealOrder(count, random));
  return { points: best.points, certificate: null };
}
