import { gatherBlocks } from './gather-blocks.ts';
import { checkLimit, LIMITS } from './limits.ts';
import type { Raster, ReadRequest } from './reader.ts';
import { Unreadable } from './refusal.ts';
import { allocateSamples, bytesPerSample } from './samples.ts';
import type { StoredImage } from './stored-image.ts';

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

  for (const members of Map.groupBy(planes.keys(), (index) => planes[index].key).values()) {
    const targets = members.map((index) => ({ sample: planes[index].sample, values: channels[index] }));
    await gatherBlocks(image, cacheKey, { plane: planes[members[0]], columns, rows, targets }, request.draft ?? false);
  }
  return { width, height, channels };
}
