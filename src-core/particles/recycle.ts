// Fresh memory costs more than most of the work done on it, so the arrays of one tile serve again for the next.

const buffers: ArrayBuffer[] = [];
/** How many buffers are lent; null outside `recycling`. */
let lent: number | null = null;

/** Runs synchronous work whose `scratch` and `copyOf` arrays are dead once it returns. */
export function recycling<Result>(work: () => Result): Result {
  const before = lent;
  lent ??= 0;
  try {
    return work();
  } finally {
    lent = before;
  }
}

function bufferOf(bytes: number): ArrayBuffer {
  if (lent === null) return new ArrayBuffer(bytes);
  // With room to spare, since tiles at the border are smaller than the rest.
  if (lent === buffers.length || buffers[lent].byteLength < bytes)
    buffers[lent] = new ArrayBuffer(Math.ceil(1.25 * bytes));
  return buffers[lent++];
}

interface ArrayType<Values> {
  readonly BYTES_PER_ELEMENT: number;
  new (buffer: ArrayBuffer, byteOffset: number, length: number): Values;
}

/** An array that may hold anything. */
export function scratch<Values>(Type: ArrayType<Values>, length: number): Values {
  return new Type(bufferOf(length * Type.BYTES_PER_ELEMENT), 0, length);
}

export function copyOf(source: Float32Array): Float32Array {
  const values = scratch(Float32Array, source.length);
  values.set(source);
  return values;
}
