import { checkCounts } from '../limits.ts';
import { unsupported } from '../refusal.ts';
import type { Calibration, StoredImage } from '../stored-image.ts';
import { inMicrometres, setting } from '../text.ts';
import { isPrintResolution, readCalibration } from './calibration.ts';
import { UNCOMPRESSED } from './decode-block.ts';
import { TAG, type Directory } from './directory.ts';
import { describePage } from './page-image.ts';
import { stackOfPages } from './page-stack.ts';
import { contiguousPlane, readPage, type Page } from './page.ts';

/** Has one value for each plane of a MetaMorph stack. */
const METAMORPH_PLANES_TAG = 33629;

interface Shape {
  readonly pagesPerPlane: number;
  readonly zSlices: number;
  readonly timePoints: number;
}

/** Planes that follow the first without directories of their own, as in an ImageJ file of more than 4 GB. */
function contiguousStack(page: Page, { pagesPerPlane, zSlices, timePoints }: Shape): Omit<StoredImage, 'format'> {
  if (page.compression !== UNCOMPRESSED || page.tiled || page.blockSamples !== page.samples) {
    throw unsupported('is a compressed or tiled stack with a single directory');
  }
  checkCounts(pagesPerPlane, zSlices, timePoints);
  const pageBytes = page.rowBytes * page.height;
  page.directory.tiff.file.require(page.offsets[0], pageBytes * pagesPerPlane * zSlices * timePoints);
  return {
    ...describePage(page, pagesPerPlane),
    zSlices,
    timePoints,
    plane({ channel, z, time }) {
      const index = (time * zSlices + z) * pagesPerPlane + Math.floor(channel / page.samples);
      return contiguousPlane(page, page.offsets[0] + index * pageBytes, channel % page.samples);
    },
  };
}

/** ImageJ leaves the spacing out when it is 1, which is also its value when nobody has set it. */
function imageJCalibration(directory: Directory, description: string): Calibration | null {
  const unit = setting(description, 'unit');
  const x = inMicrometres(1 / directory.number(TAG.xResolution), unit);
  if (!(x > 0) || (unit === 'cm' && isPrintResolution(x))) return null;
  const yResolution = directory.number(TAG.yResolution, directory.number(TAG.xResolution));
  return {
    x,
    y: inMicrometres(1 / yResolution, setting(description, 'yunit') ?? unit),
    z: Math.abs(inMicrometres(setting(description, 'spacing'), setting(description, 'zunit') ?? unit)),
    source: 'ImageJ metadata',
  };
}

export function parseImageJ(directories: readonly Directory[], description: string): StoredImage {
  const [first] = directories;
  const page = readPage(first);
  const count = (name: string, fallback = 1): number => Number(setting(description, name) ?? fallback);
  // ImageJ puts its directory first. A program that copies the description into a file of one plane seldom does.
  const isContiguous = directories.length === 1 && count('images') > 1 && first.offset < page.offsets[0];
  const pages = isContiguous ? count('images') : directories.length;
  const [zSlices, timePoints] = [count('slices'), count('frames')];
  const pagesPerPlane = [count('channels'), 1].find((channels) => channels * zSlices * timePoints === pages);
  const fits = pagesPerPlane === count('channels') || (pagesPerPlane === 1 && page.samples === count('channels'));
  const shape = fits ? { pagesPerPlane, zSlices, timePoints } : { pagesPerPlane: 1, zSlices: pages, timePoints: 1 };
  const isStated = count('channels') * zSlices * timePoints > 1;
  return {
    format: 'ImageJ TIFF',
    ...(isContiguous
      ? contiguousStack(page, shape)
      : stackOfPages({ ...shape, directoryAt: (index) => directories[index] })),
    calibration: imageJCalibration(first, description),
    notes:
      isStated && !fits
        ? ["The file's ImageJ dimensions do not match its pages, so each page is taken as a slice."]
        : [],
  };
}

/** Null for any other TIFF. */
export function parseMetaMorphStack(directories: readonly Directory[]): StoredImage | null {
  const [first] = directories;
  const zSlices = first.numbers(METAMORPH_PLANES_TAG).length;
  if (directories.length > 1 || zSlices < 2) return null;
  const stack = contiguousStack(readPage(first), { pagesPerPlane: 1, zSlices, timePoints: 1 });
  return { format: 'MetaMorph STK', ...stack, ...readCalibration(first, []) };
}
