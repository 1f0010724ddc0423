/** One bit for each pixel, the lowest bit leftmost. Each row ends in at least one empty word. */
export interface Bitmap {
  readonly width: number;
  readonly height: number;
  /** Words in a row. */
  readonly stride: number;
  readonly words: Int32Array;
}

export function createBitmap(width: number, height: number): Bitmap {
  const stride = Math.ceil(width / 32) + 1;
  return { width, height, stride, words: new Int32Array(stride * height) };
}

export function hasPixel({ width, height, stride, words }: Bitmap, x: number, y: number): boolean {
  return x >= 0 && y >= 0 && x < width && y < height && ((words[y * stride + (x >> 5)] >>> (x & 31)) & 1) === 1;
}

/** Sets columns `start` to `end − 1` of a row. */
export function setRun({ stride, words }: Bitmap, y: number, start: number, end: number): void {
  if (start >= end) return;
  const last = y * stride + ((end - 1) >> 5);
  let bits = -1 << (start & 31);
  for (let at = y * stride + (start >> 5); at < last; at++, bits = -1) words[at] |= bits;
  words[last] |= bits & (-1 >>> (31 - ((end - 1) & 31)));
}

/** The pixels of `whole` that are not in `part`. */
export function without(whole: Bitmap, part: Bitmap): Bitmap {
  const words = new Int32Array(whole.words.length);
  for (let at = 0; at < words.length; at++) words[at] = whole.words[at] & ~part.words[at];
  return { ...whole, words };
}

function countBits(word: number): number {
  const pairs = (word - ((word >>> 1) & 0x55555555)) | 0;
  const nibbles = ((pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333)) | 0;
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/**
 * The number of pixels that have another at (dx, dy) from them, for dx ≥ 0. They are also written to `eroded`, which
 * must be another bitmap of the same size.
 */
export function countPairs({ height, stride, words }: Bitmap, dx: number, dy: number, eroded?: Bitmap): number {
  const kept = eroded?.words.fill(0);
  const [skip, shift] = [dx >> 5, dx & 31];
  const offset = dy * stride + skip;
  let count = 0;
  for (let y = Math.max(0, -dy); y < Math.min(height, height - dy); y++) {
    for (let at = y * stride, end = at + stride - 1 - skip; at < end; at++) {
      // Two shifts, since a shift by 32 is a shift by 0.
      const both = words[at] & ((words[at + offset] >>> shift) | ((words[at + offset + 1] << 1) << (31 - shift)));
      if (kept !== undefined) kept[at] = both;
      count += countBits(both);
    }
  }
  return count;
}

export function countPixels(bitmap: Bitmap): number {
  return countPairs(bitmap, 0, 0);
}

/** The first column from `x` on whose pixel is set, or clear if `set` is false; the width when there is none. */
export function nextPixel({ width, stride, words }: Bitmap, x: number, y: number, set: boolean): number {
  const flip = set ? 0 : -1;
  for (let i = x >> 5, wanted = -1 << (x & 31); i < stride; i++, wanted = -1) {
    const word = (words[y * stride + i] ^ flip) & wanted;
    if (word !== 0) return 32 * i + 31 - Math.clz32(word & -word);
  }
  return width;
}

/** The last clear column up to `x`, or −1. */
export function previousClearPixel({ stride, words }: Bitmap, x: number, y: number): number {
  for (let i = x >> 5, wanted = -1 >>> (31 - (x & 31)); i >= 0; i--, wanted = -1) {
    const word = ~words[y * stride + i] & wanted;
    if (word !== 0) return 32 * i + 31 - Math.clz32(word);
  }
  return -1;
}

export function forEachRunOfRow(bitmap: Bitmap, y: number, visit: (start: number, end: number) => void): void {
  for (let start = nextPixel(bitmap, 0, y, true); start < bitmap.width;) {
    const end = nextPixel(bitmap, start, y, false);
    visit(start, end);
    start = nextPixel(bitmap, end, y, true);
  }
}
