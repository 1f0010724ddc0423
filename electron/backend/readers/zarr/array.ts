import { gunzipSync } from 'node:zlib';
import { z } from 'zod';
import { uint64 } from '../binary-file.ts';
import { inflate, unpackZstd, type Decompress } from '../codecs/compression.ts';
import { checkBlockBytes, checkLimit, LIMITS } from '../limits.ts';
import type { Samples } from '../reader.ts';
import { damaged, unsupported } from '../refusal.ts';
import { allocateSamples, bytesPerSample, isSampleType, viewSamples, type SampleType } from '../samples.ts';
import type { Store } from './store.ts';

export interface ZarrArray {
  readonly shape: readonly number[];
  readonly chunkShape: readonly number[];
  /** Of each axis, within a chunk. */
  readonly strides: readonly number[];
  readonly dtype: SampleType;
  /** Null for a chunk that was never written, all of whose values are `fill`. */
  chunk(position: readonly number[]): Promise<Samples | null>;
  readonly fill: Samples;
}

/** Undefined if there is no such key. */
export function readJson<T>(store: Store, key: string, schema: z.ZodType<T>): T | undefined {
  const entry = store.get(key);
  if (!entry) return undefined;
  checkLimit(entry.size, LIMITS.metadataBytes, 'bytes of metadata');
  const text = entry.bytes(0, entry.size).toString('utf8');
  try {
    return schema.parse(JSON.parse(text));
  } catch {
    throw damaged(`${key} is not valid OME-Zarr metadata`);
  }
}

const sizes = z.array(z.int().positive()).min(2).max(5);
const fillValue = z.union([z.number(), z.string(), z.null()]).default(0);
const version2 = z.object({
  shape: sizes,
  chunks: sizes,
  dtype: z.string(),
  fill_value: fillValue,
  order: z.enum(['C', 'F']),
  compressor: z.object({ id: z.string() }).nullable(),
  filters: z.array(z.object({ id: z.string() })).nullish(),
  dimension_separator: z.enum(['.', '/']).default('.'),
});
const codec = z.object({ name: z.string(), configuration: z.object({ endian: z.string().optional() }).optional() });
const sharding = z.object({
  name: z.literal('sharding_indexed'),
  configuration: z.object({
    chunk_shape: sizes,
    codecs: z.array(codec),
    index_codecs: z.array(codec),
    index_location: z.enum(['start', 'end']).default('end'),
  }),
});
const version3 = z.object({
  shape: sizes,
  data_type: z.string(),
  fill_value: fillValue,
  chunk_grid: z.object({ configuration: z.object({ chunk_shape: sizes }) }),
  chunk_key_encoding: z.object({
    name: z.string(),
    configuration: z.object({ separator: z.enum(['.', '/']).optional() }).optional(),
  }),
  codecs: z.union([z.tuple([sharding]).transform(([{ configuration }]) => configuration), z.array(codec)]),
});

async function unpackBlosc(bytes: Buffer, size: number): Promise<Uint8Array> {
  if (bytes.length < 16 || bytes.readUInt32LE(4) !== size || bytes.readUInt32LE(12) > bytes.length) {
    throw damaged('a Blosc chunk does not have the size of its place');
  }
  const { default: Blosc } = await import('numcodecs/blosc');
  try {
    return await Blosc.fromConfig({ id: 'blosc' }).decode(bytes);
  } catch {
    throw damaged('its Blosc data cannot be unpacked');
  }
}

const CODECS = new Map<string, Decompress>([
  ['bytes', (bytes) => bytes],
  ['crc32c', (bytes) => bytes.subarray(0, -4)],
  ['blosc', unpackBlosc],
  ['zlib', inflate],
  ['gzip', (bytes, size) => gunzipSync(bytes, { maxOutputLength: size })],
  ['zstd', unpackZstd],
]);

interface Encoding {
  readonly shape: number[];
  readonly chunkShape: number[];
  readonly typeName: string;
  readonly fill: number | string | null;
  readonly bigEndian: boolean;
  readonly columnMajor: boolean;
  /** In the order in which they were applied. */
  readonly codecs: string[];
  readonly stored: (position: readonly number[]) => Buffer | undefined;
}

const product = (values: readonly number[]): number => values.reduce((total, value) => total * value, 1);

