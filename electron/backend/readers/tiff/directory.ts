import type { BinaryFile } from '../binary-file.ts';
import { checkLimit, LIMITS } from '../limits.ts';
import { damaged } from '../refusal.ts';
import { decodeText } from '../text.ts';

export const TAG = {
  subfileType: 254,
  width: 256,
  height: 257,
  bitsPerSample: 258,
  compression: 259,
  photometric: 262,
  fillOrder: 266,
  description: 270,
  stripOffsets: 273,
  samplesPerPixel: 277,
  rowsPerStrip: 278,
  stripByteCounts: 279,
  xResolution: 282,
  yResolution: 283,
  planarConfiguration: 284,
  t4Options: 292,
  resolutionUnit: 296,
  software: 305,
  predictor: 317,
  colourMap: 320,
  tileWidth: 322,
  tileHeight: 323,
  tileOffsets: 324,
  tileByteCounts: 325,
  subDirectories: 330,
  sampleFormat: 339,
  jpegTables: 347,
} as const;

type ReadNumber = (view: DataView, at: number, little: boolean) => number;

const byte: ReadNumber = (view, at) => view.getUint8(at);
const short: ReadNumber = (view, at, little) => view.getUint16(at, little);
const long: ReadNumber = (view, at, little) => view.getUint32(at, little);
const signedLong: ReadNumber = (view, at, little) => view.getInt32(at, little);
const long8: ReadNumber = (view, at, little) => Number(view.getBigUint64(at, little));
const ratioOf =
  (part: ReadNumber): ReadNumber =>
  (view, at, little) =>
    part(view, at, little) / part(view, at + 4, little);

/** The size and the reader of each field type, in TIFF 6.0 and BigTIFF. */
const FIELD_TYPES: Partial<Record<number, readonly [number, ReadNumber]>> = {
  1: [1, byte],
  2: [1, byte],
  3: [2, short],
  4: [4, long],
  5: [8, ratioOf(long)],
  6: [1, (view, at) => view.getInt8(at)],
  7: [1, byte],
  8: [2, (view, at, little) => view.getInt16(at, little)],
  9: [4, signedLong],
  10: [8, ratioOf(signedLong)],
  11: [4, (view, at, little) => view.getFloat32(at, little)],
  12: [8, (view, at, little) => view.getFloat64(at, little)],
  13: [4, long],
  16: [8, long8],
  17: [8, long8],
  18: [8, long8],
};

const MOST_FIELDS = 4096;

function viewOf(bytes: Buffer): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

export interface TiffFile {
  readonly file: BinaryFile;
  readonly little: boolean;
  /** Of an offset: 4, or 8 in BigTIFF. */
  readonly wordBytes: number;
}

/** The fields of one page. Their values are read when they are asked for. */
export class Directory {
  readonly tiff: TiffFile;
  readonly offset: number;
  readonly next: number;
  readonly #entries: DataView;

  constructor(tiff: TiffFile, offset: number) {
    const { file, little, wordBytes } = (this.tiff = tiff);
    this.offset = offset;
    const countBytes = wordBytes === 8 ? 8 : 2;
    const count = (wordBytes === 8 ? long8 : short)(viewOf(file.bytes(offset, countBytes)), 0, little);
    if (count === 0 || count > MOST_FIELDS) throw damaged('one of its TIFF directories is not valid');
    const length = count * (4 + 2 * wordBytes);
    this.#entries = viewOf(file.bytes(offset + countBytes, length + wordBytes));
    this.next = this.#word(length);
  }

  #word(at: number): number {
    return (this.tiff.wordBytes === 8 ? long8 : long)(this.#entries, at, this.tiff.little);
  }

  #field(tag: number): { count: number; size: number; read: ReadNumber; position: number; inline?: Buffer } | null {
    const { little, wordBytes } = this.tiff;
    const entries = this.#entries;
    for (let at = 0; at < entries.byteLength - wordBytes; at += 4 + 2 * wordBytes) {
      const type = short(entries, at, little) === tag && FIELD_TYPES[short(entries, at + 2, little)];
      if (!type) continue;
      const [size, read] = type;
      const [count, value] = [this.#word(at + 4), at + 4 + wordBytes];
      const inline = count * size <= wordBytes ? Buffer.from(entries.buffer, value, count * size) : undefined;
      return { count, size, read, position: this.#word(value), inline };
    }
    return null;
  }

  has(tag: number): boolean {
    return this.#field(tag) !== null;
  }

  /** Where in the file a field points: to its values or, if it is a single offset, to what that names. */
  position(tag: number): number | undefined {
    return this.#field(tag)?.position;
  }

  bytes(tag: number): Buffer {
    const field = this.#field(tag);
    if (!field) return Buffer.alloc(0);
    return field.inline ?? this.tiff.file.metadata(field.position, field.count * field.size);
  }

  numbers(tag: number): Float64Array {
    const field = this.#field(tag);
    if (!field) return new Float64Array(0);
    const view = viewOf(this.bytes(tag));
    checkLimit(field.count, LIMITS.metadataBytes / 8, 'values in one TIFF field');
    return new Float64Array(field.count).map((_, index) => field.read(view, index * field.size, this.tiff.little));
  }

  number(tag: number, fallback = NaN): number {
    return this.numbers(tag).at(0) ?? fallback;
  }

  text(tag: number): string {
    const bytes = this.bytes(tag);
    const end = bytes.indexOf(0);
    return decodeText(end < 0 ? bytes : bytes.subarray(0, end));
  }
}

export function firstDirectory(file: BinaryFile): Directory {
  const head = viewOf(file.bytes(0, 16));
  const little = head.getUint8(0) === 0x49;
  const isBig = short(head, 2, little) === 43;
  return new Directory(
    { file, little, wordBytes: isBig ? 8 : 4 },
    isBig ? long8(head, 8, little) : long(head, 4, little),
  );
}

/** The chain of pages that starts at `first`. */
export function directoriesFrom(first: Directory): Directory[] {
  const directories = [first];
  const seen = new Set([first.offset]);
  for (let { next } = first; next !== 0 && !seen.has(next);) {
    checkLimit(directories.length + 1, LIMITS.planes, 'pages or more');
    seen.add(next);
    const directory = new Directory(first.tiff, next);
    directories.push(directory);
    next = directory.next;
  }
  return directories;
}
