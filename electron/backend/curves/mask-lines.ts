import { curvesOf, networksOf } from '../../../src-core/curves/tracing/assemble.ts';
import { traceMask } from '../../../src-core/curves/tracing/centre-lines.ts';
import { boxOfSize } from '../../../src-core/geometry/box.ts';
import type { Shape } from '../../../src-core/geometry/shape.ts';
import { cachedImage } from '../readers/open-image.ts';
import { readStored } from '../readers/read-plane.ts';

/** The centre lines of a mask or label image, in which every stored value that is not zero belongs to a curve. */
export async function centreLinesOfMask(
  path: string,
  size: { width: number; height: number },
  slice: number = 0,
): Promise<Shape[]> {
  const reader = await cachedImage(path);
  const { width, height, channels } = await readStored(reader, boxOfSize(size), reader.info.zSlices > 1 ? slice : 0);
  const values = new Uint8Array(width * height);
  for (const samples of channels) for (let i = 0; i < values.length; i++) if (samples[i]) values[i] = 1;
  const pieces = traceMask({ width, height, values }).map((line) => ({ path: line, sure: line.length / 2, cut: [] }));
  return curvesOf(networksOf(pieces), 0, 1);
}
