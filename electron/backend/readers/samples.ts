import type { Samples } from './reader.ts';
import { cutShort, unsupported } from './refusal.ts';

const ARRAYS = {
  uint1: Uint8Array,
  uint8: Uint8Array,
  int8: Int8Array,
  uint16: Uint16Array,
  int16: Int16Array,
  uint32: Uint32Array,
  int32: Int32Array,
  // NumPy's default for labels. They are held as doubles.
  uint64: Float64Array,
  int64: Float64Array,
  float32: Float32Array,
  float64: Float64Array,
} as const;

export type SampleType = keyof typeof ARRAYS;

export function isSampleType(name: string): name is SampleType {
  return Object.hasOwn(ARRAYS, name);
}

export function bytesPerSample(type: SampleType): number {
  return ARRAYS[type].BYTES_PER_ELEMENT;
}

export function allocateSamples(type: SampleType, length: number): Samples {
  return new ARRAYS[type](length);
}

/** Views bytes as `count` samples. Big-endian bytes are swapped in place. */
export function viewSamples(bytes: Uint8Array, type: SampleType, count: number, bigEndian = false): Samples {
  const size = bytesPerSample(type);
  if (bytes.length < count * size) throw cutShort();
  const aligned = bytes.byteOffset % size === 0 ? bytes : new Uint8Array(bytes);
  const buffer = aligned.buffer as ArrayBuffer;
  if (bigEndian && size > 1) {
    Buffer.from(buffer, aligned.byteOffset, count * size)[size === 2 ? 'swap16' : size === 4 ? 'swap32' : 'swap64']();
  }
  if (type !== 'int64' && type !== 'uint64') return new ARRAYS[type](buffer, aligned.byteOffset, count);
  const integers = new (type === 'int64' ? BigInt64Array : BigUint64Array)(buffer, aligned.byteOffset, count);
  const values = new Float64Array(count).map((_, i) => Number(integers[i]));
  if (!values.every(Number.isSafeInteger)) throw unsupported('holds integers beyond 2⁵³', 'save it with 32 bits');
  return values;
}

export interface PackedRows {
  readonly bits: number;
  readonly rows: number;
  readonly rowBytes: number;
  readonly samplesPerRow: number;
}

/** Spreads samples that do not fill whole bytes, the highest bit first. Each row starts on a byte. */
export function unpackBits(bytes: Uint8Array, type: SampleType, layout: PackedRows): Samples {
  const { bits, rows, rowBytes, samplesPerRow } = layout;
  if (bytes.length < rows * rowBytes) throw cutShort();
  const samples = allocateSamples(type, rows * samplesPerRow);
  const mask = 2 ** bits - 1;
  for (let row = 0, to = 0; row < rows; row++) {
    let [from, held, heldBits] = [row * rowBytes, 0, 0];
    for (let column = 0; column < samplesPerRow; column++) {
      for (; heldBits < bits; heldBits += 8) held = (held << 8) | bytes[from++];
      heldBits -= bits;
      samples[to++] = (held >>> heldBits) & mask;
    }
  }
  return samples;
}
