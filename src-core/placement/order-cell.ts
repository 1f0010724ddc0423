import { clamp } from '../math/statistics.ts';
import type { PointOrder } from './point-orders.ts';
import { kernel, wrap, type PointSet } from './point-set.ts';

const MOST_SWEEPS = 500;
/** On the squared error, which is itself rounded at about 10⁻¹⁶. */
const TOLERANCE = 1e-13;

/** One coordinate of every point, and the points in rising order of it. */
interface Axis {
  readonly values: Float64Array;
  readonly sorted: Int32Array;
}

/** Minimises the squared worst-case error over the point sets of one order. It is convex there for γ ≤ 6. */
export class OrderCell {
  readonly #count: number;
  readonly #gamma: number;
  readonly #x: Axis;
  readonly #y: Axis;

  constructor(count: number, gamma: number) {
    const axis = (): Axis => ({ values: new Float64Array(count), sorted: new Int32Array(count) });
    [this.#count, this.#gamma, this.#x, this.#y] = [count, gamma, axis(), axis()];
  }

  /** Gives the squared error reached and a bound below the whole cell. It stops early once the bound passes `rival`. */
  minimise(order: PointOrder, rival: number): { value: number; bound: number } {
    const [x, y] = [this.#x, this.#y];
    for (let i = 0; i < this.#count; i++) {
      x.values[i] = i / this.#count;
      y.values[i] = order[i] / this.#count;
      x.sorted[i] = i;
      y.sorted[order[i]] = i;
    }
    for (let sweep = 0; ; sweep++) {
      this.#descend(x, y);
      this.#descend(y, x);
      const value = this.#squaredError();
      const bound = value - this.#dualityGap(x, y) - this.#dualityGap(y, x);
      if (bound > rival || value - bound < TOLERANCE * this.#gamma || sweep === MOST_SWEEPS) return { value, bound };
    }
  }

  /** The points of the last minimisation, shifted so that the first is the origin. */
  points(): PointSet {
    const [x, y] = [this.#x.values, this.#y.values];
    return Array.from(x, (_, i) => ({ x: wrap(x[i] - x[0]), y: wrap(y[i] - y[0]) }));
  }

  #squaredError(): number {
    const [x, y, gamma] = [this.#x.values, this.#y.values, this.#gamma];
    let total = (this.#count * (2 * kernel(0) + gamma * kernel(0) ** 2)) / 2;
    for (let i = 0; i < this.#count; i++) {
      for (let j = 0; j < i; j++) {
        const across = kernel(x[i] - x[j]);
        const down = kernel(Math.abs(y[i] - y[j]));
        total += across + down + gamma * across * down;
      }
    }
    return (2 * gamma * total) / this.#count ** 2;
  }

  /** The error is quadratic in one coordinate, so each in turn moves to its best place between its neighbours. */
  #descend(axis: Axis, other: Axis): void {
    const { values, sorted } = axis;
    const last = this.#count - 1;
    for (let rank = 0; rank <= last; rank++) {
      const point = sorted[rank];
      const low = rank === 0 ? values[sorted[last]] - 1 : values[sorted[rank - 1]];
      const high = rank === last ? values[sorted[0]] + 1 : values[sorted[rank + 1]];
      let curvature = 0;
      for (let j = 0; j <= last; j++) if (j !== point) curvature += this.#weight(other, point, j);
      if (curvature > 0) values[point] = clamp(values[point] - this.#slope(axis, other, rank) / curvature, low, high);
    }
  }

  /**
   * How far the tangent plane falls within the cell. The gaps between neighbours range over a simplex, so its lowest
   * point is a corner. This is the Lagrangian bound with the best multipliers for the present point.
   */
  #dualityGap(axis: Axis, other: Axis): number {
    const { values, sorted } = axis;
    let [slopeOfGap, steepest, present] = [0, 0, 0];
    for (let rank = this.#count - 1; rank > 0; rank--) {
      slopeOfGap += this.#slope(axis, other, rank);
      steepest = Math.min(steepest, slopeOfGap);
      present += slopeOfGap * (values[sorted[rank]] - values[sorted[rank - 1]]);
    }
    return (2 * this.#gamma * (present - steepest)) / this.#count ** 2;
  }

  #slope({ values, sorted }: Axis, other: Axis, rank: number): number {
    const point = sorted[rank];
    let slope = 0;
    for (let j = 0; j < this.#count; j++) {
      if (j === rank) continue;
      slope += this.#weight(other, point, sorted[j]) * (values[point] - values[sorted[j]] + (j < rank ? -0.5 : 0.5));
    }
    return slope;
  }

  #weight({ values }: Axis, a: number, b: number): number {
    return 1 + this.#gamma * kernel(Math.abs(values[a] - values[b]));
  }
}
