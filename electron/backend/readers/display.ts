import { boxOfSize, pixelsWithin, type Box } from '../../../src-core/geometry/box.ts';
import { summariseValues, type DisplayStatistics } from '../../../src-core/imaging/display-statistics.ts';
import type { DisplayRange } from '../../../src-core/imaging/image-info.ts';
import { cachedImage } from './open-image.ts';
import { readPlane } from './read-plane.ts';
import type { ImageSource, Raster, Samples } from './reader.ts';

const STATISTICS_PIXELS = 2 ** 20;
/** An image this large that has no pyramid is sampled in patches, so that few of its tiles are unpacked. */
const PATCHED_PIXELS = 2 ** 27;
const [PATCHES_ACROSS, PATCH_SIDE] = [14, 64];
/** A zoomed-out picture averages up to this many samples, at most 4 × 4 for each of its pixels. */
const SMOOTHING_PIXELS = 2 ** 22;

export interface RgbaPicture {
  readonly width: number;
  readonly height: number;
  readonly rgba: Uint8Array;
}

/** Means of `factor` × `factor` squares; those at the right and bottom edge may be smaller. */
function shrink(samples: Samples, width: number, height: number, factor: number): Float64Array {
  const across = Math.ceil(width / factor);
  const means = new Float64Array(across * Math.ceil(height / factor));
  for (let top = 0, to = 0; top < height; top += factor) {
    const bottom = Math.min(top + factor, height);
    for (let left = 0; left < width; left += factor) {
      const right = Math.min(left + factor, width);
      let sum = 0;
      for (let y = top; y < bottom; y++) for (let x = left; x < right; x++) sum += samples[y * width + x];
      means[to++] = sum / ((bottom - top) * (right - left));
    }
  }
  return means;
}

/** An opaque picture of ⌈width/step⌉ × ⌈height/step⌉ pixels. NaN shows as black. */
export async function renderRgba(
  source: ImageSource,
  box: Box,
  step: number,
  { low, high }: DisplayRange,
  draft = false,
): Promise<RgbaPicture> {
  const affordable = (factor: number): boolean => box.width * box.height * (factor / step) ** 2 <= SMOOTHING_PIXELS;
  // Far out, samples stay eight pixels apart: those the reader keeps for a whole image.
  const finest = step >= 16 ? 8 : 1;
  const factor = [4, 2].find((candidate) => candidate * finest <= step && affordable(candidate)) ?? 1;
  const raster = await readPlane(source, box, step / factor, draft);
  const [width, height] = [Math.ceil(raster.width / factor), Math.ceil(raster.height / factor)];
  const channels = raster.channels.map((values) =>
    factor === 1 ? values : shrink(values, raster.width, raster.height, factor),
  );
  const gain = 255 / (high - low || Number.MIN_VALUE);
  const rgba = new Uint8ClampedArray(width * height * 4).fill(255);
  for (let colour = 0; colour < 3; colour++) {
    const values = channels[colour % channels.length];
    for (let i = 0; i < values.length; i++) rgba[4 * i + colour] = (values[i] - low) * gain;
  }
  return { width, height, rgba: new Uint8Array(rgba.buffer) };
}

async function readPatches(source: ImageSource, box: Box): Promise<Raster['channels'][]> {
  const starts = (length: number): number[] =>
    Array.from(
      { length: PATCHES_ACROSS },
      (_, i) => PATCH_SIDE * Math.floor(((i + 0.5) * length) / PATCHES_ACROSS / PATCH_SIDE),
    );
  const patches: Raster['channels'][] = [];
  for (const y of starts(box.height)) {
    for (const x of starts(box.width)) {
      const patch = pixelsWithin({ x: box.x + x, y: box.y + y, width: PATCH_SIDE, height: PATCH_SIDE }, box);
      patches.push((await readPlane(source, patch)).channels);
    }
  }
  return patches;
}

/** From an even sample of about a million pixels, without a data bar. The histogram spans `min` to `max`. */
export async function displayStatistics(source: ImageSource): Promise<DisplayStatistics> {
  const { info, stored } = await cachedImage(source.path);
  const box = info.specimenArea ?? boxOfSize(info);
  const step = Math.max(1, Math.floor(Math.sqrt((box.width * box.height) / STATISTICS_PIXELS)));
  const isPatched = box.width * box.height > PATCHED_PIXELS && !stored.reductions?.length;
  const parts = isPatched ? await readPatches(source, box) : [(await readPlane(source, box, step)).channels];
  const statistics = summariseValues(parts.flat());
  const isPicture = parts[0].length === 3 && parts[0][0] instanceof Uint8Array;
  return isPicture ? { ...statistics, automatic: { low: 0, high: 255 } } : statistics;
}
