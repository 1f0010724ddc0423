import { pixelsWithin, type Box } from '../../../../src-core/geometry/box.ts';
import { uint64, type BinaryFile } from '../binary-file.ts';
import { checkCounts, checkLimit, LIMITS } from '../limits.ts';
import { damaged, unsupported } from '../refusal.ts';
import { bytesPerSample, viewSamples, type SampleType } from '../samples.ts';
import { chooseSeries } from '../series.ts';
import { interleavedBlock, rawPlane, type StoredImage, type StoredPlane } from '../stored-image.ts';
import { inMicrometres } from '../text.ts';
import { parseXml, select } from '../xml.ts';
import { Cursor } from './tag-tree.ts';

const SEGMENT_HEADER_BYTES = 32;
const MOSAIC_BLOCK = 512;
/** The type and the samples per pixel of each pixel type. Colours are stored blue first. */
const PIXEL_TYPES: Partial<Record<number, readonly [SampleType, number]>> = {
  0: ['uint8', 1],
  1: ['uint16', 1],
  2: ['float32', 1],
  3: ['uint8', 3],
  4: ['uint16', 3],
  8: ['float32', 3],
  12: ['int32', 1],
  13: ['float64', 1],
};
/** Scene, block, rotation, illumination, phase and view: each value of these is an image of its own. */
const SERIES_AXES = ['S', 'B', 'R', 'I', 'H', 'V'];

interface SubBlock {
  readonly box: Box;
  readonly starts: ReadonlyMap<string, number>;
  readonly pixelType: number;
  readonly position: number;
  readonly entryBytes: number;
}

function segment(file: BinaryFile, position: number, name: string, length: number): Buffer {
  const bytes = file.bytes(position, SEGMENT_HEADER_BYTES + length);
  if (bytes.toString('latin1', 0, name.length) !== name) throw damaged('one of its segments is not where it should be');
  return bytes.subarray(SEGMENT_HEADER_BYTES);
}

/** The sub-blocks of full resolution. */
function readDirectory(file: BinaryFile, position: number): SubBlock[] {
  const count = segment(file, position, 'ZISRAWDIRECTORY', 4).readUInt32LE();
  checkLimit(count, LIMITS.planes, 'planes and tiles');
  const cursor = new Cursor(file, position + SEGMENT_HEADER_BYTES + 128);
  const blocks: SubBlock[] = [];
  for (let index = 0; index < count; index++) {
    const entry = cursor.take(32);
    const axes = cursor.take(20 * entry.readUInt8(28));
    const [starts, sizes] = [new Map<string, number>(), new Map<string, number>()];
    let isReduced = false;
    for (let at = 0; at < axes.length; at += 20) {
      const [name, size] = [axes.toString('latin1', at, at + 1), axes.readInt32LE(at + 8)];
      starts.set(name, axes.readInt32LE(at + 4));
      sizes.set(name, size);
      if ('XY'.includes(name)) isReduced ||= ![0, size].includes(axes.readInt32LE(at + 16));
      else if (size > 1 && name !== 'M') throw unsupported('is a CZI file with several planes in one block');
    }
    if (isReduced) continue;
    if (entry.readInt32LE(18) !== 0) throw unsupported('is a compressed CZI file');
    if (entry.readInt32LE(14) !== 0) throw unsupported('is a CZI file in several parts');
    const box = {
      x: starts.get('X') ?? 0,
      y: starts.get('Y') ?? 0,
      width: sizes.get('X') ?? 0,
      height: sizes.get('Y') ?? 0,
    };
    checkCounts(box.width, box.height);
    blocks.push({
      box,
      starts,
      pixelType: entry.readInt32LE(2),
      position: uint64(entry, 6),
      entryBytes: 32 + axes.length,
    });
  }
  return blocks;
}

function dataOffset(file: BinaryFile, { position, entryBytes, box }: SubBlock, pixelBytes: number): number {
  const head = segment(file, position, 'ZISRAWSUBBLOCK', 16);
  const length = box.width * box.height * pixelBytes;
  if (uint64(head, 8) < length) throw damaged('a tile holds too few pixels');
  const offset = position + SEGMENT_HEADER_BYTES + Math.max(256, 16 + entryBytes) + head.readUInt32LE();
  file.require(offset, length);
  return offset;
}

function boundsOf(blocks: readonly SubBlock[]): Box {
  const least = (value: (box: Box) => number): number =>
    blocks.reduce((low, { box }) => Math.min(low, value(box)), Infinity);
  const [x, y] = [least((box) => box.x), least((box) => box.y)];
  return { x, y, width: -least((box) => -box.x - box.width) - x, height: -least((box) => -box.y - box.height) - y };
}

