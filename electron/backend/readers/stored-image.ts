import type { ImageInfo } from '../../../src-core/imaging/image-info.ts';
import type { BinaryFile } from './binary-file.ts';
import type { Appearance, Samples } from './reader.ts';
import { damaged } from './refusal.ts';
import { bytesPerSample, viewSamples, type SampleType } from './samples.ts';
import type { SeriesChoice } from './series.ts';

/** Unpacked pixels. Sample s of pixel (x, y) is at `offset + y·rowStride + x·pixelStride + s·sampleStride`. */
export interface Block {
  readonly samples: Samples;
  readonly offset: number;
  readonly pixelStride: number;
  readonly rowStride: number;
  readonly sampleStride: number;
}

/** One channel of one plane at one resolution, cut into a grid of blocks. */
export interface StoredPlane {
  /** Names the blocks within the image. Channels that are stored together share it. */
  readonly key: string;
  /** Which sample of the blocks is this channel. */
  readonly sample: number;
  readonly blockWidth: number;
  readonly blockHeight: number;
  /** A format may stop after the first `rows` rows. */
  load(column: number, row: number, rows: number): Block | Promise<Block>;
}

export interface PlaneIndex {
  readonly level: number;
  readonly channel: number;
  readonly z: number;
  readonly time: number;
}

export interface Size {
  readonly width: number;
  readonly height: number;
}

export interface Calibration {
  /** Micrometres per pixel. Values that no microscope gives are dropped later. */
  readonly x: number;
  readonly y: number;
  readonly z?: number;
  readonly source: string;
}

/** What the parser of a format gives: facts about the image, and where its pixels lie. */
export interface StoredImage extends Size, Appearance {
  readonly format: string;
  readonly dtype: SampleType;
  readonly channels?: number;
  readonly channelNames?: readonly (string | undefined)[];
  readonly colour?: ImageInfo['colour'];
  readonly zSlices?: number;
  readonly timePoints?: number;
  readonly calibration?: Calibration | null;
  /** The rows above a data bar. */
  readonly specimenRows?: number;
  /** Set for an SEM picture whose metadata do not say where its data bar starts. */
  readonly mayHaveDataBar?: boolean;
  readonly notes?: readonly string[];
  /** The sizes of pyramid levels 1, 2, …, from large to small. */
  readonly reductions?: readonly Size[];
  readonly series?: SeriesChoice;
  /** The file that describes the whole image, when this one is only a part of it. */
  readonly partOf?: string;
  plane(index: PlaneIndex): StoredPlane;
  /** Checks what opening left unchecked for speed, such as that every plane is there. */
  verify?(): void;
  /** Every file of an image that has several, in an order that does not depend on which was opened. */
  files?(): readonly string[];
  /** Gives up the handles of files other than the one that was opened. */
  release?(): void;
}

export function interleavedBlock(samples: Samples, width: number, samplesPerPixel: number): Block {
  return { samples, offset: 0, pixelStride: samplesPerPixel, rowStride: width * samplesPerPixel, sampleStride: 1 };
}

/** A block in which everything has the one value given. */
export function uniformBlock(samples: Samples): Block {
  return { samples, offset: 0, pixelStride: 0, rowStride: 0, sampleStride: 0 };
}

function flippedBlock(block: Block, rows: number): Block {
  return { ...block, offset: block.offset + (rows - 1) * block.rowStride, rowStride: -block.rowStride };
}

/** A plane of a format that can only be unpacked whole. */
export function wholePlane({ width, height }: Size, sample: number, load: StoredPlane['load']): StoredPlane {
  return { key: '', sample, blockWidth: width, blockHeight: height, load };
}

export interface RawLayout extends Size {
  readonly dtype: SampleType;
  readonly offset: number;
  readonly samplesPerPixel?: number;
  /** With the padding, if rows have any. */
  readonly rowBytes?: number;
  readonly bigEndian?: boolean;
  readonly bottomUp?: boolean;
  /** For samples that are not stored as `dtype`. It must give rows without padding. */
  readonly unpack?: (bytes: Buffer, rows: number) => Samples;
}

const RAW_BLOCK_BYTES = 2 ** 16;

/** Uncompressed rows that follow one another in a file. */
export function rawPlane(file: BinaryFile, layout: RawLayout, sample = 0): StoredPlane {
  const { width, height, dtype, offset, samplesPerPixel = 1, bigEndian, bottomUp, unpack } = layout;
  const usedBytes = width * samplesPerPixel * bytesPerSample(dtype);
  const rowBytes = layout.rowBytes ?? usedBytes;
  const blockHeight = Math.ceil(RAW_BLOCK_BYTES / rowBytes);
  if (!unpack && !(rowBytes >= usedBytes)) throw damaged('its rows are too short');
  const lengthOf = (rows: number): number => (rows - 1) * rowBytes + (unpack ? rowBytes : usedBytes);
  file.require(offset, lengthOf(height));
  return {
    key: `${file.path}@${offset}`,
    sample,
    blockWidth: width,
    blockHeight,
    load(_column, row) {
      const top = row * blockHeight;
      const rows = Math.min(blockHeight, height - top);
      const bytes = file.bytes(offset + (bottomUp ? height - top - rows : top) * rowBytes, lengthOf(rows));
      if (!unpack && rowBytes > usedBytes) {
        for (let y = 1; y < rows; y++) bytes.copyWithin(y * usedBytes, y * rowBytes, y * rowBytes + usedBytes);
      }
      const samples = unpack?.(bytes, rows) ?? viewSamples(bytes, dtype, rows * width * samplesPerPixel, bigEndian);
      const block = interleavedBlock(samples, width, samplesPerPixel);
      return bottomUp ? flippedBlock(block, rows) : block;
    },
  };
}
