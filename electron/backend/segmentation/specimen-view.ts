import type { ImageInfo } from '../../../src-core/imaging/image-info.ts';
import type { View } from './particles/tiled.ts';

/** The image without the data bar beneath it, whose black and white would sway any automatic level, and be detected. */
export function specimenView({ width, height, specimenArea }: ImageInfo): View {
  return { width, height: specimenArea ? specimenArea.y + specimenArea.height : height, step: 1 };
}
