import { damaged, Unreadable } from './refusal.ts';

/** Set above real use, and checked before anything is allocated. docs/formats.md states them. */
export const LIMITS = {
  side: 2_000_000,
  pixels: 2e11,
  channels: 1024,
  /** Channels stored apart × slices × time points. */
  planes: 1_000_000,
  /** What must be unpacked in one piece: a tile, a strip, or a whole PNG or JPEG. */
  blockBytes: 2 ** 30,
  /** The decoder holds the picture twice, in a heap of 2 GB. */
  jpegPixels: 2e8,
  /** What one read may return. */
  regionBytes: 2 ** 31,
  metadataBytes: 2 ** 28,
  /** Entries in a tree of metadata. */
  tags: 5_000_000,
} as const;

export function checkLimit(value: number, limit: number, what: string): void {
  if (value <= limit) return;
  if (Number.isNaN(value)) throw damaged(`it gives no number of ${what}`);
  const [found, most] = [value, limit].map((count) => count.toLocaleString('en'));
  throw new Unreadable(`has ${found} ${what}, more than the limit of ${most}`);
}

export function checkBlockBytes(bytes: number): void {
  checkLimit(bytes, LIMITS.blockBytes, 'bytes to unpack in one piece (a tiled TIFF avoids that)');
}

export function checkCounts(...counts: number[]): void {
  if (!counts.every((count) => Number.isInteger(count) && count > 0)) throw damaged('it gives an impossible size');
}

export interface Dimensions {
  readonly width: number;
  readonly height: number;
  readonly channels: number;
  readonly zSlices: number;
  readonly timePoints: number;
}

export function checkDimensions({ width, height, channels, zSlices, timePoints }: Dimensions): void {
  checkCounts(width, height, channels, zSlices, timePoints);
  checkLimit(Math.max(width, height), LIMITS.side, 'pixels along one side');
  checkLimit(width * height, LIMITS.pixels, 'pixels in a plane');
  checkLimit(channels, LIMITS.channels, 'channels');
  checkLimit(zSlices * timePoints, LIMITS.planes, 'planes');
}
