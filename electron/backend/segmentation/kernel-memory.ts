import compiled from './assembly/kernels.json' with { type: 'json' };

/** The exports of the sources in assembly/. */
export interface Kernels {
  readonly memory: WebAssembly.Memory;
  convolve(
    source: number,
    target: number,
    width: number,
    height: number,
    weights: number,
    radius: number,
    line: number,
    pairs: number,
  ): void;
  distances(mask: number, target: number, width: number, height: number, limit: number, line: number): void;
  shrink(source: number, target: number, width: number, height: number, cell: number, line: number): void;
  subtractCoarse(
    source: number,
    target: number,
    width: number,
    height: number,
    coarse: number,
    cell: number,
    lines: number,
  ): void;
  markPositive(source: number, mask: number, length: number): void;
  weighRow(features: number, count: number, columns: number, weights: number, target: number): void;
  addBetweenRows(above: number, below: number, down: number, places: number, width: number, totals: number): void;
  finishRow(totals: number, width: number, biases: number, weights: number, bias: number, target: number): void;
}

const PAGE_BYTES = 65_536;
/** Room after each array for a vector that runs past its end. */
export const PADDING_FLOATS = 16;

let loaded: Kernels | undefined;

/** Lays out arrays of these many floats in the kernels' memory. They last until the next call. */
export function reserve(...lengths: number[]): { kernels: Kernels; arrays: Float32Array[] } {
  loaded ??= new WebAssembly.Instance(new WebAssembly.Module(Buffer.from(compiled.base64, 'base64')))
    .exports as unknown as Kernels;
  const { memory } = loaded;
  let end = 0;
  const starts = lengths.map((length) => {
    const start = end;
    end += 16 * Math.ceil((length + PADDING_FLOATS) / 4);
    return start;
  });
  if (end > memory.buffer.byteLength) memory.grow(Math.ceil((end - memory.buffer.byteLength) / PAGE_BYTES));
  return { kernels: loaded, arrays: lengths.map((length, i) => new Float32Array(memory.buffer, starts[i], length)) };
}
