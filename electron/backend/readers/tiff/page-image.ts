import { paletteAppearance } from '../palette.ts';
import { unsupported } from '../refusal.ts';
import type { Size, StoredImage } from '../stored-image.ts';
import { JPEG } from './decode-block.ts';
import { Directory, TAG } from './directory.ts';
import type { Page } from './page.ts';

const PHOTOMETRIC = { minIsWhite: 0, rgb: 2, palette: 3, yCbCr: 6 };
const FOREIGN_COLOURS = new Map([
  [5, 'CMYK'],
  [6, 'uncompressed YCbCr'],
  [8, 'Lab'],
  [9, 'Lab'],
  [10, 'Lab'],
  [32803, 'raw camera'],
  [32844, 'logarithmic'],
  [32845, 'logarithmic'],
]);
const MOST_LEVELS = 32;

type Look = Pick<StoredImage, 'colour' | 'palette' | 'invertFrom'>;

function paletteOf({ directory }: Page): Look {
  const entries = directory.numbers(TAG.colourMap);
  const length = Math.floor(entries.length / 3);
  // The entries should fill 16 bits, but some writers use only the low 8.
  const shift = entries.some((entry) => entry > 255) ? 8 : 0;
  const tableOf = (colour: number): Uint8Array =>
    Uint8Array.from(entries.subarray(colour * length, (colour + 1) * length), (entry) => entry >> shift);
  return paletteAppearance([0, 1, 2].map(tableOf));
}

function lookOf(page: Page, channels: number): Look {
  const { photometric, samples, dtype, bits } = page;
  const isDecodedToRgb = photometric === PHOTOMETRIC.yCbCr && page.compression === JPEG && page.blockSamples === 3;
  const foreign = isDecodedToRgb ? undefined : FOREIGN_COLOURS.get(photometric);
  if (foreign) throw unsupported(`holds ${foreign} colours`, 'save it as an RGB or grey TIFF');
  if (photometric === PHOTOMETRIC.minIsWhite) {
    return { invertFrom: dtype.startsWith('uint') ? 2 ** bits - 1 : dtype.startsWith('int') ? -1 : 0 };
  }
  if (channels > samples) return {};
  if (photometric === PHOTOMETRIC.palette && samples === 1) return paletteOf(page);
  return samples >= 3 && (photometric === PHOTOMETRIC.rgb || isDecodedToRgb) ? { colour: 'rgb' } : {};
}

/** What the first page tells about an image that has `pagesPerPlane` such pages for its channels. */
export function describePage(
  page: Page,
  pagesPerPlane = 1,
): Look & Pick<StoredImage, 'width' | 'height' | 'dtype' | 'channels'> {
  const channels = page.samples * pagesPerPlane;
  return { width: page.width, height: page.height, dtype: page.dtype, channels, ...lookOf(page, channels) };
}

export function sizeOf(directory: Directory): Size {
  return { width: directory.number(TAG.width), height: directory.number(TAG.height) };
}

/** Equal for directories whose pixels are of one kind. */
export function pixelKind(directory: Directory): string {
  return [TAG.samplesPerPixel, TAG.bitsPerSample, TAG.sampleFormat].map((tag) => directory.number(tag, 1)).join();
}

/** Whether `other` is no larger than `full`, and of the same shape, give or take rounding. */
export function mayBeCopyOf(full: Directory, other: Directory): boolean {
  const [large, small] = [sizeOf(full), sizeOf(other)];
  const mismatch = Math.abs(small.width * large.height - small.height * large.width);
  return small.width >= 1 && small.height >= 1 && small.width <= large.width && mismatch <= large.width + large.height;
}

export function isReductionOf(full: Directory, other: Directory): boolean {
  return mayBeCopyOf(full, other) && sizeOf(other).width < sizeOf(full).width && pixelKind(full) === pixelKind(other);
}

/** The pyramid that hangs below a directory, from large to small. */
export function subLevels(directory: Directory): Directory[] {
  return Array.from(directory.numbers(TAG.subDirectories).subarray(0, MOST_LEVELS))
    .filter((offset) => offset > 0)
    .map((offset) => new Directory(directory.tiff, offset))
    .filter((level) => isReductionOf(directory, level))
    .sort((a, b) => sizeOf(b).width - sizeOf(a).width);
}
