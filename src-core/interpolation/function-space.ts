import { InputError } from '../errors.ts';
import { parseExpressions, type PlaceFunction } from './expression.ts';
import type { Drift, Method } from './method.ts';

interface Term {
  readonly at: PlaceFunction;
  /** A power of the coordinates about the data in use, so that large coordinates lose no digits. */
  readonly local: boolean;
  /** Why the data cannot do without it; null if it is passed over when it adds nothing. */
  readonly refusal: string | null;
}

const HIGHEST_DEGREE = 20;
const DEGREES = { constant: 0, linear: 1, quadratic: 2 };

/** In order of degree; within a degree, mixed products come first. */
function monomials(dimension: number, degree: number): PlaceFunction[] {
  const upTo = (axis: number): number[] => Array.from({ length: axis < dimension ? degree + 1 : 1 }, (_, i) => i);
  return upTo(2)
    .flatMap((k) => upTo(1).flatMap((j) => upTo(0).map((i) => ({ i, j, k, total: i + j + k, top: Math.max(i, j, k) }))))
    .filter(({ total }) => total <= degree)
    .sort((a, b) => a.total - b.total || a.top - b.top)
    .map(({ i, j, k, total }) => (total === 0 ? () => 1 : (x, y, z) => x ** i * y ** j * z ** k));
}

function driftTerms(drift: Drift, dimension: number, remedy: string): Term[] {
  if (drift.kind === 'none' || drift.kind === 'known') return [];
  if ('expression' in drift) {
    const refusal = `The drift "${drift.expression}" cannot be fitted: at the points in use one of its terms is zero or follows from the others; ${remedy}drop a term.`;
    return parseExpressions(drift.expression, dimension).map((at) => ({ at, local: false, refusal }));
  }
  const shapes = drift.kind === 'linear' ? ['line', 'plane'] : ['line or conic', 'plane or quadric'];
  const cause = dimension === 1 ? 'are too few' : `are too few or collinear: they lie on one ${shapes[dimension - 2]}`;
  const refusal = `A ${drift.kind} drift cannot be fitted, since the points in use ${cause}; ${remedy}choose a simpler drift.`;
  return monomials(dimension, DEGREES[drift.kind]).map((at) => ({ at, local: true, refusal }));
}

function termsOf({ theta, drift }: Method, dimension: number, remedy: string): Term[] {
  const terms = driftTerms(drift, dimension, remedy);
  if (theta.family !== 'basis') return terms;
  if (theta.expressions === null) {
    return [...terms, ...monomials(dimension, HIGHEST_DEGREE).map((at) => ({ at, local: true, refusal: null }))];
  }
  const refusal = `The basis "${theta.expressions}" cannot be fitted: it has more functions than there are points in use, or one follows from the others or from the drift; ${remedy}drop a function.`;
  // A drift stands in for the basis's own constant.
  const isOwn = (_: PlaceFunction, i: number): boolean =>
    !(terms[0]?.local && theta.expressions?.split(/[,;]/)[i].trim() === '1');
  const functions = parseExpressions(theta.expressions, dimension).filter(isOwn);
  return [...terms, ...functions.map((at) => ({ at, local: false, refusal }))];
}

/**
 * The functions F that an estimator reproduces: its fitted drift, and its basis if it has one. They are made
 * orthonormal over the points in use, F = QR, which keeps the system well scaled and shows when they cannot be fitted.
 */
export class FunctionSpace {
  readonly capacity: number;
  /** The columns of Q, one after another. */
  readonly columns: Float64Array;
  size = 0;
  readonly #terms: readonly Term[];
  readonly #kept: Term[] = [];
  /** Row k holds column k of R. */
  readonly #triangle: Float64Array;
  readonly #centre = new Float64Array(3);
  readonly #stretch = new Float64Array(3);

