import type { BinaryFile } from '../binary-file.ts';
import { checkLimit, LIMITS } from '../limits.ts';
import { cutShort, damaged } from '../refusal.ts';

/** Data that were passed over: where they lie in the file. */
export class Extent {
  readonly offset: number;
  readonly length: number;

  constructor(offset: number, length: number) {
    this.offset = offset;
    this.length = length;
  }
}

export type TagValue = number | string | Extent | TagGroup | undefined;

/** Nested, named values, as Gatan, Gwyddion and Nikon keep their metadata. Names may repeat or be empty. */
export class TagGroup {
  readonly entries: [name: string, value: TagValue][] = [];

  get(name: string): TagValue {
    return this.entries.find(([key]) => key === name)?.[1];
  }

  /** An empty group if there is none at this path. */
  group(...path: string[]): TagGroup {
    const value = path.length === 0 ? this : this.get(path[0]);
    if (!(value instanceof TagGroup)) return new TagGroup();
    return path.length > 1 ? value.group(...path.slice(1)) : value;
  }

  groups(): TagGroup[] {
    return this.entries.map(([, value]) => value).filter((value) => value instanceof TagGroup);
  }

  number(name: string, fallback = NaN): number {
    const value = this.get(name);
    return typeof value === 'number' ? value : fallback;
  }

  text(name: string): string | undefined {
    const value = this.get(name);
    return typeof value === 'string' ? value : undefined;
  }

  extent(name: string): Extent {
    const value = this.get(name);
    return value instanceof Extent ? value : new Extent(0, 0);
  }
}

const WINDOW_BYTES = 2 ** 16;
const MOST_DEPTH = 64;

/** Reads small values one after another. */
export class Cursor {
  position: number;
  readonly #file: BinaryFile;
  #window: Buffer = Buffer.alloc(0);
  #windowStart = 0;
  #tags = 0;

  constructor(file: BinaryFile, position: number) {
    this.#file = file;
    this.position = position;
  }

  take(length: number): Buffer {
    const { offset } = this.skip(length);
    if (offset < this.#windowStart || offset + length > this.#windowStart + this.#window.length) {
      this.#window = this.#file.metadata(offset, Math.min(Math.max(length, WINDOW_BYTES), this.#file.size - offset));
      this.#windowStart = offset;
    }
    return this.#window.subarray(offset - this.#windowStart, offset - this.#windowStart + length);
  }

  skip(length: number): Extent {
    if (!Number.isInteger(length)) throw cutShort();
    this.#file.require(this.position, length);
    this.position += length;
    return new Extent(this.position - length, length);
  }

  /** Text up to a character that is zero. */
  string(encoding: 'utf8' | 'utf16le'): string {
    const unit = encoding === 'utf8' ? 1 : 2;
    const start = this.position;
    while (this.take(unit).readUIntLE(0, unit) !== 0) checkLimit(this.position - start, 2 ** 24, 'bytes in one text');
    const length = this.position - start;
    this.position = start;
    return this.take(length).toString(encoding, 0, length - unit);
  }

  /** Called for each tag, so that a broken file cannot exhaust the stack or the memory. */
  countTag(depth: number): void {
    if (depth > MOST_DEPTH) throw damaged('its metadata are nested without end');
    checkLimit(++this.#tags, LIMITS.tags, 'metadata entries or more');
  }
}
