import type { Field } from './field.ts';
import { scratch } from './recycle.ts';

/**
 * The runs of one value in the rows of a mask of zeros and ones. Each is two positions in the mask's values: its start,
 * and one past its end.
 */
export function stretchesOf({ width, height, values }: Field<Uint8Array>, wanted: 0 | 1): Int32Array {
  const words = new DataView(values.buffer, values.byteOffset, values.length);
  function skip(from: number, limit: number, value: number): number {
    const four = value * 0x01010101;
    let at = from;
    while (at + 4 <= limit && words.getInt32(at, true) === four) at += 4;
    while (at < limit && values[at] === value) at++;
    return at;
  }
  const stretches = scratch(Int32Array, (width + 1) * height);
  let length = 0;
  for (let y = 0; y < height; y++) {
    const limit = (y + 1) * width;
    for (let start = skip(y * width, limit, 1 - wanted); start < limit;) {
      const end = skip(start + 1, limit, wanted);
      stretches[length++] = start;
      stretches[length++] = end;
      start = skip(end, limit, 1 - wanted);
    }
  }
  return stretches.subarray(0, length);
}

/** Sets all that lies outside the stretches to zero. */
export function clearBetween(values: Float32Array, stretches: Int32Array): void {
  let cleared = 0;
  for (let i = 0; i < stretches.length; i += 2) {
    values.fill(0, cleared, stretches[i]);
    cleared = stretches[i + 1];
  }
  values.fill(0, cleared);
}
