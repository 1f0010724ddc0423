import { cachedBlock } from './block-cache.ts';
import { checkLimit, LIMITS } from './limits.ts';
import type { Raster, ReadRequest, Samples } from './reader.ts';
import { Unreadable } from './refusal.ts';
import { allocateSamples, bytesPerSample } from './samples.ts';
import type { Block, StoredImage, StoredPlane } from './stored-image.ts';

/** A draft unpacks about this many pixels. */
const DRAFT_PIXELS = 2 ** 25;

/** The output positions from `start` on that fall into one block, and where in the block each falls. */
interface Run {
  readonly block: number;
  readonly start: number;
  readonly within: Int32Array;
}

function splitIntoRuns(positions: Int32Array, blockSize: number): Run[] {
  const runs: Run[] = [];
  for (let start = 0, end = 0; start < positions.length; start = end) {
    const block = Math.floor(positions[start] / blockSize);
    while (end < positions.length && positions[end] < (block + 1) * blockSize) end++;
    runs.push({ block, start, within: positions.slice(start, end).map((position) => position - block * blockSize) });
  }
  return runs;
}

function copyRuns(block: Block, sample: number, across: Run, down: Run, target: Samples, width: number): void {
  const { samples, pixelStride, rowStride } = block;
  const columns = across.within;
  const count = columns.length;
  const adjoining = pixelStride === 1 && columns[count - 1] - columns[0] === count - 1 && count > 16;
  for (let row = 0; row < down.within.length; row++) {
    const from = block.offset + sample * block.sampleStride + down.within[row] * rowStride;
    const to = (down.start + row) * width + across.start;
    if (adjoining) target.set(samples.subarray(from + columns[0], from + columns[0] + count), to);
    else for (let i = 0; i < count; i++) target[to + i] = samples[from + columns[i] * pixelStride];
  }
}

/** A level's size is rounded, so its true factor is the whole number that explains it, if there is one. */
function reductionFactor(full: number, reduced: number): number {
  const ratio = full / reduced;
  const candidates = [2 ** Math.round(Math.log2(ratio)), Math.round(ratio)];
  return candidates.find((factor) => Math.abs(full / factor - reduced) < 1) ?? ratio;
}

function positionsAlong(start: number, count: number, step: number, full: number, reduced: number): Int32Array {
  const factor = reductionFactor(full, reduced);
  return new Int32Array(count).map((_, index) => Math.min(reduced - 1, Math.floor((start + index * step) / factor)));
}

function checkRequest(image: StoredImage, { box, z, time, channels, step = 1 }: ReadRequest): void {
  const within = (value: number, most: number): boolean => Number.isInteger(value) && value >= 0 && value <= most;
  const valid =
    within(box.x, image.width) &&
    within(box.y, image.height) &&
    within(box.width, image.width - box.x) &&
    within(box.height, image.height - box.y) &&
    step >= 1;
  if (!valid) throw new Unreadable(`has no region ${box.x},${box.y},${box.width},${box.height} of whole pixels`);
  if (!within(z, (image.zSlices ?? 1) - 1)) throw new Unreadable(`has no slice ${z + 1}`);
  if (!within(time, (image.timePoints ?? 1) - 1)) throw new Unreadable(`has no time point ${time + 1}`);
  const absent = channels.find((channel) => !within(channel, (image.channels ?? 1) - 1));
  if (absent !== undefined) throw new Unreadable(`has no channel ${absent + 1}`);
}

/** Puts a region together from the blocks that it touches. `cacheKey` names the open image. */
export async function readRegion(image: StoredImage, cacheKey: string, request: ReadRequest): Promise<Raster> {
  checkRequest(image, request);
  const { box, z, time, step = 1 } = request;
  const [width, height] = [Math.ceil(box.width / step), Math.ceil(box.height / step)];
  const bytes = width * height * request.channels.length * bytesPerSample(image.dtype);
  checkLimit(bytes, LIMITS.regionBytes, 'bytes in the region asked for');

  const levels = [image, ...(image.reductions ?? [])];
  const level = levels.findLastIndex((size) => reductionFactor(image.width, size.width) <= step * 1.01);
  const columns = positionsAlong(box.x, width, step, image.width, levels[level].width);
  const rows = positionsAlong(box.y, height, step, image.height, levels[level].height);
  const planes = request.channels.map((channel) => image.plane({ level, channel, z, time }));
  const channels = planes.map(() => allocateSamples(image.dtype, width * height));

  const fill = async (plane: StoredPlane, members: readonly number[]): Promise<void> => {
    const { blockWidth, blockHeight } = plane;
    const [acrossRuns, downRuns] = [splitIntoRuns(columns, blockWidth), splitIntoRuns(rows, blockHeight)];
    const blockCount = acrossRuns.length * downRuns.length;
    const draftRows = Math.ceil(DRAFT_PIXELS / (blockCount * blockWidth));
    const isDraft = request.draft && blockCount > 1 && 4 * draftRows <= blockHeight;
    for (const run of downRuns) {
      const down = isDraft
        ? { ...run, within: run.within.map((row) => Math.floor((row * draftRows) / blockHeight)) }
        : run;
      for (const across of acrossRuns) {
        const block = isDraft
          ? await plane.load(across.block, down.block, draftRows)
          : await cachedBlock(`${cacheKey}${plane.key} ${across.block} ${down.block}`, () =>
              plane.load(across.block, down.block, blockHeight),
            );
        for (const member of members) copyRuns(block, planes[member].sample, across, down, channels[member], width);
      }
    }
  };
  for (const members of Map.groupBy(planes.keys(), (index) => planes[index].key).values()) {
    await fill(planes[members[0]], members);
  }
  return { width, height, channels };
}
