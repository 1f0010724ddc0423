import { InputError } from '../errors.ts';
import { parseExpressions, type PlaceFunction } from './expression.ts';
import { FunctionSpace } from './function-space.ts';
import { kernelOf, type Kernel } from './kernel.ts';
import type { Method } from './method.ts';
import { packPlaces, supportOf, type Samples } from './samples.ts';
import { DefiniteSolver, PivotingSolver, solveByProjection, triangleSize, type Solver } from './solvers.ts';

/**
 * Past these condition numbers a system is refused. Radial functions may go further: theirs grow with the number of
 * points, from close pairs whose weights matter only in their sum.
 */
const WORST_CONDITION = { covariance: 1e10, other: 1e12 };

export function knownDrift({ drift }: Pick<Method, 'drift'>, dimension: number): PlaceFunction {
  if (drift.kind !== 'known') return () => 0;
  const [only, ...others] = parseExpressions(drift.expression, dimension);
  if (others.length > 0) throw new InputError(`A known drift is one expression, but "${drift.expression}" is a list.`);
  return only;
}

/** The dual form's answer: Uₑ = Σ weightᵢ·Θₑᵢ + Σ coefficientₖ·fₖ. Polynomial terms are in local coordinates. */
export interface DualForm {
  readonly weights: readonly number[];
  readonly coefficients: readonly number[];
  at(x: number, y: number, z: number): number;
}

/** Legrá's (2018) system [A F; Fᵀ 0], eq. 11 and 16, over some of the samples, whose places must all differ. */
export class System {
  readonly kernel: Kernel;
  readonly allPlaces: Float64Array;
  readonly known: PlaceFunction;
  /** The samples in use, and their values less any known drift. */
  readonly members: Int32Array;
  readonly values: Float64Array;
  count = 0;
  /** λ and then b, after `solveAt`. */
  readonly solution: Float64Array;
  readonly #samples: Samples;
  readonly #method: Method;
  readonly #allValues: Float64Array;
  readonly #diagonals: Float64Array;
  readonly #places: Float64Array;
  readonly #space: FunctionSpace;
  readonly #solver: Solver | null;
  readonly #triangle: Float64Array;
  readonly #right: Float64Array;
  /** What A is divided by, to bring it to the size of Q. */
  #scale = 1;
  #spread: number | null = null;

  constructor(samples: Samples, method: Method) {
    const { places, values, noise } = samples;
    const most = Math.min(method.neighbours, values.length);
    [this.#samples, this.#method] = [samples, method];
    this.kernel = kernelOf(method, noise !== null);
    this.known = knownDrift(method, places.length);
    const all = (this.allPlaces = packPlaces(places));
    this.#allValues = Float64Array.from(
      values,
      (value, i) => value - this.known(all[3 * i], all[3 * i + 1], all[3 * i + 2]),
    );
    this.#diagonals = Float64Array.from(values, (_, i) => this.kernel.diagonal(supportOf(samples, i)));
    this.#space = new FunctionSpace(method, places.length, most, most === values.length);
    const capacity = most + this.#space.capacity;
    const { form } = this.kernel;
    this.#solver = form === 'identity' ? null : new (form === 'covariance' ? DefiniteSolver : PivotingSolver)(capacity);
    this.#triangle = new Float64Array(this.#solver ? triangleSize(capacity) : 0);
    this.members = new Int32Array(most);
    this.values = new Float64Array(most);
    this.#places = new Float64Array(3 * most);
    this.#right = new Float64Array(capacity);
    this.solution = new Float64Array(capacity);
  }

