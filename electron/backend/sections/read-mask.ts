import { basename } from 'node:path';
import type { Progress } from '../../../src-core/analysis/analysis.ts';
import { InputError } from '../../../src-core/errors.ts';
import { boxOfSize } from '../../../src-core/geometry/box.ts';
import type { Shape } from '../../../src-core/geometry/shape.ts';
import type { ImageInfo } from '../../../src-core/imaging/image-info.ts';
import { traceLabels } from '../../../src-core/raster/outlines.ts';
import { firstProfiles } from '../../../src-core/sections/first-profiles.ts';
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

/** The top of each label, slice by slice. Null for a plain mask, whose particles only their contacts tell apart. */
async function topsOfLabels(reader: ImageReader): Promise<Shape[][] | null> {
  const { width, height, zSlices } = reader.info;
  const seen = new Set<number>();
  const tops: Shape[][] = [];
  for (let z = 0; z < zSlices; z++) {
    const { channels } = await reader.read({ box: boxOfSize(reader.info), z, time: 0, channels: [0] });
    const fresh = [...traceLabels(channels[0], width, height)].filter(([label]) => !seen.has(label));
    for (const [label] of fresh) seen.add(label);
    tops.push(fresh.map(([, shape]) => shape));
  }
  return seen.size > 1 ? tops : null;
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
    if (wanted === 'profiles') return planes.map((plane) => [...plane]);
    return (await topsOfLabels(reader)) ?? firstProfiles(planes, boxOfSize(size), 0);
  } finally {
    await reader.close();
  }
}
