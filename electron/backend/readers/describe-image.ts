import type { ImageInfo } from '../../../src-core/imaging/image-info.ts';
import { checkDimensions } from './limits.ts';
import type { StoredImage } from './stored-image.ts';

const COLOUR_NAMES = ['Red', 'Green', 'Blue', 'Alpha'];

/** From a tenth of a picometre to ten centimetres. Writers put 0, 1e-19 m or 1 m where they know no size. */
function isPlausible(micrometres: number | undefined): micrometres is number {
  return micrometres !== undefined && micrometres >= 1e-7 && micrometres <= 1e5;
}

/** Fills in what a format left unsaid, and checks the limits. */
export function describeImage(image: StoredImage): ImageInfo {
  const { format, width, height, dtype, channels = 1, zSlices = 1, timePoints = 1, specimenRows = 0 } = image;
  checkDimensions({ width, height, channels, zSlices, timePoints });
  const colour = image.colour ?? 'grey';
  const nameOf = (channel: number): string =>
    (colour === 'rgb' ? COLOUR_NAMES[channel] : image.channelNames?.[channel]?.trim()) || `Channel ${channel + 1}`;
  const { x, y, z, source = null } = image.calibration ?? {};
  const pixelSizeUm = isPlausible(x) && isPlausible(y) ? { x, y } : null;
  const hasDataBar = Number.isInteger(specimenRows) && specimenRows > 0 && specimenRows < height;
  return {
    format,
    width,
    height,
    channels,
    channelNames: Array.from({ length: channels }, (_, channel) => nameOf(channel)),
    colour,
    zSlices,
    timePoints,
    dtype,
    pixelSizeUm,
    zStepUm: zSlices > 1 && isPlausible(z) ? z : null,
    calibrationSource: pixelSizeUm && source,
    specimenArea: hasDataBar ? { x: 0, y: 0, width, height: specimenRows } : null,
    ...(image.notes?.length ? { notes: [...image.notes] } : {}),
  };
}
