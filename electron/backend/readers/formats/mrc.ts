import type { BinaryFile } from '../binary-file.ts';
import { checkCounts } from '../limits.ts';
import { unsupported } from '../refusal.ts';
import { bytesPerSample, type SampleType } from '../samples.ts';
import { rawPlane, type StoredImage } from '../stored-image.ts';

const HEADER_BYTES = 1024;
/** Numbers of the header's four-byte words, from 0 (MRC2014: Cheng et al. 2015). */
const WORD = {
  mode: 3,
  sampling: 7,
  cell: 10,
  axes: 16,
  max: 20,
  spaceGroup: 22,
  extension: 23,
  imodStamp: 38,
  imodFlags: 39,
};
const MODES: Partial<Record<number, SampleType>> = { 0: 'int8', 1: 'int16', 2: 'float32', 6: 'uint16' };
const IMOD_STAMP = 1146047817;

/** Files from before 2000, and FEI's until later, lack the word "MAP". */
export function isUnmarkedMrc(file: BinaryFile): boolean {
  if (!/\.(mrcs?|st|rec|map)$/i.test(file.path) || file.size < HEADER_BYTES) return false;
  const head = file.head(16);
  return [0, 4, 8].every((at) => head.readUInt32LE(at) < 2 ** 20) && head.readUInt32LE(12) in MODES;
}

/** Rows are given in stored order, as mrcfile and ImageJ's raw import give them. */
export function parseMrc(file: BinaryFile): StoredImage {
  const head = file.bytes(0, HEADER_BYTES);
  // The machine stamp is often wrong, but only one byte order gives a small mode and a sensible size.
  const bigEndian = head.readUInt32LE(12) > 0xffff || head.readUInt32LE(0) * head.readUInt32LE(4) >= 2 ** 32;
  const integer = (word: number): number => (bigEndian ? head.readInt32BE(4 * word) : head.readInt32LE(4 * word));
  const float = (word: number): number => (bigEndian ? head.readFloatBE(4 * word) : head.readFloatLE(4 * word));
  const [width, height, zSlices, mode] = [0, 1, 2, WORD.mode].map(integer);
  checkCounts(width, height, zSlices);
  const hasUnsignedBytes =
    integer(WORD.imodStamp) === IMOD_STAMP ? (integer(WORD.imodFlags) & 1) === 0 : float(WORD.max) > 127;
  const dtype = mode === 0 && hasUnsignedBytes ? 'uint8' : MODES[mode];
  if (!dtype) throw unsupported(`is an MRC file of mode ${mode}`, 'save it with 8-bit, 16-bit or 32-bit real values');
  const start = HEADER_BYTES + integer(WORD.extension);
  const planeBytes = width * height * bytesPerSample(dtype);
  file.require(start, planeBytes * zSlices);

  const [x, y, z] = [0, 1, 2].map((stored) => {
    const named = integer(WORD.axes + stored) - 1;
    const axis = named >= 0 && named < 3 ? named : stored;
    return float(WORD.cell + axis) / integer(WORD.sampling + axis) / 1e4;
  });
  // Writers that know no scale put 1 Å. Space group 0 marks a stack of separate pictures, such as a tilt series.
  const calibration =
    x === 1e-4 ? null : { x, y, z: integer(WORD.spaceGroup) === 0 ? undefined : z, source: 'MRC header' };
  return {
    format: 'MRC',
    width,
    height,
    dtype,
    zSlices,
    calibration,
    plane: (index) => rawPlane(file, { width, height, dtype, bigEndian, offset: start + index.z * planeBytes }),
  };
}