function whole(store: Store, key: string): Buffer | undefined {
  const entry = store.get(key);
  return entry?.bytes(0, entry.size);
}

function encodingOf2(store: Store, path: string, array: z.infer<typeof version2>): Encoding {
  const [order, kind, bytes] = array.dtype;
  return {
    shape: array.shape,
    chunkShape: array.chunks,
    typeName: `${{ u: 'uint', i: 'int', f: 'float', b: 'uint' }[kind] ?? kind}${8 * Number(bytes)}`,
    fill: array.fill_value,
    bigEndian: order === '>',
    columnMajor: array.order === 'F',
    codecs: [...(array.filters ?? []), ...(array.compressor ? [array.compressor] : [])].map(({ id }) => id),
    stored: (position) => whole(store, `${path}/${position.join(array.dimension_separator)}`),
  };
}

function encodingOf3(store: Store, path: string, array: z.infer<typeof version3>): Encoding {
  const { name, configuration } = array.chunk_key_encoding;
  const keyOf = (position: readonly number[]): string =>
    `${path}/${name === 'v2' ? position.join(configuration?.separator ?? '.') : ['c', ...position].join(configuration?.separator ?? '/')}`;
  const outerShape = array.chunk_grid.configuration.chunk_shape;
  const [shard, codecs] = Array.isArray(array.codecs) ? [undefined, array.codecs] : [array.codecs, array.codecs.codecs];
  const stored = (position: readonly number[]): Buffer | undefined => {
    if (!shard) return whole(store, keyOf(position));
    // A shard holds a grid of chunks, and an index with the offset and length of each.
    const grid = outerShape.map((size, axis) => size / shard.chunk_shape[axis]);
    const entry = store.get(keyOf(position.map((place, axis) => Math.floor(place / grid[axis]))));
    if (!entry) return undefined;
    const indexBytes = 16 * product(grid) + (shard.index_codecs.some((used) => used.name === 'crc32c') ? 4 : 0);
    const rank = position.reduce((total, place, axis) => total * grid[axis] + (place % grid[axis]), 0);
    const slot = entry.bytes((shard.index_location === 'end' ? entry.size - indexBytes : 0) + 16 * rank, 16);
    return slot.every((byte) => byte === 0xff) ? undefined : entry.bytes(uint64(slot, 0), uint64(slot, 8));
  };
  return {
    shape: array.shape,
    chunkShape: shard?.chunk_shape ?? outerShape,
    typeName: array.data_type,
    fill: array.fill_value,
    bigEndian: codecs.some((used) => used.configuration?.endian === 'big'),
    columnMajor: false,
    codecs: codecs.map((used) => used.name),
    stored,
  };
}

/** An array of Zarr version 2 or 3. */
export function openArray(store: Store, path: string): ZarrArray {
  const old = readJson(store, `${path}/.zarray`, version2);
  const current = old ? undefined : readJson(store, `${path}/zarr.json`, version3);
  const encoding = old ? encodingOf2(store, path, old) : current && encodingOf3(store, path, current);
  if (!encoding) throw damaged(`its array ${path} is missing`);
  const { shape, chunkShape, typeName: dtype } = encoding;
  if (chunkShape.length !== shape.length) throw damaged('its chunks do not match its shape');
  if (!isSampleType(dtype)) throw unsupported(`holds values of type ${dtype}`, 'save it with 8, 16 or 32 bits');
  const steps = encoding.codecs.toReversed().map((name) => {
    const step = CODECS.get(name);
    if (!step) throw unsupported(`is a Zarr store with the codec ${name}`);
    return step;
  });
  const count = product(chunkShape);
  checkBlockBytes(count * bytesPerSample(dtype));
  return {
    shape,
    chunkShape,
    strides: chunkShape.map((_, axis) =>
      product(encoding.columnMajor ? chunkShape.slice(0, axis) : chunkShape.slice(axis + 1)),
    ),
    dtype,
    fill: allocateSamples(dtype, 1).fill(Number(encoding.fill)),
    async chunk(position) {
      let bytes = encoding.stored(position);
      if (!bytes) return null;
      for (const step of steps) {
        const unpacked: Uint8Array = await step(bytes, count * bytesPerSample(dtype));
        bytes = Buffer.from(unpacked.buffer, unpacked.byteOffset, unpacked.length);
      }
      return viewSamples(bytes, dtype, count, encoding.bigEndian);
    },
  };
}