  constructor(method: Method, dimension: number, mostPoints: number, usesAll: boolean) {
    this.#terms = termsOf(method, dimension, usesAll ? '' : 'use more neighbours, or ');
    this.capacity = Math.min(this.#terms.length, mostPoints);
    this.columns = new Float64Array(this.capacity * mostPoints);
    this.#triangle = new Float64Array(this.capacity ** 2);
  }

  fit(places: Float64Array, count: number): void {
    this.size = 0;
    if (this.#terms.length > 1) this.#centreOn(places, count);
    for (const term of this.#terms) {
      if (this.size < count && this.#add(term, places, count)) this.#kept[this.size++] = term;
      else if (term.refusal) throw new InputError(term.refusal);
      else if (this.size === count) return;
    }
  }

  /** Writes the orthonormal functions' values at a place into `out`, from `offset` on. */
  evaluate(x: number, y: number, z: number, out: Float64Array, offset: number): void {
    for (let k = 0; k < this.size; k++) {
      const row = k * this.capacity;
      let value = this.#valueOf(this.#kept[k], x, y, z);
      for (let j = 0; j < k; j++) value -= this.#triangle[row + j] * out[offset + j];
      out[offset + k] = value / this.#triangle[row + k];
    }
  }

  /** From coefficients of the orthonormal functions to those of the terms themselves. */
  termCoefficients(orthonormal: ArrayLike<number>): number[] {
    const coefficients = Array.from(orthonormal);
    for (let k = this.size - 1; k >= 0; k--) {
      coefficients[k] /= this.#triangle[k * this.capacity + k];
      for (let j = 0; j < k; j++) coefficients[j] -= this.#triangle[k * this.capacity + j] * coefficients[k];
    }
    return coefficients;
  }

  #centreOn(places: Float64Array, count: number): void {
    for (let k = 0; k < 3; k++) {
      let reach = 0;
      for (let i = 1; i < count; i++) reach = Math.max(reach, Math.abs(places[3 * i + k] - places[k]));
      let offset = 0;
      for (let i = 1; i < count; i++) offset += (places[3 * i + k] - places[k]) / count;
      this.#centre[k] = places[k] + offset;
      // Coordinates that differ only by rounding must not be stretched into a real spread.
      this.#stretch[k] = reach > 1e-14 * Math.abs(places[k]) ? 1 / reach : 0;
    }
  }

  #valueOf({ at, local }: Term, x: number, y: number, z: number): number {
    if (!local) return at(x, y, z);
    const centre = this.#centre;
    const stretch = this.#stretch;
    return at((x - centre[0]) * stretch[0], (y - centre[1]) * stretch[1], (z - centre[2]) * stretch[2]);
  }

  /** Gram–Schmidt, twice over, which keeps the columns orthogonal to rounding. False if the term adds nothing. */
  #add(term: Term, places: Float64Array, count: number): boolean {
    const { columns, size } = this;
    const own = size * count;
    const row = size * this.capacity;
    for (let i = 0; i < count; i++) {
      columns[own + i] = this.#valueOf(term, places[3 * i], places[3 * i + 1], places[3 * i + 2]);
    }
    const before = Math.sqrt(this.#product(own, own, count));
    this.#triangle.fill(0, row, row + size);
    for (let step = 0; step < 2 * size; step++) {
      const other = (step % size) * count;
      const share = this.#product(own, other, count);
      for (let i = 0; i < count; i++) columns[own + i] -= share * columns[other + i];
      this.#triangle[row + (step % size)] += share;
    }
    const after = Math.sqrt(this.#product(own, own, count));
    if (!(after > (term.local ? 1e-6 : 1e-11) * before)) return false;
    for (let i = 0; i < count; i++) columns[own + i] /= after;
    this.#triangle[row + size] = after;
    return true;
  }

  #product(first: number, second: number, count: number): number {
    let total = 0;
    for (let i = 0; i < count; i++) total += this.columns[first + i] * this.columns[second + i];
    return total;
  }
}