/** Lays tiles at their stage positions, later ones on top, as ZEN shows them. Gaps are zero. */
function mosaicPlane(
  file: BinaryFile,
  tiles: readonly SubBlock[],
  bounds: Box,
  [dtype, samples]: readonly [SampleType, number],
  sample: number,
): StoredPlane {
  const pixelBytes = samples * bytesPerSample(dtype);
  const ordered = tiles.toSorted((a, b) => (a.starts.get('M') ?? 0) - (b.starts.get('M') ?? 0));
  return {
    key: `${tiles[0].position}`,
    sample,
    blockWidth: MOSAIC_BLOCK,
    blockHeight: MOSAIC_BLOCK,
    load(column, row, rows) {
      const area = {
        x: bounds.x + column * MOSAIC_BLOCK,
        y: bounds.y + row * MOSAIC_BLOCK,
        width: MOSAIC_BLOCK,
        height: rows,
      };
      const bytes = new Uint8Array(MOSAIC_BLOCK * rows * pixelBytes);
      for (const tile of ordered) {
        const part = pixelsWithin(tile.box, area);
        if (part.width === 0 || part.height === 0) continue;
        const offset = dataOffset(file, tile, pixelBytes);
        for (let y = part.y; y < part.y + part.height; y++) {
          const from = offset + ((y - tile.box.y) * tile.box.width + part.x - tile.box.x) * pixelBytes;
          bytes.set(
            file.bytes(from, part.width * pixelBytes),
            ((y - area.y) * MOSAIC_BLOCK + part.x - area.x) * pixelBytes,
          );
        }
      }
      return interleavedBlock(viewSamples(bytes, dtype, MOSAIC_BLOCK * rows * samples), MOSAIC_BLOCK, samples);
    },
  };
}

function readMetadata(file: BinaryFile, position: number): Pick<StoredImage, 'calibration' | 'channelNames'> {
  if (position === 0) return {};
  const length = segment(file, position, 'ZISRAWMETADATA', 4).readUInt32LE();
  const xml = parseXml(file.metadata(position + SEGMENT_HEADER_BYTES + 256, length).toString('utf8'));
  const distances = select(xml, 'ImageDocument/Metadata/Scaling/Items/Distance');
  const [x, y, z] = ['X', 'Y', 'Z'].map((axis) => {
    const distance = distances.find(({ attributes }) => attributes.Id === axis);
    return inMicrometres(distance && select(distance, 'Value').at(0)?.text, 'm');
  });
  const channels = select(xml, 'ImageDocument/Metadata/Information/Image/Dimensions/Channels/Channel');
  return {
    calibration: { x, y, z, source: 'Zeiss CZI metadata' },
    channelNames: channels.map(({ attributes }) => attributes.Name),
  };
}

export function parseCzi(file: BinaryFile, wanted?: number): StoredImage {
  const header = segment(file, 0, 'ZISRAWFILE', 68);
  const sceneOf = ({ starts }: SubBlock): string => SERIES_AXES.map((axis) => starts.get(axis) ?? 0).join();
  const scenes = [...Map.groupBy(readDirectory(file, uint64(header, 52)), sceneOf)]
    .sort(([a], [b]) => a.localeCompare(b, 'en', { numeric: true }))
    .map(([, blocks]) => blocks);
  const series = chooseSeries(
    scenes.map(() => ''),
    wanted,
  );
  const blocks = scenes[series.index];
  const pixel = PIXEL_TYPES[blocks[0].pixelType];
  if (!pixel || blocks.some(({ pixelType }) => pixelType !== blocks[0].pixelType)) {
    throw unsupported('is a CZI file with mixed or complex pixel types');
  }
  const [dtype, samples] = pixel;
  const pixelBytes = samples * bytesPerSample(dtype);
  const [cs, zs, ts] = ['C', 'Z', 'T'].map((axis) =>
    [...new Set(blocks.map(({ starts }) => starts.get(axis) ?? 0))].sort((a, b) => a - b),
  );
  const planes = Map.groupBy(blocks, ({ starts }) => ['C', 'Z', 'T'].map((axis) => starts.get(axis) ?? 0).join());
  const bounds = boundsOf(blocks);
  const { width, height } = bounds;
  const { calibration, channelNames } = readMetadata(file, uint64(header, 60));
  return {
    format: 'Zeiss CZI',
    width,
    height,
    dtype,
    channels: cs.length * samples,
    channelNames: samples === 1 ? cs.map((channel) => channelNames?.[channel]) : [],
    colour: samples === 3 && cs.length === 1 ? 'rgb' : 'grey',
    zSlices: zs.length,
    timePoints: ts.length,
    calibration,
    notes:
      blocks.length > planes.size
        ? ['The tiles of this mosaic are laid at their recorded positions, without stitching.']
        : [],
    series,
    plane({ channel, z, time }) {
      const tiles = planes.get([cs[Math.floor(channel / samples)], zs[z], ts[time]].join());
      if (!tiles) throw damaged('some of its planes are missing');
      const sample = samples - 1 - (channel % samples);
      if (tiles.length > 1 || tiles[0].box.width < width || tiles[0].box.height < height) {
        return mosaicPlane(file, tiles, bounds, pixel, sample);
      }
      const offset = dataOffset(file, tiles[0], pixelBytes);
      return rawPlane(file, { width, height, dtype, offset, samplesPerPixel: samples }, sample);
    },
    verify: () => blocks.forEach((block) => dataOffset(file, block, pixelBytes)),
  };
}
