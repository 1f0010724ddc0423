const LEAF_SIZE = 12;

/** A k-d tree for the nearest neighbours in up to three dimensions, where kdbush and flatbush stop at two. */
export class NearestSearch {
  readonly #order: Int32Array;
  /** The places in the order of the tree, and the axis on which each node parts its range. */
  readonly #places: Float64Array;
  readonly #axes: Uint8Array;
  readonly #target = new Float64Array(3);
  /** The best so far, nearest first. */
  readonly #squares: Float64Array;
  readonly #best: Int32Array;
  #skipped = -1;

  constructor(places: Float64Array, count: number) {
    this.#order = Int32Array.from({ length: places.length / 3 }, (_, i) => i);
    this.#axes = new Uint8Array(this.#order.length);
    this.#build(places, 0, this.#order.length);
    this.#places = places.map((_, i) => places[3 * this.#order[Math.floor(i / 3)] + (i % 3)]);
    this.#squares = new Float64Array(count);
    this.#best = new Int32Array(count);
  }

  /** Nearest first; of equally distant places the earlier wins. The next call overwrites the answer. */
  find(x: number, y: number, z: number, skipped: number = -1): Int32Array {
    this.#target[0] = x;
    this.#target[1] = y;
    this.#target[2] = z;
    this.#skipped = skipped;
    this.#squares.fill(Infinity);
    this.#search(0, this.#order.length);
    return this.#best;
  }

  #build(places: Float64Array, start: number, end: number): void {
    if (end - start <= LEAF_SIZE) return;
    const part = this.#order.subarray(start, end);
    const widths = [0, 1, 2].map(
      (k) =>
        part.reduce((high, i) => Math.max(high, places[3 * i + k]), -Infinity) -
        part.reduce((low, i) => Math.min(low, places[3 * i + k]), Infinity),
    );
    const axis = widths.indexOf(Math.max(...widths));
    part.sort((a, b) => places[3 * a + axis] - places[3 * b + axis]);
    const middle = (start + end) >> 1;
    this.#axes[middle] = axis;
    this.#build(places, start, middle);
    this.#build(places, middle + 1, end);
  }

  #search(start: number, end: number): void {
    if (end - start <= LEAF_SIZE) return this.#offer(start, end);
    const middle = (start + end) >> 1;
    const axis = this.#axes[middle];
    const offset = this.#target[axis] - this.#places[3 * middle + axis];
    if (offset < 0) this.#search(start, middle);
    else this.#search(middle + 1, end);
    if (offset * offset > this.#squares[this.#squares.length - 1]) return;
    this.#offer(middle, middle + 1);
    if (offset < 0) this.#search(middle + 1, end);
    else this.#search(start, middle);
  }

  #offer(start: number, end: number): void {
    const places = this.#places;
    const squares = this.#squares;
    const best = this.#best;
    for (let i = start; i < end; i++) {
      const dx = places[3 * i] - this.#target[0];
      const dy = places[3 * i + 1] - this.#target[1];
      const dz = places[3 * i + 2] - this.#target[2];
      const square = dx * dx + dy * dy + dz * dz;
      const index = this.#order[i];
      let at = squares.length - 1;
      if (square > squares[at] || (square === squares[at] && index > best[at]) || index === this.#skipped) continue;
      for (; at > 0 && (squares[at - 1] > square || (squares[at - 1] === square && best[at - 1] > index)); at--) {
        squares[at] = squares[at - 1];
        best[at] = best[at - 1];
      }
      squares[at] = square;
      best[at] = index;
    }
  }
}
