import { inflate, unpackPackBits, unpackZstd, type Decompress } from '../codecs/compression.ts';
import { unpackFax, type FaxCoding } from '../codecs/fax.ts';
import { decodeJpeg, readJpegHeader } from '../codecs/jpeg.ts';
import { unpackLzw } from '../codecs/lzw.ts';
import type { Samples } from '../reader.ts';
import { damaged, unsupported } from '../refusal.ts';
import { allocateSamples, unpackBits, viewSamples } from '../samples.ts';
import { interleavedBlock, uniformBlock, type Block } from '../stored-image.ts';
import { TAG } from './directory.ts';
import type { Page } from './page.ts';

export const UNCOMPRESSED = 1;
export const JPEG = 7;
const RGB = 2;

const DECOMPRESSORS: Partial<Record<number, Decompress>> = {
  [UNCOMPRESSED]: (bytes) => bytes,
  5: unpackLzw,
  8: inflate,
  32773: unpackPackBits,
  32946: inflate,
  34926: unpackZstd,
  50000: unpackZstd,
};

const FAX_CODINGS: Partial<Record<number, FaxCoding>> = { 2: 'runs', 3: 'group3', 4: 'group4' };

const FOREIGN_COMPRESSIONS = Object.entries({
  'old-style JPEG': [6],
  'JPEG 2000': [33003, 33004, 33005, 34712],
  'JPEG XR': [22610, 34934],
  'JPEG XL': [50002, 52546],
  '12-bit JPEG': [JPEG],
  LERC: [34887],
  LZMA: [34925],
  WebP: [34927, 50001],
});

export function checkCompression({ compression, predictor, bits, blockSamples }: Page): void {
  if (FAX_CODINGS[compression] && bits * blockSamples === 1) return;
  if (![0, 1, 2, 3].includes(predictor)) throw unsupported(`uses TIFF predictor ${predictor}`);
  if ((compression === JPEG && bits === 8) || DECOMPRESSORS[compression]) return;
  const [name] = FOREIGN_COMPRESSIONS.find(([, codes]) => codes.includes(compression)) ?? [`type ${compression}`];
  throw unsupported(`is a TIFF with ${name} compression`);
}

function addUpRows(values: Samples, rows: number, rowLength: number, back: number): void {
  for (let row = 0; row < rows; row++) {
    for (let i = row * rowLength + back, end = (row + 1) * rowLength; i < end; i++) values[i] += values[i - back];
  }
}

/** Predictor 3 stores the highest bytes of a row first, then the next (Adobe TIFF Technical Note 3). Gives little-endian. */
function undoFloatPredictor(bytes: Uint8Array, rows: number, { rowBytes, bits, blockSamples }: Page): Uint8Array {
  addUpRows(bytes, rows, rowBytes, blockSamples);
  const size = bits / 8;
  const count = rowBytes / size;
  const ordered = new Uint8Array(rows * rowBytes);
  for (let start = 0; start < ordered.length; start += rowBytes) {
    for (let part = 0; part < size; part++) {
      for (let i = 0; i < count; i++) ordered[start + i * size + size - 1 - part] = bytes[start + part * count + i];
    }
  }
  return ordered;
}

/** IEEE 754 binary16. Node 22 has no Float16Array. */
function halfToNumber(bits: number): number {
  const [exponent, fraction] = [(bits >> 10) & 31, (bits & 1023) / 1024];
  const finite = exponent === 0 ? fraction * 2 ** -14 : (1 + fraction) * 2 ** (exponent - 15);
  return (bits >> 15 ? -1 : 1) * (exponent < 31 ? finite : fraction ? NaN : Infinity);
}

