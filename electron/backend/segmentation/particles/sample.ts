import { boxOfSize, type Box } from '../../../../src-core/geometry/box.ts';
import { readPlane } from '../../readers/read-plane.ts';
import type { ImageSource, Raster } from '../../readers/reader.ts';
import { withoutStrayPixels } from './stray-pixels.ts';
import { planTiles } from '../tiles.ts';
import { boxInFile, sizeOfView, type View } from './tiled.ts';

/** The pixels from which the automatic values of an image are taken. */
export interface Sample {
  readonly patches: readonly Raster[];
  readonly isWhole: boolean;
  readonly low: number;
  readonly high: number;
  /** Whether there are three channels that differ. */
  readonly isColour: boolean;
}

const LARGEST_WHOLE = 1_500_000;
const PATCH_SIDE = 512;
const PATCHES_KEPT = 4;
const BLOCK_SIDE = 4;

/** Evenly spread. A larger image gets more, since it is more likely to be a slide that is mostly empty. */
function patchBoxes({ width, height }: { width: number; height: number }): Box[] {
  const starts = (length: number): number[] => {
    const cells = length / PATCH_SIDE;
    const count = Math.max(1, Math.round(Math.min(cells, Math.max(4, Math.sqrt(cells)))));
    const spare = Math.max(0, length - PATCH_SIDE);
    const start = (index: number): number => Math.floor(((index + 0.5) * cells) / count - 0.5) * PATCH_SIDE;
    return Array.from({ length: count }, (_, index) => Math.min(spare, Math.max(0, start(index))));
  };
  const size = { width: Math.min(width, PATCH_SIDE), height: Math.min(height, PATCH_SIDE) };
  return starts(height).flatMap((y) => starts(width).map((x) => ({ x, y, ...size })));
}

/** How much there is to see: the squared steps between short runs of pixels, which average the noise down. */
function detailOf({ width, height, channels }: Raster): number {
  let squares = 0;
  for (const samples of channels) {
    for (let y = 0; y < height; y += 2) {
      for (let at = y * width; at + 2 * BLOCK_SIDE <= (y + 1) * width; at += BLOCK_SIDE) {
        let step = 0;
        for (let i = at; i < at + BLOCK_SIDE; i++) step += samples[i] - samples[i + BLOCK_SIDE];
        if (Number.isFinite(step)) squares += step * step;
      }
    }
  }
  return squares;
}

export function describeSample(patches: readonly Raster[], isWhole: boolean): Sample {
  let [low, high] = [Infinity, -Infinity];
  for (const samples of patches.flatMap(({ channels }) => channels)) {
    for (let i = 0; i < samples.length; i++) {
      if (!Number.isFinite(samples[i])) continue;
      if (samples[i] < low) low = samples[i];
      if (samples[i] > high) high = samples[i];
    }
  }
  const isColour = patches.some(({ channels: [first, ...others] }) =>
    others.some((samples) => samples.some((value: number, i: number) => value !== first[i])),
  );
  return { patches, isWhole, low, high, isColour };
}

/** All of a small image, or else a few of the busier patches of a large one. */
export async function readSample(source: ImageSource, view: View): Promise<Sample> {
  const size = sizeOfView(view);
  const read = async (box: Box): Promise<Raster> =>
    withoutStrayPixels(await readPlane(source, boxInFile(box, view), view.step));
  if (size.width * size.height <= LARGEST_WHOLE) return describeSample([await read(boxOfSize(size))], true);
  const ranked: { patch: Raster; detail: number }[] = [];
  for (const box of patchBoxes(size)) {
    const patch = await read(box);
    ranked.push({ patch, detail: detailOf(patch) });
  }
  ranked.sort((a, b) => b.detail - a.detail);
  const busiest = ranked.slice(0, PATCHES_KEPT).map(({ patch }) => patch);
  const sample = describeSample(busiest, false);
  if (sample.high > sample.low) return sample;
  // A mask can be blank in every patch, so an image is called uniform only once all of it has been seen.
  for (const { box } of planTiles(size, { size: PATCH_SIDE, margin: 0 })) {
    const wider = describeSample([await read(box), busiest[0]], false);
    if (wider.high > wider.low) return wider;
  }
  return sample;
}