  /** Builds and factors the system of these samples. */
  use(members: ArrayLike<number>): void {
    const count = (this.count = members.length);
    for (let i = 0; i < count; i++) {
      const member = (this.members[i] = members[i]);
      this.values[i] = this.#allValues[member];
      for (let k = 0; k < 3; k++) this.#places[3 * i + k] = this.allPlaces[3 * member + k];
    }
    this.#spread = null;
    this.#space.fit(this.#places, count);
    if (!this.#solver) return;
    this.#fillMatrix();
    this.#solver.factor(this.#triangle, count + this.#space.size);
    if (!this.kernel.stable) this.#checkCondition();
  }

  /** Legrá's factor σ_d/√m_d over the pairs of points in use; NaN with fewer than two pairs. */
  get spread(): number {
    return this.#spread ?? this.#measurePairs(null);
  }

  /** The primal form. It leaves the weights in `solution`, and gives λ·Θₑ + b·fₑ, or null at a sampled place. */
  solveAt(x: number, y: number, z: number): number | null {
    const { solution } = this;
    const size = this.count + this.#space.size;
    const hit = this.#fillRight(x, y, z);
    if (hit >= 0) {
      solution.fill(0)[hit] = 1;
      return null;
    }
    solution.set(this.#right);
    this.#solve(solution);
    let product = 0;
    for (let i = 0; i < size; i++) product += solution[i] * this.#right[i];
    return product * this.#scale;
  }

  /** Solved once for any number of places. It holds until the next `use`. */
  dual(): DualForm {
    const { count } = this;
    const solved = this.#solvedValues();
    return {
      weights: Array.from(solved.subarray(0, count), (weight) => weight / this.#scale),
      coefficients: this.#space.termCoefficients(solved.subarray(count)),
      at: (x, y, z) => {
        const hit = this.#fillRight(x, y, z);
        if (hit >= 0) return this.#samples.values[this.members[hit]];
        return solved.reduce((total, weight, i) => total + weight * this.#right[i], this.known(x, y, z));
      },
    };
  }

  /**
   * Each value less its estimate from all the others, with the diagonal of the inverse that gives it.
   * For a variogram, `variance` is that of the difference. A must not depend on the place estimated.
   */
  leaveEachOut(): { error: number; variance: number | null }[] {
    const solved = this.#solvedValues();
    const { variance, form } = this.kernel;
    return Array.from({ length: this.count }, (_, i) => {
      this.solution.fill(0)[i] = 1;
      this.#solve(this.solution);
      const inverse = this.solution[i];
      if (Math.abs(inverse) < 1e-12) throw new InputError('The drift cannot be fitted once a point is left out.');
      const unit = form === 'covariance' ? (variance?.(0) ?? 0) - (variance?.(1) ?? 0) : -this.#scale;
      return { error: solved[i] / inverse, variance: variance && unit / inverse };
    });
  }

  #solvedValues(): Float64Array {
    const solved = new Float64Array(this.count + this.#space.size);
    solved.set(this.values.subarray(0, this.count));
    this.#solve(solved);
    return solved;
  }

  #solve(vector: Float64Array): void {
    if (this.#solver) this.#solver.solve(vector, this.count + this.#space.size);
    else solveByProjection(vector, this.#space.columns, this.count, this.#space.size);
  }

  /** Gives the spread of the distances between the points in use, and writes them into a triangle if there is one. */
  #measurePairs(triangle: Float64Array | null): number {
    const places = this.#places;
    let total = 0;
    let squares = 0;
    for (let i = 0, at = 0; i < this.count; i++, at++) {
      const x = places[3 * i];
      const y = places[3 * i + 1];
      const z = places[3 * i + 2];
      for (let j = 0; j < 3 * i; j += 3, at++) {
        const dx = places[j] - x;
        const dy = places[j + 1] - y;
        const dz = places[j + 2] - z;
        const square = dx * dx + dy * dy + dz * dz;
        const distance = Math.sqrt(square);
        total += distance;
        squares += square;
        if (triangle) triangle[at] = distance;
      }
      if (triangle) triangle[at] = 0;
    }
    const pairs = triangleSize(this.count - 1);
    return (this.#spread =
      pairs < 2 ? NaN : Math.sqrt(Math.max(0, squares - total ** 2 / pairs) / (pairs - 1) / pairs));
  }

  #fillMatrix(): void {
    const { count } = this;
    const triangle = this.#triangle;
    let at = triangleSize(count);
    this.#measurePairs(triangle);
    this.kernel.transform(triangle, at);
    for (let i = 0; i < count; i++) triangle[triangleSize(i) + i] = this.#diagonals[this.members[i]];
    if (this.kernel.form === 'general') {
      let largest = 0;
      for (let i = 0; i < at; i++) largest = Math.max(largest, Math.abs(triangle[i]));
      this.#scale = largest || 1;
      for (let i = 0; i < at; i++) triangle[i] /= this.#scale;
    }
    for (let k = 0; k < this.#space.size; k++) {
      for (let i = 0; i < count; i++) triangle[at++] = this.#space.columns[k * count + i];
      for (let j = 0; j <= k; j++) triangle[at++] = 0;
    }
  }

  /** Writes [Θₑ; fₑ]. If the place is that of a point which the estimator passes through, gives its position instead. */
  #fillRight(x: number, y: number, z: number): number {
    const { count } = this;
    const places = this.#places;
    const right = this.#right;
    for (let i = 0; i < count; i++) {
      const dx = places[3 * i] - x;
      const dy = places[3 * i + 1] - y;
      const dz = places[3 * i + 2] - z;
      right[i] = Math.sqrt(dx * dx + dy * dy + dz * dz);
      if (right[i] === 0 && this.kernel.exact) return i;
    }
    this.kernel.transform(right, count);
    if (this.#scale !== 1) for (let i = 0; i < count; i++) right[i] /= this.#scale;
    this.#space.evaluate(x, y, z, right, count);
    return -1;
  }

  /** The matrix has entries of about 1, so the solution for an erratic right side shows its condition number. */
  #checkCondition(): void {
    const probe = this.solution.fill(0);
    for (let i = 0; i < this.count; i++) probe[i] = Math.sin((i + 1) ** 2);
    this.#solve(probe);
    const limit = WORST_CONDITION[this.kernel.form === 'covariance' ? 'covariance' : 'other'];
    if (probe.every((value) => Math.abs(value) * this.count < limit)) return;
    const remedy =
      this.#method.theta.family === 'kriging'
        ? 'add a small nugget, or use a spherical or exponential variogram'
        : 'use a smaller smoothing distance, a lower exponent that is not even, or fewer neighbours';
    throw new InputError(
      `The system is ill-conditioned, since points lie too close together for so smooth a function; ${remedy}.`,
    );
  }
}