/** Turns the unpacked bytes of `rows` rows into samples. */
export function samplesOf(page: Page, unpacked: Uint8Array, rows: number): Samples {
  const { bits, dtype, rowBytes, blockSamples } = page;
  const samplesPerRow = page.blockWidth * blockSamples;
  const count = rows * samplesPerRow;
  if (unpacked.length < rows * rowBytes) throw damaged('a strip or tile holds too few pixels');
  if (bits % 8 !== 0) return unpackBits(unpacked, dtype, { bits, rows, rowBytes, samplesPerRow });
  const predictor = page.compression === UNCOMPRESSED ? 1 : page.predictor;
  const bytes = predictor === 3 ? undoFloatPredictor(unpacked, rows, page) : unpacked;
  const bigEndian = predictor !== 3 && !page.directory.tiff.little;
  const isHalf = page.isFloat && bits === 16;
  const samples = viewSamples(bytes, isHalf ? 'uint16' : dtype, count, bigEndian);
  if (predictor === 2) {
    if (bits === 64) throw unsupported('has 64-bit samples with a predictor for integers');
    // The differences are of the bit patterns, also for floats.
    const integers = bits === 32 ? new Uint32Array(samples.buffer, samples.byteOffset, count) : samples;
    addUpRows(integers, rows, samplesPerRow, blockSamples);
  }
  return isHalf ? new Float32Array(samples).map(halfToNumber) : samples;
}

/** Says "these components are RGB, not YCbCr". Aperio leaves it to the TIFF directory to say so. */
const ADOBE_RGB_SEGMENT = Buffer.from('ffee000e41646f626500640000000000', 'hex');

async function decodeJpegBlock(page: Page, bytes: Buffer, rows: number): Promise<Block> {
  const own = readJpegHeader(bytes);
  if (own.width < Math.min(page.blockWidth, page.width) || own.height < rows || own.components !== page.blockSamples) {
    throw damaged('a JPEG tile does not have the size of its place');
  }
  // The decoder stops after as many rows as the header claims. Colour is interpolated from the row below.
  if (rows + 16 < own.height && own.segments.some(({ marker }) => marker === 0xc0))
    own.frame.writeUInt16BE(rows + 2, 1);
  const tables = page.directory.bytes(TAG.jpegTables).subarray(2, -2);
  const colourSpace = page.photometric === RGB ? [ADOBE_RGB_SEGMENT] : [];
  const stream = Buffer.concat([bytes.subarray(0, 2), ...colourSpace, tables, bytes.subarray(2)]);
  return interleavedBlock(await decodeJpeg(stream), own.width, 4);
}

function reverseBits(bytes: Buffer): Buffer {
  for (let i = 0; i < bytes.length; i++) {
    let reversed = 0;
    for (let bit = 0; bit < 8; bit++) reversed |= ((bytes[i] >> bit) & 1) << (7 - bit);
    bytes[i] = reversed;
  }
  return bytes;
}

/** Unpacks at least the first `rows` rows of a strip or tile. For a draft it tries a leading part of the data first. */
export async function decodeBlock(page: Page, index: number, rows: number, isDraft: boolean): Promise<Block> {
  const { compression, blockWidth, blockHeight, blockSamples, rowBytes } = page;
  const { file } = page.directory.tiff;
  const offset = page.offsets[index];
  const stored = page.byteCounts[index] ?? file.size - offset;
  // A sparse file leaves out the tiles that were never scanned.
  if (stored === 0 && offset === 0) return uniformBlock(allocateSamples(page.dtype, 1));
  if (compression === JPEG) return decodeJpegBlock(page, file.bytes(offset, stored), rows);

  const read = (length: number): Buffer =>
    page.lowBitFirst ? reverseBits(file.bytes(offset, length)) : file.bytes(offset, length);
  const fax = FAX_CODINGS[compression];
  if (fax) {
    const coding = fax === 'group3' && page.directory.number(TAG.t4Options, 0) & 1 ? 'group3-2d' : fax;
    return interleavedBlock(unpackFax(read(stored), coding, blockWidth, rows), blockWidth, 1);
  }
  const decompress = DECOMPRESSORS[compression] as Decompress;
  // The last strip may be padded to the stated rows per strip. Deflate and Zstandard cannot stop before its end.
  const size = (decompress === inflate || decompress === unpackZstd ? page.paddedRows : rows) * rowBytes;
  const unpack = (length: number): ReturnType<Decompress> => decompress(read(length), size);
  const length = compression === UNCOMPRESSED ? rows * rowBytes : stored;
  const leading = Math.ceil((1.25 * stored * rows) / blockHeight) + 256;
  let unpacked = isDraft && leading < length && decompress !== unpackZstd ? await unpack(leading) : null;
  if (!unpacked || unpacked.length < rows * rowBytes) unpacked = await unpack(length);
  return interleavedBlock(samplesOf(page, unpacked, rows), blockWidth, blockSamples);
}
