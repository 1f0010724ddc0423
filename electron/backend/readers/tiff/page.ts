import { checkBlockBytes, checkCounts, checkDimensions } from '../limits.ts';
import { damaged, unsupported } from '../refusal.ts';
import { bytesPerSample, isSampleType, type SampleType } from '../samples.ts';
import { rawPlane, type Size, type StoredPlane } from '../stored-image.ts';
import { checkCompression, decodeBlock, samplesOf, UNCOMPRESSED } from './decode-block.ts';
import { TAG, type Directory } from './directory.ts';

/** How the pixels of one TIFF directory are stored. */
export interface Page extends Size {
  readonly directory: Directory;
  readonly dtype: SampleType;
  readonly bits: number;
  readonly isFloat: boolean;
  readonly samples: number;
  /** Samples per pixel within one strip or tile: 1 if each channel has its own. */
  readonly blockSamples: number;
  readonly blockWidth: number;
  readonly blockHeight: number;
  /** The most rows that a strip or tile may hold, some of which lie below the image. */
  readonly paddedRows: number;
  readonly rowBytes: number;
  readonly tiled: boolean;
  readonly compression: number;
  readonly predictor: number;
  readonly photometric: number;
  readonly lowBitFirst: boolean;
  readonly offsets: Float64Array;
  readonly byteCounts: Float64Array;
}

function sampleTypeOf(bits: number, format: number): SampleType {
  const whole = bits === 1 ? 1 : [8, 16, 32, 64].find((size) => size >= bits);
  const names = [`uint${whole}`, `int${bits}`, `float${bits === 16 ? 32 : bits}`, `uint${whole}`];
  const name = names[format - 1] ?? '';
  if (isSampleType(name) && bits > 0 && (bits <= 16 || bits % 32 === 0)) return name;
  throw unsupported(`has ${bits}-bit ${format > 4 ? 'complex ' : ''}samples`, 'save it with 8, 16 or 32 bits');
}

/** `knownBits` overrides the directory's bit depth. */
export function readPage(directory: Directory, knownBits?: number): Page {
  const [width, height] = [directory.number(TAG.width), directory.number(TAG.height)];
  const samples = directory.number(TAG.samplesPerPixel, 1);
  const bits = knownBits ?? directory.number(TAG.bitsPerSample, 1);
  const depths = knownBits ? [] : directory.numbers(TAG.bitsPerSample);
  if (depths.some((other, index) => index < samples && other !== bits && other !== 0)) {
    throw unsupported('has channels of different bit depths');
  }
  const format = directory.number(TAG.sampleFormat, 1);
  const tiled = directory.has(TAG.tileWidth);
  const blockWidth = tiled ? directory.number(TAG.tileWidth) : width;
  const blockHeight = tiled
    ? directory.number(TAG.tileHeight)
    : Math.min(directory.number(TAG.rowsPerStrip) || height, height);
  checkCounts(width, height, samples, blockWidth, blockHeight);
  const blockSamples = directory.number(TAG.planarConfiguration) === 2 ? 1 : samples;
  const inTileFields = directory.has(TAG.tileOffsets);
  const page: Page = {
    directory,
    width,
    height,
    dtype: sampleTypeOf(bits, format),
    bits,
    isFloat: format === 3,
    samples,
    blockSamples,
    blockWidth,
    blockHeight,
    paddedRows: tiled ? blockHeight : Math.min(directory.number(TAG.rowsPerStrip) || height, height + 256),
    rowBytes: Math.ceil((blockWidth * blockSamples * bits) / 8),
    tiled,
    compression: directory.number(TAG.compression, UNCOMPRESSED),
    predictor: directory.number(TAG.predictor, 1),
    photometric: directory.number(TAG.photometric, samples === 3 ? 2 : 1),
    lowBitFirst: directory.number(TAG.fillOrder) === 2,
    offsets: directory.numbers(inTileFields ? TAG.tileOffsets : TAG.stripOffsets),
    byteCounts: directory.numbers(inTileFields ? TAG.tileByteCounts : TAG.stripByteCounts),
  };
  checkDimensions({ width, height, channels: samples, zSlices: 1, timePoints: 1 });
  checkCompression(page);
  if (page.offsets.length < (blocksPerPlane(page) * samples) / blockSamples)
    throw damaged('strips or tiles are missing');
  return page;
}

function blocksPerPlane({ width, height, blockWidth, blockHeight }: Page): number {
  return Math.ceil(width / blockWidth) * Math.ceil(height / blockHeight);
}

/** Refuses a file that ends before the page does. */
export function verifyPage({ directory, offsets, byteCounts, compression }: Page): void {
  // Some writers overstate the length of an uncompressed strip. Reading it checks the true length.
  offsets.forEach((offset, index) => {
    directory.tiff.file.require(offset, compression === UNCOMPRESSED ? 0 : (byteCounts[index] ?? 0));
  });
}

/** Uncompressed rows that start at `offset`, which ImageJ also uses for planes that have no directory. */
export function contiguousPlane(page: Page, offset: number, sample: number): StoredPlane {
  const { width, height, dtype, rowBytes, blockSamples: samplesPerPixel } = page;
  const unpack = (bytes: Buffer, rows: number): ReturnType<typeof samplesOf> => samplesOf(page, bytes, rows);
  return rawPlane(
    page.directory.tiff.file,
    { width, height, dtype, offset, rowBytes, samplesPerPixel, unpack },
    sample,
  );
}

export function pagePlane(page: Page, channel: number): StoredPlane {
  const { directory, blockWidth, blockHeight, offsets } = page;
  const count = blocksPerPlane(page);
  const [first, sample] = page.blockSamples === 1 ? [channel * count, 0] : [0, channel];
  const isContiguous = (): boolean =>
    offsets
      .subarray(first, first + count)
      .every((at, strip) => at === offsets[first] + strip * blockHeight * page.rowBytes);
  if (page.compression === UNCOMPRESSED && !page.tiled && !page.lowBitFirst && isContiguous()) {
    return contiguousPlane(page, offsets[first], sample);
  }
  checkBlockBytes(blockWidth * blockHeight * page.blockSamples * bytesPerSample(page.dtype));
  const across = Math.ceil(page.width / blockWidth);
  return {
    key: `${directory.tiff.file.path}#${directory.offset}+${first}`,
    sample,
    blockWidth,
    blockHeight,
    load: (column, row, rows) =>
      decodeBlock(
        page,
        first + row * across + column,
        Math.min(rows, page.height - row * blockHeight),
        rows < blockHeight,
      ),
  };
}
