import { uint64, type BinaryFile } from '../binary-file.ts';
import { checkCounts, checkLimit, LIMITS } from '../limits.ts';
import { cutShort, damaged, unsupported } from '../refusal.ts';
import { bytesPerSample, type SampleType } from '../samples.ts';
import { chooseSeries } from '../series.ts';
import { rawPlane, type StoredImage } from '../stored-image.ts';
import { inMicrometres } from '../text.ts';
import { parseXml, select, type XmlElement } from '../xml.ts';
import { Cursor, type Extent } from './tag-tree.ts';

const BLOCK_MAGIC = 0x70;
const AXIS = { x: 1, y: 2, z: 3, time: 4, tile: 10 };
const DESCRIPTION = 'Data/Image/ImageDescription';

interface Dimension {
  readonly count: number;
  /** Bytes from one step to the next. */
  readonly stride: number;
  readonly spacing: number;
}

const SINGLE: Dimension = { count: 1, stride: 0, spacing: NaN };

function dimensionsOf(image: XmlElement): Map<number, Dimension> {
  const entries = select(image, `${DESCRIPTION}/Dimensions/DimensionDescription`).map(({ attributes }) => {
    const count = Number(attributes.NumberOfElements);
    checkCounts(count);
    // The length runs from the centre of the first pixel to that of the last.
    const spacing = Math.abs(inMicrometres(attributes.Length, attributes.Unit)) / (count - 1);
    return [Number(attributes.DimID), { count, stride: Number(attributes.BytesInc), spacing }] as const;
  });
  return new Map(entries);
}

function imagesIn(element: XmlElement): XmlElement[] {
  const hasPixels =
    select(element, DESCRIPTION).length > 0 && Number(select(element, 'Memory').at(0)?.attributes.Size) > 0;
  return [...(hasPixels ? [element] : []), ...select(element, 'Children/Element').flatMap(imagesIn)];
}

function findMemory(file: BinaryFile, cursor: Cursor, id: string | undefined, sizeBytes: number): Extent {
  while (cursor.position < file.size) {
    cursor.countTag(0);
    const head = cursor.take(14 + sizeBytes);
    if (head.readUInt32LE() !== BLOCK_MAGIC) throw damaged('one of its blocks is not where it should be');
    const name = cursor.take(2 * head.readUInt32LE(10 + sizeBytes)).toString('utf16le');
    const data = cursor.skip(sizeBytes === 8 ? uint64(head, 9) : head.readUInt32LE(9));
    if (name === id) return data;
  }
  throw cutShort();
}

function sampleTypeOf({ attributes }: XmlElement): SampleType {
  const bits = Number(attributes.Resolution);
  if (attributes.DataType === '1' && bits === 32) return 'float32';
  if (attributes.DataType === '1' || !(bits <= 32)) throw unsupported('is a LIF file with an unknown kind of pixel');
  return bits <= 8 ? 'uint8' : bits <= 16 ? 'uint16' : 'uint32';
}

/** Leica LAS. Each image, and each tile of an unmerged tile scan, is a series. */
export function parseLif(file: BinaryFile, wanted?: number): StoredImage {
  const cursor = new Cursor(file, 9);
  const xml = cursor.take(2 * cursor.take(4).readUInt32LE()).toString('utf16le');
  const header = select(parseXml(xml), 'LMSDataContainerHeader').at(0);
  if (!header) throw damaged('its XML metadata have no root');
  let fieldCount = 0;
  const fields = select(header, 'Element')
    .flatMap(imagesIn)
    .flatMap((image) => {
      const { count } = dimensionsOf(image).get(AXIS.tile) ?? SINGLE;
      checkLimit((fieldCount += count), LIMITS.planes, 'series or more');
      const { Name = '' } = image.attributes;
      return Array.from({ length: count }, (_, tile) => ({
        image,
        tile,
        name: count > 1 ? `${Name}, tile ${tile + 1}` : Name,
      }));
    });
  const series = chooseSeries(
    fields.map(({ name }) => name),
    wanted,
  );
  const { image, tile } = fields[series.index];
  const dimensions = dimensionsOf(image);
  const [x, y, z, time, tiles] = Object.values(AXIS).map((id) => dimensions.get(id) ?? SINGLE);
  if (x === SINGLE || y === SINGLE) throw unsupported('holds a scan that is not of x–y planes');

  const described = select(image, `${DESCRIPTION}/Channels/ChannelDescription`);
  if (described.length === 0) throw damaged('it lists no channels');
  const colours = ['1', '2', '3'].flatMap((tag) => described.filter(({ attributes }) => attributes.ChannelTag === tag));
  const isColour = described.length === 3 && colours.length === 3;
  const channels = isColour ? colours : described;
  const dtype = sampleTypeOf(channels[0]);
  if (channels.some((channel) => sampleTypeOf(channel) !== dtype))
    throw unsupported('has channels of different bit depths');
  const size = bytesPerSample(dtype);
  checkCounts(x.stride / size, y.stride);
  const id = select(image, 'Memory')[0].attributes.MemoryBlockID;
  const memory = findMemory(file, cursor, id, header.attributes.Version === '1' ? 4 : 8);
  const sweeps = [...dimensions].filter(([axis, { count }]) => count > 1 && !Object.values(AXIS).includes(axis));
  return {
    format: 'Leica LIF',
    width: x.count,
    height: y.count,
    dtype,
    channels: channels.length,
    channelNames: channels.map(({ attributes }) => attributes.LUTName),
    colour: isColour ? 'rgb' : 'grey',
    zSlices: z.count,
    timePoints: time.count,
    calibration: { x: x.spacing, y: y.spacing, z: z.spacing, source: 'Leica LIF metadata' },
    notes: [
      ...sweeps.map(([, { count }]) => `Only the first of ${count} steps of a wavelength or other sweep is read.`),
      ...(tiles.count > 1 ? ['This is one tile of a scan that was not merged: neighbouring tiles may overlap.'] : []),
    ],
    series,
    plane(index) {
      const channelStart = Number(channels[index.channel].attributes.BytesInc);
      const inPixel = channelStart % x.stride;
      const start = channelStart - inPixel + index.z * z.stride + index.time * time.stride + tile * tiles.stride;
      const end = start + (y.count - 1) * y.stride + x.count * x.stride;
      if (!(start >= 0 && end <= memory.length && inPixel % size === 0))
        throw damaged('a plane lies outside its block');
      const layout = { width: x.count, height: y.count, dtype, rowBytes: y.stride, samplesPerPixel: x.stride / size };
      return rawPlane(file, { ...layout, offset: memory.offset + start }, inPixel / size);
    },
  };
}
