import { deflateSync, zstdCompressSync } from 'node:zlib';
import { bytesOf, grid, pack } from './support.ts';

const COMPRESSORS = { 1: (bytes) => bytes, 8: deflateSync, 50000: zstdCompressSync };

function blocksOf(page, bigEndian) {
  const {
    width,
    height,
    dtype = 'uint8',
    samples = 1,
    planar,
    tile,
    predictor,
    compression = 1,
    valueAt = () => 0,
  } = page;
  const [across, down] = tile ? [tile, tile] : [width, page.rowsPerStrip ?? height];
  const all = [...Array(samples).keys()];
  const wrap = (value) => globalThis[`${dtype[0].toUpperCase()}${dtype.slice(1)}Array`].of(value)[0];
  const stored = (left, x, y, sample) =>
    wrap(valueAt(left + x, y, sample) - (predictor && x > 0 ? valueAt(left + x - 1, y, sample) : 0));
  return (planar ? all.map((sample) => [sample]) : [all]).flatMap((together) =>
    grid(Math.ceil(width / across), Math.ceil(height / down), (column, row) => {
      const rows = tile ?? Math.min(down, height - row * down);
      const values = grid(across, rows, (x, y) =>
        together.map((sample) => stored(column * across, x, row * down + y, sample)),
      );
      return (COMPRESSORS[compression] ?? COMPRESSORS[1])(pack(dtype, values.flat(), bigEndian));
    }),
  );
}

/** A field is text, bytes, whole numbers, or `{ double }`. */
function encodeField(value, bigEndian) {
  if (typeof value === 'string') return { type: 2, size: 1, bytes: Buffer.from(`${value}\0`) };
  if (value instanceof Uint8Array) return { type: 7, size: 1, bytes: value };
  if (value.double !== undefined) return { type: 12, size: 8, bytes: pack('float64', value.double, bigEndian) };
  return { type: 4, size: 4, bytes: pack('uint32', value, bigEndian) };
}

/** A TIFF 6.0 or BigTIFF file. Each directory comes before its pixels, as in ImageJ's files. */
export function writeTiff(pages, { bigEndian = false, big = false } = {}) {
  const word = (value) => pack(big ? 'uint64' : 'uint32', value, bigEndian);
  const short = (value) => pack('uint16', value, bigEndian);
  const wordBytes = big ? 8 : 4;
  let file = bytesOf(bigEndian ? 'MM' : 'II', short(big ? [43, 8, 0] : 42), word(2 * wordBytes));
  pages.forEach((page, index) => {
    const { width, height, dtype = 'uint8', samples = 1, tile } = page;
    const blocks = page.blocks ?? blocksOf(page, bigEndian);
    const directoryFor = (dataStart, next) => {
      const lengths = blocks.map((block) => block.length);
      const offsets = lengths.map((_, count) =>
        lengths.slice(0, count).reduce((sum, length) => sum + length, dataStart),
      );
      const fields = Object.entries({
        ...{
          256: width,
          257: height,
          258: Array(samples).fill(Number(/\d+/.exec(dtype)[0])),
          259: page.compression ?? 1,
        },
        ...{ 262: samples === 3 ? 2 : 1, 277: samples, 284: page.planar ? 2 : 1, 317: page.predictor ? 2 : 1 },
        339: 1 + 'uif'.indexOf(dtype[0]),
        ...(tile
          ? { 322: tile, 323: tile, 324: offsets, 325: lengths }
          : { 273: offsets, 278: page.rowsPerStrip ?? height, 279: lengths }),
        ...page.tags,
      });
      const count = big ? word(fields.length) : short(fields.length);
      const start = file.length + count.length + fields.length * (4 + 2 * wordBytes) + wordBytes;
      let long = bytesOf();
      const entries = fields.map(([tag, value]) => {
        const { type, size, bytes } = encodeField(value, bigEndian);
        const place = bytes.length > wordBytes ? word(start + long.length) : Buffer.concat([bytes], wordBytes);
        if (bytes.length > wordBytes) long = bytesOf(long, bytes);
        return bytesOf(short([Number(tag), type]), word(bytes.length / size), place);
      });
      return bytesOf(count, entries, word(next), long);
    };
    const [dataStart, data] = [file.length + directoryFor(0, 0).length, bytesOf(blocks)];
    file = bytesOf(file, directoryFor(dataStart, index + 1 < pages.length ? dataStart + data.length : 0), data);
  });
  return file;
}

/** Pages of 4 × 3 pixels, each filled with its own number. The first has the tags. */
export function numberedPages(count, tags = {}, first = 0) {
  return Array.from({ length: count }, (_, index) => ({
    width: 4,
    height: 3,
    valueAt: () => first + index,
    tags: index ? {} : tags,
  }));
}

export const omeXml = (body) =>
  `<?xml version="1.0"?><OME xmlns="http://www.openmicroscopy.org/Schemas/OME/2016-06">${body}</OME>`;

export function omeImage(attributes, body = '<TiffData/>') {
  const all = { DimensionOrder: 'XYCZT', SizeX: 4, SizeY: 3, SizeC: 1, SizeZ: 1, SizeT: 1, ...attributes };
  const text = Object.entries(all).map(([name, value]) => `${name}="${value}"`);
  return `<Image Name="A &amp; B"><Pixels ${text.join(' ')}>${body}</Pixels></Image>`;
}
