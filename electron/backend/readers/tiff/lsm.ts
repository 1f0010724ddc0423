import { damaged, unsupported } from '../refusal.ts';
import { chooseSeries } from '../series.ts';
import type { StoredImage } from '../stored-image.ts';
import { UNCOMPRESSED } from './decode-block.ts';
import { TAG, type Directory } from './directory.ts';
import { stackOfPages } from './page-stack.ts';
import { readPage, type Page } from './page.ts';

export const LSM_TAG = 34412;

/** Positions in the CZ_LSMINFO structure. */
const AT = { zSlices: 16, timePoints: 24, dataType: 28, voxelX: 40, voxelY: 48, voxelZ: 56, scanType: 88 };
const BITS_OF_DATA_TYPE: Partial<Record<number, number>> = { 1: 8, 2: 16, 3: 16 };
/** Scans whose pictures are x–y planes: a stack, a time series, and both. */
const PLANE_SCANS = [0, 3, 6];

/** Zeiss LSM: every second page is a thumbnail, and a page holds all channels of one plane. */
export function parseLsm(directories: readonly Directory[], wanted?: number): StoredImage {
  const { file } = directories[0].tiff;
  if (file.size > 2 ** 32) throw unsupported('is an LSM file of more than 4 GB');
  const info = directories[0].bytes(LSM_TAG);
  const [zSlices, timePoints] = [AT.zSlices, AT.timePoints].map((at) => Math.max(1, info.readInt32LE(at)));
  const pages = directories.filter((directory) => directory.number(TAG.subfileType, 0) === 0);
  const positions = pages.length / (zSlices * timePoints);
  if (!Number.isInteger(positions)) throw damaged('some of its planes are missing');
  const series = chooseSeries(new Array<string>(positions).fill(''), wanted);

  // LSM breaks TIFF's rules: bit depths of two channels lie behind a pointer, and byte counts are of unpacked strips.
  const read = (directory: Directory): Page => {
    const page = readPage(directory, BITS_OF_DATA_TYPE[info.readInt32LE(AT.dataType)]);
    const room = (count: number, strip: number): number => Math.min(2 * count, file.size - page.offsets[strip]);
    const byteCounts = page.compression === UNCOMPRESSED ? page.byteCounts : page.byteCounts.map(room);
    return { ...page, byteCounts, photometric: 1 };
  };
  const [x, y, z] = [AT.voxelX, AT.voxelY, AT.voxelZ].map((at) => info.readDoubleLE(at) * 1e6);
  const directoryAt = (index: number): Directory => pages[series.index * zSlices * timePoints + index];
  return {
    format: 'Zeiss LSM',
    ...stackOfPages({ zSlices, timePoints, directoryAt, read }),
    calibration: PLANE_SCANS.includes(info.readUInt16LE(AT.scanType))
      ? { x, y, z, source: 'Zeiss LSM metadata' }
      : null,
    series,
  };
}
