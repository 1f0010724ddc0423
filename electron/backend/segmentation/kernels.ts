import type { Field } from '../../../src-core/particles/field.ts';
import { copyOf } from '../../../src-core/particles/recycle.ts';
import { PADDING_FLOATS, reserve, type Kernels } from './kernel-memory.ts';

/** A Gaussian blur that mirrors the field at its border. `into` may be the field's own values. */
export function blur({ width, height, values }: Field, sigma: number, into?: Float32Array): Field {
  const radius = Math.ceil(2.5 * sigma);
  const { kernels, arrays } = reserve(values.length, values.length, radius + 1, width + 2 * radius, 2 * radius + 2);
  const [source, target, weights, line, pairs] = arrays;
  const bell = Array.from(weights, (_, k) => (k === 0 ? 0.5 : Math.exp(-0.5 * (k / sigma) ** 2)));
  const total = bell.reduce((sum, weight) => sum + 2 * weight, 0);
  weights.set(bell.map((weight) => weight / total));
  source.set(values);
  kernels.convolve(
    source.byteOffset,
    target.byteOffset,
    width,
    height,
    weights.byteOffset,
    radius,
    line.byteOffset,
    pairs.byteOffset,
  );
  into?.set(target);
  return { width, height, values: into ?? copyOf(target) };
}

/** The distance from each pixel of a mask of zeros and ones to the nearest zero, or `limit` if that is less. */
export function distanceInside({ width, height, values }: Field<Uint8Array>, limit: number): Field {
  const reach = Math.ceil(limit);
  const { kernels, arrays } = reserve(Math.ceil(values.length / 4), values.length, width + 2 * reach);
  const [mask, target, line] = arrays;
  new Uint8Array(mask.buffer, mask.byteOffset).set(values);
  kernels.distances(mask.byteOffset, target.byteOffset, width, height, reach, line.byteOffset);
  return { width, height, values: copyOf(target) };
}

/** The mean of each square of `cell` pixels a side, counted from the top left. */
export function shrink(field: Field, cell: number): Field {
  if (cell === 1) return field;
  const [width, height] = [Math.ceil(field.width / cell), Math.ceil(field.height / cell)];
  const { kernels, arrays } = reserve(field.values.length, width * height, field.width);
  const [source, target, line] = arrays;
  source.set(field.values);
  kernels.shrink(source.byteOffset, target.byteOffset, field.width, field.height, cell, line.byteOffset);
  return { width, height, values: copyOf(target) };
}

function differenceFrom(
  { width, height, values }: Field,
  coarse: Field,
  cell: number,
): { kernels: Kernels; source: Float32Array; target: Float32Array } {
  const { kernels, arrays } = reserve(values.length, values.length, coarse.values.length, 2 * width + PADDING_FLOATS);
  const [source, target, cells, lines] = arrays;
  source.set(values);
  cells.set(coarse.values);
  kernels.subtractCoarse(source.byteOffset, target.byteOffset, width, height, cells.byteOffset, cell, lines.byteOffset);
  return { kernels, source, target };
}

/** Subtracts, in place, a field that was shrunk by `cell`. */
export function subtractCoarse(field: Field, coarse: Field, cell: number): void {
  field.values.set(differenceFrom(field, coarse, cell).target);
}

/** 1 where a field is higher than one that was shrunk by `cell`, else 0. */
export function markAboveCoarse(field: Field, coarse: Field, cell: number): Field<Uint8Array> {
  const { kernels, source, target } = differenceFrom(field, coarse, cell);
  kernels.markPositive(target.byteOffset, source.byteOffset, target.length);
  return { ...field, values: new Uint8Array(source.buffer, source.byteOffset, target.length).slice() };
}
