import type { Box } from '../../../src-core/geometry/box.ts';
import { cachedImage } from './open-image.ts';
import type { ImageReader, ImageSource, Raster, Samples } from './reader.ts';

function lookUp(indices: Samples, table: Uint8Array): Uint8Array {
  const values = new Uint8Array(indices.length);
  for (let i = 0; i < values.length; i++) values[i] = table[indices[i]];
  return values;
}

/**
 * The plane as the user sees it, in one channel or as red, green and blue. A palette is looked up and MinIsWhite is
 * inverted; values are otherwise as stored. Channel 0 of a colour palette image gives its indices.
 */
export async function readPlane({ path, plane }: ImageSource, box: Box, step = 1, draft = false): Promise<Raster> {
  const reader = await cachedImage(path);
  const { colour } = reader.info;
  const { palette, invertFrom } = reader.appearance;
  const channels = plane.channel === null && colour === 'rgb' ? [0, 1, 2] : [plane.channel ?? 0];
  const raster = await reader.read({ box, z: plane.z, time: plane.time, channels, step, draft });
  const [first] = raster.channels;
  if (palette && (plane.channel === null || colour === 'grey')) {
    return { ...raster, channels: palette.map((table) => lookUp(first, table)) };
  }
  if (invertFrom !== undefined) for (let i = 0; i < first.length; i++) first[i] = invertFrom - first[i];
  return raster;
}

/** The plane of a mask or of labels: palette indices, and nothing inverted, since ImageJ shows a mask's zeros as white. */
export function readStored(reader: ImageReader, box: Box, z: number, time = 0): Promise<Raster> {
  return reader.read({ box, z, time, channels: reader.info.colour === 'rgb' ? [0, 1, 2] : [0] });
}
