import { crc32 } from 'node:zlib';
import type { BinaryFile } from '../binary-file.ts';
import { inflate } from '../codecs/compression.ts';
import { checkBlockBytes } from '../limits.ts';
import { paletteAppearance, splitPalette } from '../palette.ts';
import type { Samples } from '../reader.ts';
import { cutShort, damaged } from '../refusal.ts';
import { allocateSamples, bytesPerSample, unpackBits, viewSamples, type SampleType } from '../samples.ts';
import { interleavedBlock, wholePlane, type Size, type StoredImage } from '../stored-image.ts';

const PALETTE_TYPE = 3;
/** Samples per pixel of each colour type. */
const CHANNELS = [1, 0, 3, 1, 2, 0, 4];
/** Left, top, and the steps across and down of each pass. */
const ADAM7 = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
];

interface Header extends Size {
  readonly bits: number;
  readonly channels: number;
  readonly dtype: SampleType;
  readonly interlaced: boolean;
}

/** Gives a function that reads all chunks of one type, joined and checked. */
function indexChunks(file: BinaryFile): (type: string) => Buffer {
  const chunks: { type: string; at: number; length: number }[] = [];
  for (let at = 8; chunks.at(-1)?.type !== 'IEND';) {
    const head = file.bytes(at, 8);
    chunks.push({ type: head.toString('latin1', 4), at, length: head.readUInt32BE(0) });
    if (!/^[a-z]{4}$/i.test(head.toString('latin1', 4))) throw damaged('one of its PNG chunks has no name');
    at += head.readUInt32BE(0) + 12;
  }
  const read = ({ at, length }: (typeof chunks)[number]): Buffer => {
    const bytes = file.bytes(at + 4, length + 8);
    if (crc32(bytes.subarray(0, -4)) !== bytes.readUInt32BE(length + 4)) throw damaged('a checksum does not match');
    return bytes.subarray(4, -4);
  };
  return (type) => Buffer.concat(chunks.filter((chunk) => chunk.type === type).map(read));
}

function paeth(left: number, above: number, corner: number): number {
  const toLeft = Math.abs(above - corner);
  const toAbove = Math.abs(left - corner);
  const toCorner = Math.abs(left + above - 2 * corner);
  return toLeft <= toAbove && toLeft <= toCorner ? left : toAbove <= toCorner ? above : corner;
}

/** Undoes the row filters in place, and closes the gaps that their type bytes leave (PNG specification, section 9). */
function unfilter(bytes: Uint8Array, rows: number, rowBytes: number, back: number): void {
  let above: Uint8Array = new Uint8Array(rowBytes);
  for (let y = 0; y < rows; y++) {
    const filter = bytes[y * (rowBytes + 1)];
    bytes.copyWithin(y * rowBytes, y * (rowBytes + 1) + 1, (y + 1) * (rowBytes + 1));
    const row = bytes.subarray(y * rowBytes, (y + 1) * rowBytes);
    if (filter === 1) {
      for (let i = back; i < rowBytes; i++) row[i] += row[i - back];
    } else if (filter === 2) {
      for (let i = 0; i < rowBytes; i++) row[i] += above[i];
    } else if (filter === 3) {
      for (let i = 0; i < rowBytes; i++) row[i] += ((i < back ? 0 : row[i - back]) + above[i]) >> 1;
    } else if (filter === 4) {
      for (let i = 0; i < back; i++) row[i] += above[i];
      for (let i = back; i < rowBytes; i++) row[i] += paeth(row[i - back], above[i], above[i - back]);
    } else if (filter !== 0) {
      throw damaged('a row has an unknown filter');
    }
    above = row;
  }
}

function decode(packed: Buffer, { width, height, bits, channels, dtype, interlaced }: Header): Samples {
  const passes = (interlaced ? ADAM7 : [[0, 0, 1, 1]])
    .map(([left, top, across, down]) => {
      const [columns, rows] = [Math.ceil((width - left) / across), Math.ceil((height - top) / down)];
      return { left, top, across, down, columns, rows, rowBytes: Math.ceil((columns * channels * bits) / 8) };
    })
    .filter(({ columns, rows }) => columns > 0 && rows > 0);
  const size = passes.reduce((total, { rows, rowBytes }) => total + rows * (rowBytes + 1), 0);
  let bytes = inflate(packed, size);
  if (bytes.length < size) throw cutShort();
  const pictures = passes.map(({ columns, rows, rowBytes }) => {
    const own = bytes;
    bytes = bytes.subarray(rows * (rowBytes + 1));
    unfilter(own, rows, rowBytes, Math.ceil((channels * bits) / 8));
    const samplesPerRow = columns * channels;
    return bits < 8
      ? unpackBits(own, dtype, { bits, rows, rowBytes, samplesPerRow })
      : viewSamples(own, dtype, rows * samplesPerRow, true);
  });
  if (!interlaced) return pictures[0];
  const samples = allocateSamples(dtype, width * height * channels);
  passes.forEach(({ left, top, across, down }, pass) => {
    for (let y = top, from = 0; y < height; y += down) {
      for (let x = left; x < width; x += across) {
        for (let c = 0; c < channels; c++) samples[(y * width + x) * channels + c] = pictures[pass][from++];
      }
    }
  });
  return samples;
}

/** The pHYs chunk holds a print resolution, so it is not read. */
export function parsePng(file: BinaryFile): StoredImage {
  const chunk = indexChunks(file);
  const head = chunk('IHDR');
  const [width, height, bits, type] = [head.readUInt32BE(0), head.readUInt32BE(4), head[8], head[9]];
  const channels = CHANNELS[type];
  if (!channels || ![1, 2, 4, 8, 16].includes(bits)) throw damaged('its kind of pixel does not exist in PNG');
  const dtype = bits === 16 ? 'uint16' : bits === 1 ? 'uint1' : 'uint8';
  checkBlockBytes(width * height * channels * bytesPerSample(dtype));
  const header: Header = { width, height, bits, channels, dtype, interlaced: head[12] === 1 };
  return {
    format: 'PNG',
    width,
    height,
    dtype,
    channels,
    channelNames: channels === 2 ? ['Grey', 'Alpha'] : [],
    colour: channels >= 3 ? 'rgb' : 'grey',
    ...(type === PALETTE_TYPE && paletteAppearance(splitPalette(chunk('PLTE'), 3, [0, 1, 2]))),
    plane: ({ channel }) =>
      wholePlane(header, channel, () => interleavedBlock(decode(chunk('IDAT'), header), width, channels)),
  };
}
