import type { ImageInfo } from '../../../src-core/imaging/image-info.ts';
import { checkDimensions } from './limits.ts';
import type { StoredImage } from './stored-image.ts';

const COLOUR_NAMES = ['Red', 'Green', 'Blue', 'Alpha'];
/** Pixel pitches of common microscope cameras, in µm. */
const CAMERA_PITCHES = [2.4, 3.45, 3.63, 4.4, 4.54, 4.65, 5.86, 6.45, 6.5, 7.4, 11, 13, 16];

/** From a tenth of a picometre to ten centimetres. Writers put 0, 1e-19 m or 1 m where they know no size. */
function isPlausible(micrometres: number | undefined): micrometres is number {
  return micrometres !== undefined && micrometres >= 1e-7 && micrometres <= 1e5;
}

function doubtsAbout(pixelSize: number): string[] {
  const equals = (size: number): boolean => Math.abs(pixelSize / size - 1) < 1e-5;
  const pitch = CAMERA_PITCHES.find(equals);
  if (pitch)
    return [`${pitch} µm is a common size of a camera's own pixels: check that the magnification is included.`];
  return equals(1) ? ['A pixel size of exactly 1 µm is often only a default of the software: check it.'] : [];
}

function seriesNotes({ series }: StoredImage): string[] {
  if (!series || series.all.length < 2) return [];
  const name = series.all.find(({ index }) => index === series.index)?.name;
  return [
    `The file holds ${series.all.length} separate images; this is series ${series.index + 1}${name ? ` (${name})` : ''}.`,
  ];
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
  const notes = [...seriesNotes(image), ...(image.notes ?? []), ...(pixelSizeUm ? doubtsAbout(pixelSizeUm.x) : [])];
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
    ...(notes.length > 0 && { notes }),
  };
}
