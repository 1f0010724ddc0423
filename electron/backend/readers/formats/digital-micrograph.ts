import type { BinaryFile } from '../binary-file.ts';
import { damaged, unsupported } from '../refusal.ts';
import { bytesPerSample, viewSamples, type SampleType } from '../samples.ts';
import { chooseSeries } from '../series.ts';
import { rawPlane, type StoredImage } from '../stored-image.ts';
import { inMicrometres } from '../text.ts';
import { Cursor, TagGroup, type TagValue } from './tag-tree.ts';

const GROUP_TAG = 20;
const [STRUCT, STRING, ARRAY] = [15, 18, 20];
/** The types of tag values. 11 and 12 are 64-bit integers, which are only passed over. */
const VALUE_TYPES: Partial<Record<number, SampleType>> = {
  ...{ 2: 'int16', 3: 'int32', 4: 'uint16', 5: 'uint32', 6: 'float32', 7: 'float64' },
  ...{ 8: 'uint8', 9: 'int8', 10: 'uint8', 11: 'float64', 12: 'float64' },
};
const PIXEL_TYPES: Partial<Record<number, SampleType>> = {
  ...{ 1: 'int16', 2: 'float32', 6: 'uint8', 7: 'int32', 9: 'int8' },
  ...{ 10: 'uint16', 11: 'uint32', 12: 'float64', 14: 'uint8' },
};

/** The bytes of a value, from the list of numbers that defines its type. */
function sizeOfValue([type, ...rest]: readonly number[]): number {
  if (type === ARRAY) return sizeOfValue(rest.slice(0, -1)) * (rest.at(-1) ?? NaN);
  if (type === STRING) return rest[0];
  if (type === STRUCT) {
    const fields = rest.filter((_, index) => index >= 3 && index % 2 === 1);
    return fields.reduce((sum, field) => sum + sizeOfValue([field]), 0);
  }
  const simple = VALUE_TYPES[type];
  if (!simple) throw damaged('it holds a value of an unknown type');
  return bytesPerSample(simple);
}

/** The structure is big-endian, with counts of 4 bytes in DM3 and 8 in DM4. Values have the file's own byte order. */
function readTags(file: BinaryFile): { root: TagGroup; version: number; bigEndian: boolean } {
  const cursor = new Cursor(file, 0);
  const version = cursor.take(4).readUInt32BE();
  const count = (): number =>
    version === 4 ? Number(cursor.take(8).readBigUInt64BE()) : cursor.take(4).readUInt32BE();
  count();
  const bigEndian = cursor.take(4).readUInt32BE() === 0;

  const readValue = (): TagValue => {
    const isMarked = cursor.take(4).toString('latin1') === '%%%%';
    const length = count();
    if (!isMarked || length > 1024) throw damaged('one of its tags is not valid');
    const definition = Array.from({ length }, count);
    const size = sizeOfValue(definition);
    const simple = definition[0] < 11 && VALUE_TYPES[definition[0]];
    return simple ? viewSamples(new Uint8Array(cursor.take(size)), simple, 1, bigEndian)[0] : cursor.skip(size);
  };
  const readGroup = (depth: number): TagGroup => {
    cursor.skip(2);
    const group = new TagGroup();
    for (let left = count(); left > 0; left--) {
      cursor.countTag(depth);
      const kind = cursor.take(1)[0];
      const name = cursor.take(cursor.take(2).readUInt16BE()).toString('latin1');
      if (version === 4) count();
      group.entries.push([name, kind === GROUP_TAG ? readGroup(depth + 1) : readValue()]);
    }
    return group;
  };
  return { root: readGroup(0), version, bigEndian };
}

export function parseDigitalMicrograph(file: BinaryFile, wanted?: number): StoredImage {
  const { root, version, bigEndian } = readTags(file);
  const textOf = (group: TagGroup, name: string): string => {
    const { offset, length } = group.extent(name);
    const bytes = file.metadata(offset, length);
    return (bigEndian ? bytes.swap16() : bytes).toString('utf16le');
  };
  const thumbnails = new Set(
    root
      .group('Thumbnails')
      .groups()
      .map((thumbnail) => thumbnail.number('ImageIndex')),
  );
  const images = root
    .group('ImageList')
    .groups()
    .filter((_, index) => !thumbnails.has(index));
  const series = chooseSeries(
    images.map((image) => textOf(image, 'Name')),
    wanted,
  );
  const data = images[series.index].group('ImageData');
  const sizes = data.group('Dimensions').entries.map(([, size]) => Number(size));
  const dtype = PIXEL_TYPES[data.number('DataType')];
  if (!dtype || sizes.length < 2 || sizes.length > 3) {
    throw unsupported(
      'holds a spectrum, or complex, colour or four-dimensional data',
      'export a picture from it as TIFF',
    );
  }
  const [width, height, zSlices = 1] = sizes;
  const { offset, length } = data.extent('Data');
  const planeBytes = width * height * bytesPerSample(dtype);
  if (length !== planeBytes * zSlices) throw damaged('its data do not have the size that it states');
  const axes = data.group('Calibrations', 'Dimension').groups();
  const [x, y, z] = axes.map((axis) => inMicrometres(axis.number('Scale'), textOf(axis, 'Units')));
  return {
    format: `Gatan DM${version}`,
    width,
    height,
    dtype,
    zSlices,
    calibration: { x, y, z, source: 'Gatan metadata' },
    series,
    plane: (index) => rawPlane(file, { width, height, dtype, bigEndian, offset: offset + index.z * planeBytes }),
  };
}
