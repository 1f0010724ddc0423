import { basename } from 'node:path';
import type { Progress } from '../../../src-core/analysis/analysis.ts';
import { InputError } from '../../../src-core/errors.ts';
import { boxOfSize } from '../../../src-core/geometry/box.ts';
import { areaOf } from '../../../src-core/geometry/polygons.ts';
import type { Shape } from '../../../src-core/geometry/shape.ts';
import type { ImageInfo } from '../../../src-core/imaging/image-info.ts';
import { sumOf } from '../../../src-core/math/statistics.ts';
import { traceLabels } from '../../../src-core/raster/outlines.ts';
import { firstProfiles } from '../../../src-core/sections/first-profiles.ts';
import { strayShare } from '../../../src-core/sections/stray-labels.ts';
import { readLabelImage } from '../annotations/formats/read-labels.ts';
import { openImage } from '../readers/open-image.ts';
import type { ImageReader } from '../readers/reader.ts';

export type StackSize = Pick<ImageInfo, 'width' | 'height' | 'zSlices'>;

const describeSize = ({ width, height, zSlices }: StackSize): string => `${width} × ${height} × ${zSlices}`;

function checkMask(info: ImageInfo, size: StackSize, name: string): void {
  if (describeSize(info) !== describeSize(size)) {
    throw new InputError(`${name} is ${describeSize(info)} voxels, but the stack is ${describeSize(size)}.`);
  }
  if (info.channels > 1 || info.timePoints > 1)
    throw new InputError(`${name} has several channels or time points, and a mask must have one.`);
}

/** Past this, the labels are classes or were numbered anew in each slice, and counting them would miss particles. */
const MOST_STRAY = 1 / 3;

/** The top of each label, slice by slice. Null for a plain mask, whose particles only their contacts tell apart. */
async function topsOfLabels(reader: ImageReader, name: string): Promise<Shape[][] | null> {
  const { width, height, zSlices } = reader.info;
  const seen = new Set<number>();
  const slices: Map<number, Shape>[] = [];
  const tops: Shape[][] = [];
  for (let z = 0; z < zSlices; z++) {
    const { channels } = await reader.read({ box: boxOfSize(reader.info), z, time: 0, channels: [0] });
    slices.push(traceLabels(channels[0], width, height));
    const fresh = [...slices[z]].filter(([label]) => !seen.has(label));
    for (const [label] of fresh) seen.add(label);
    tops.push(fresh.map(([, shape]) => shape));
  }
  if (seen.size <= 1) return null;
  if (strayShare(slices) > MOST_STRAY) {
    throw new InputError(
      `${name} gives one label to separate particles; number each particle alike in all its slices, or save a plain mask.`,
    );
  }
  return tops;
}

/** Some programs write the background as 1, and the whole stack would then pass for the structure. */
function checkBackground(planes: readonly (readonly Shape[])[], { width, height }: StackSize, name: string): void {
  if (planes.every((shapes) => sumOf(shapes, ({ paths }) => areaOf(paths)) >= width * height))
    throw new InputError(`${name} has no voxel of value 0, and that must be its background.`);
}

/** For each slice of a mask or label stack, its `profiles`, or only the `tops` of the particles that begin in it. */
export async function readMaskStack(
  path: string,
  size: StackSize,
  wanted: 'profiles' | 'tops',
  progress?: Progress,
): Promise<Shape[][]> {
  const reader = await openImage(path);
  try {
    checkMask(reader.info, size, basename(path));
    const planes: (readonly Shape[])[] = [];
    for (let z = 0; z < size.zSlices; z++) {
      progress?.(z / size.zSlices, 'Reading the mask');
      planes.push((await readLabelImage(path, z)).shapes);
    }
    checkBackground(planes, size, basename(path));
    if (wanted === 'profiles') return planes.map((plane) => [...plane]);
    return (await topsOfLabels(reader, basename(path))) ?? firstProfiles(planes, boxOfSize(size), 0);
  } finally {
    await reader.close();
  }
}
