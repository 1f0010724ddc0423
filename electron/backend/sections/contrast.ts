import { inflate, pixelsWithin, type Box } from '../../../src-core/geometry/box.ts';
import { boundsOf } from '../../../src-core/geometry/path.ts';
import type { Shape } from '../../../src-core/geometry/shape.ts';
import { mean, median, sumOf } from '../../../src-core/math/statistics.ts';
import { maskOfRings } from '../../../src-core/raster/fill.ts';
import { readPlane } from '../readers/read-plane.ts';
import type { ImageSource } from '../readers/reader.ts';

/** How far a profile's mean lies from the median of its surroundings, in pixel values summed over the colours. */
export async function contrastOf({ paths }: Shape, source: ImageSource, image: Box): Promise<number> {
  const bounds = boundsOf(paths);
  const box = pixelsWithin(inflate(bounds, 2 + Math.sqrt(bounds.width * bounds.height) / 3), image);
  const mask = maskOfRings(paths, box);
  if (!mask.includes(0) || !mask.includes(1)) return 0;
  const { channels } = await readPlane(source, box);
  return sumOf(channels, (values) => {
    const pixels = Float64Array.from(values);
    return Math.abs(mean(pixels.filter((_, i) => mask[i])) - median(pixels.filter((_, i) => !mask[i])));
  });
}
