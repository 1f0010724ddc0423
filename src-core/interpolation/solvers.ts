/**
 * Solvers of the symmetric system [A Q; Qᵀ 0]. A map solves up to a million small ones, so they work in buffers that
 * are made once, which a matrix library cannot do. The matrix comes as its lower triangle, row by row.
 */
export interface Solver {
  /** May overwrite the triangle, and go on using it. */
  factor(triangle: Float64Array, size: number): void;
  /** In place. */
  solve(vector: Float64Array, size: number): void;
}

export const triangleSize = (rows: number): number => (rows * (rows + 1)) >> 1;

/** LDLᵀ without pivoting, for a positive definite A. */
export class DefiniteSolver implements Solver {
  #lower: Float64Array = new Float64Array(0);
  readonly #inversePivots: Float64Array;

  constructor(capacity: number) {
    this.#inversePivots = new Float64Array(capacity);
  }

  factor(lower: Float64Array, size: number): void {
    this.#lower = lower;
    let i = 0;
    for (; i < size % 4; i++) this.#finishRow(i, 0);
    // Four rows at a time share each load of the rows above them.
    for (; i < size; i += 4) {
      const a = triangleSize(i);
      const b = a + i + 1;
      const c = b + i + 2;
      const d = c + i + 3;
      for (let j = 1, above = 1; j < i; above += ++j) {
        let sumA = lower[a + j];
        let sumB = lower[b + j];
        let sumC = lower[c + j];
        let sumD = lower[d + j];
        for (let k = 0; k < j; k++) {
          const factor = lower[above + k];
          sumA -= lower[a + k] * factor;
          sumB -= lower[b + k] * factor;
          sumC -= lower[c + k] * factor;
          sumD -= lower[d + k] * factor;
        }
        lower[a + j] = sumA;
        lower[b + j] = sumB;
        lower[c + j] = sumC;
        lower[d + j] = sumD;
      }
      for (let row = i; row < i + 4; row++) this.#finishRow(row, i);
    }
  }

  /** Eliminates a row from column `from` on, and divides it by the pivots. */
  #finishRow(i: number, from: number): void {
    const lower = this.#lower;
    const inversePivots = this.#inversePivots;
    const row = triangleSize(i);
    for (let j = from; j < i; j++) {
      const above = triangleSize(j);
      let rest = lower[row + j];
      for (let k = 0; k < j; k++) rest -= lower[row + k] * lower[above + k];
      lower[row + j] = rest;
    }
    let pivot = lower[row + i];
    for (let j = 0; j < i; j++) {
      const scaled = lower[row + j] * inversePivots[j];
      pivot -= scaled * lower[row + j];
      lower[row + j] = scaled;
    }
    inversePivots[i] = 1 / pivot;
  }

  solve(vector: Float64Array, size: number): void {
    const lower = this.#lower;
    for (let i = 1, row = 1; i < size; row += ++i) {
      let rest = vector[i];
      for (let k = 0; k < i; k++) rest -= lower[row + k] * vector[k];
      vector[i] = rest;
    }
    for (let i = 0; i < size; i++) vector[i] *= this.#inversePivots[i];
    for (let i = size - 1; i > 0; i--) {
      const row = triangleSize(i);
      const known = vector[i];
      for (let k = 0; k < i; k++) vector[k] -= lower[row + k] * known;
    }
  }
}

/** LU with partial pivoting, for any A. */
export class PivotingSolver implements Solver {
  readonly #square: Float64Array;
  readonly #swaps: Int32Array;

  constructor(capacity: number) {
    this.#square = new Float64Array(capacity ** 2);
    this.#swaps = new Int32Array(capacity);
  }

  factor(triangle: Float64Array, size: number): void {
    const square = this.#square;
    for (let i = 0, at = 0; i < size; i++) {
      for (let j = 0; j <= i; j++) square[i * size + j] = square[j * size + i] = triangle[at++];
    }
    for (let k = 0; k < size; k++) {
      let best = k;
      for (let i = k + 1; i < size; i++)
        if (Math.abs(square[i * size + k]) > Math.abs(square[best * size + k])) best = i;
      this.#swaps[k] = best;
      const top = k * size;
      if (best !== k) for (let j = 0; j < size; j++) swap(square, top + j, best * size + j);
      for (let row = top + size; row < size * size; row += size) {
        const factor = (square[row + k] /= square[top + k]);
        for (let j = k + 1; j < size; j++) square[row + j] -= factor * square[top + j];
      }
    }
  }

  solve(vector: Float64Array, size: number): void {
    const square = this.#square;
    for (let i = 0; i < size; i++) {
      swap(vector, i, this.#swaps[i]);
      let rest = vector[i];
      for (let k = 0; k < i; k++) rest -= square[i * size + k] * vector[k];
      vector[i] = rest;
    }
    for (let i = size - 1; i >= 0; i--) {
      let rest = vector[i];
      for (let k = i + 1; k < size; k++) rest -= square[i * size + k] * vector[k];
      vector[i] = rest / square[i * size + i];
    }
  }
}

function swap(values: Float64Array, i: number, j: number): void {
  const held = values[i];
  values[i] = values[j];
  values[j] = held;
}

/** Solves in place where A is the identity and Q has `terms` orthonormal columns of `count` rows. */
export function solveByProjection(vector: Float64Array, columns: Float64Array, count: number, terms: number): void {
  for (let k = 0; k < terms; k++) {
    let excess = -vector[count + k];
    for (let i = 0; i < count; i++) excess += columns[k * count + i] * vector[i];
    for (let i = 0; i < count; i++) vector[i] -= excess * columns[k * count + i];
    vector[count + k] = excess;
  }
}
