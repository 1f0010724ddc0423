// Small files laid out from each format's description. All show `valueAt`, 5 × 3 pixels of it.
import { deflateSync } from 'node:zlib';
import { bytesOf, grid, laidOut, pack } from './support.ts';

export const [WIDTH, HEIGHT] = [5, 3];
export const valueAt = (x, y, plane = 0) => 1 + x + 5 * y + 20 * plane;
export const picture = (plane = 0) => grid(WIDTH, HEIGHT, (x, y) => valueAt(x, y, plane));

const range = (count) => [...Array(count).keys()];
const utf16 = (text) => Buffer.from(text, 'utf16le');
const int32 = (values) => pack('int32', values);

/** Two slices; voxels of 2 × 3 × 4 Å. */
export function writeMrc({ bigEndian = false, mark = 'MAP ' } = {}) {
  const [integers, floats] = ['int32', 'float32'].map((type) => (values) => pack(type, values, bigEndian));
  const header = laidOut(1024 + 8, {
    0: integers([WIDTH, HEIGHT, 2, 1, 0, 0, 0, WIDTH, HEIGHT, 2]),
    40: floats([10, 9, 8]),
    64: integers([1, 2, 3]),
    88: integers([1, 8]),
    208: mark,
  });
  return bytesOf(header, pack('int16', [...picture(0), ...picture(1)], bigEndian));
}

/** Two channels of a scan 500 nm wide. */
export function writeNanoscope({
  version = '0x05310001',
  dtype = 'int16',
  scanSize = '500 300 nm',
  aspect = '1:1',
} = {}) {
  const data = [0, 1].map((plane) =>
    pack(
      dtype,
      grid(WIDTH, HEIGHT, (x, y) => valueAt(x, HEIGHT - 1 - y, plane)),
    ),
  );
  const lists = ['Height', 'Phase'].flatMap((name, index) => [
    ...[
      '*Ciao image list',
      `Data offset: ${640 + index * data[0].length}`,
      `Data length: ${data[0].length}`,
      'Bytes/pixel: 2',
    ],
    ...[`Samps/line: ${WIDTH}`, `Number of lines: ${HEIGHT}`, `Aspect Ratio: ${aspect}`, `Scan Size: ${scanSize}`],
    `@2:Image Data: S [${name}] "${name}"`,
  ]);
  const lines = ['*File list', `Version: ${version}`, ...lists, '*File list end'];
  return bytesOf(laidOut(640, { 0: lines.map((line) => `\\${line}\r\n`).join('') }), data);
}

/** Two fields of 10 × 9 µm, and a third of another area. */
export function writeGwyddion() {
  const object = (name, ...parts) => bytesOf(`${name}\0`, int32(bytesOf(...parts).length), ...parts);
  const field = (plane, xreal) =>
    object(
      'GwyDataField',
      [
        'xres\0i',
        int32(WIDTH),
        'yres\0i',
        int32(HEIGHT),
        'xreal\0d',
        pack('float64', xreal),
        'yreal\0d',
        pack('float64', 9e-6),
      ],
      [
        'si_unit_xy\0o',
        object('GwySIUnit', 'unitstr\0sm\0'),
        'data\0D',
        int32(WIDTH * HEIGHT),
        pack('float64', picture(plane)),
      ],
    );
  const fields = [1e-5, 1e-5, 2e-5].map((xreal, index) => [
    `/${index}/data/title\0sField ${index}\0`,
    `/${index}/data\0o`,
    field(index, xreal),
  ]);
  return bytesOf('GWYP', object('GwyContainer', ['/log\0S', int32(2), 'a\0b\0'], ...fields));
}

/** A thumbnail, then two slices with pixels of 2 × 3 × 4 of the unit. */
export function writeDigitalMicrograph({ version = 3, unit = 'nm' } = {}) {
  const count = (values) => pack(version === 4 ? 'uint64' : 'uint32', values, true);
  const value = (definition, bytes) => ({
    kind: 21,
    bytes: bytesOf('%%%%', count([definition.length, ...definition]), bytes),
  });
  const group = (tags) => {
    const entries = Object.entries(tags).map(([key, { kind, bytes }]) => {
      const name = Array.isArray(tags) ? '' : key;
      return bytesOf(pack('uint8', [kind, 0, name.length]), name, version === 4 ? count(bytes.length) : '', bytes);
    });
    return { kind: 20, bytes: bytesOf('\0\x01', count(entries.length), entries) };
  };
  const number = (content) => value([5], int32(content));
  const axis = (scale) =>
    group({ Scale: value([6], pack('float32', scale)), Units: value([20, 4, unit.length], utf16(unit)) });
  const data = group({
    Calibrations: group({ Dimension: group([2, 3, 4].map(axis)) }),
    Data: value([20, 4, 2 * WIDTH * HEIGHT], pack('uint16', [...picture(0), ...picture(1)])),
    DataType: number(10),
    Dimensions: group([WIDTH, HEIGHT, 2].map(number)),
  });
  const root = group({
    Bounds: value([15, 0, 2, 0, 3, 0, 7], Buffer.alloc(12)),
    ImageList: group([group({ ImageData: group({ DataType: number(23) }) }), group({ ImageData: data })]),
    Thumbnails: group([group({ ImageIndex: number(0) })]),
  });
  return bytesOf(pack('uint32', version, true), count(root.bytes.length), pack('uint32', 1, true), root.bytes);
}

/** `tiles` are such as `{ X: 0, Y: 0, C: 1, plane: 2 }`. Pixels are 0.2 × 0.3 × 0.4 µm. */
export function writeCzi(tiles, { compression = 0 } = {}) {
  const segment = (name, ...parts) => bytesOf(laidOut(32, { 0: name }), ...parts);
  const distances = Object.entries({ X: 2, Y: 3, Z: 4 }).map(
    ([id, size]) => `<Distance Id="${id}"><Value>${size}E-07</Value></Distance>`,
  );
  const xml = `<ImageDocument><Metadata><Scaling><Items>${distances.join('')}</Items></Scaling></Metadata></ImageDocument>`;
  let body = segment('ZISRAWMETADATA', laidOut(256, { 0: int32(xml.length) }), xml);
  const entries = tiles.map(({ plane, ...starts }) => {
    const axes = Object.entries({ X: 0, Y: 0, ...starts }).map(([name, start]) => {
      const size = { X: WIDTH, Y: HEIGHT }[name] ?? 1;
      return laidOut(20, { 0: name, 4: int32([start, size, 0, size]) });
    });
    const head = laidOut(32, {
      0: 'DV',
      2: int32(1),
      6: int32(128 + body.length),
      18: int32(compression),
      28: int32(axes.length),
    });
    const data = pack('uint16', picture(plane));
    body = bytesOf(body, segment('ZISRAWSUBBLOCK', laidOut(256, { 0: int32([3, 0, data.length]) }), '<M>', data));
    return bytesOf(head, axes);
  });
  const header = segment('ZISRAWFILE', laidOut(96, { 52: pack('uint64', [128 + body.length, 128]) }));
  return bytesOf(header, body, segment('ZISRAWDIRECTORY', laidOut(128, { 0: int32(entries.length) }), entries));
}

/** Three stage positions, the second switched off, each with three slices. A frame shows its own number. */
export function writeNd2({ frames = 6, lossless = false } = {}) {
  const entry = ([name, value]) => {
    const head = (type) => bytesOf(pack('uint8', [type, name.length + 1]), utf16(`${name}\0`));
    if (typeof value === 'string') return bytesOf(head(8), utf16(`${value}\0`));
    if (typeof value === 'number')
      return name[0] === 'd' ? bytesOf(head(6), pack('float64', value)) : bytesOf(head(3), int32(value));
    if (value instanceof Uint8Array) return bytesOf(head(9), pack('uint64', value.length), value);
    const items = Object.entries(value).map(entry);
    return bytesOf(
      head(11),
      int32(items.length),
      pack('uint64', head(11).length + 12 + bytesOf(items).length),
      items,
      Buffer.alloc(8 * items.length),
    );
  };
  const metadata = (value) => entry(['SLx', value]);
  const frame = (index) => {
    const padded = pack(
      'uint16',
      grid(WIDTH + 1, HEIGHT, (x, y) => valueAt(x, y, index)),
    );
    return [`ImageDataSeq|${index}!`, bytesOf(Buffer.alloc(8), lossless ? deflateSync(padded) : padded)];
  };
  const slices = { eType: 4, uLoopPars: { uiCount: 3, dZStep: 0.4 } };
  const chunks = Object.entries({
    'ND2 FILE SIGNATURE CHUNK NAME01!': bytesOf('Ver3.0'),
    'ImageAttributesLV!': metadata({
      ...{ uiWidth: WIDTH, uiHeight: HEIGHT, uiWidthBytes: 2 * WIDTH + 2, uiComp: 1, uiBpcInMemory: 16 },
      ...{ uiSequenceCount: frames, eCompression: lossless ? 0 : 2 },
    }),
    'ImageMetadataLV!': metadata({
      eType: 2,
      uLoopPars: { uiCount: 3 },
      pItemValid: Buffer.from([1, 0, 1]),
      ppNextLevelEx: { '': slices },
    }),
    'ImageMetadataSeqLV|0!': metadata({
      bCalibrated: 1,
      dCalibration: 0.2,
      sPicturePlanes: { sPlaneNew: { a0: { sDescription: 'DAPI' } } },
    }),
    ...Object.fromEntries(range(frames).map(frame)),
  });
  const chunk = (name, data) => bytesOf(int32([0x0abeceda, name.length, data.length, 0]), name, data);
  let file = bytesOf();
  const map = chunks.map(([name, data]) => {
    const listed = bytesOf(name, pack('uint64', [file.length, data.length]));
    file = bytesOf(file, chunk(name, data));
    return listed;
  });
  return bytesOf(file, chunk('MAP!', bytesOf(map, 'ND2 CHUNK MAP SIGNATURE 0000001!', pack('uint64', file.length))));
}

/** A stack of two channels and two slices, then a colour scan of two tiles. Pixels are 0.2 × 0.3 × 0.4 µm. */
export function writeLif() {
  const area = WIDTH * HEIGHT;
  const dimension = (id, count, stride, spacing = 0) =>
    `<DimensionDescription DimID="${id}" NumberOfElements="${count}" Length="${(count - 1) * spacing}e-7" Unit="m" BytesInc="${stride}"/>`;
  const channel = (start, tag = 0) =>
    `<ChannelDescription DataType="0" ChannelTag="${tag}" Resolution="8" BytesInc="${start}"/>`;
  const images = [
    ['Stack', channel(0) + channel(area), 1, dimension(3, 2, 2 * area, 4), range(4).flatMap(picture)],
    [
      'Scan',
      channel(0, 3) + channel(1, 2) + channel(2, 1),
      3,
      dimension(10, 2, 3 * area),
      [0, 3].flatMap((first) =>
        grid(WIDTH, HEIGHT, (x, y) => [2, 1, 0].map((colour) => valueAt(x, y, first + colour))).flat(),
      ),
    ],
  ];
  const elements = images.map(
    ([name, channels, stride, third, values]) =>
      `<Element Name="${name}"><Data><Image><ImageDescription><Channels>${channels}</Channels><Dimensions>` +
      `${dimension(1, WIDTH, stride, 2)}${dimension(2, HEIGHT, stride * WIDTH, 3)}${third}</Dimensions></ImageDescription>` +
      `</Image></Data><Memory Size="${values.length}" MemoryBlockID="${name}"/></Element>`,
  );
  const xml = `<LMSDataContainerHeader Version="2"><Element><Children>${elements.join('')}</Children></Element></LMSDataContainerHeader>`;
  const blocks = images.map(([name, , , , values]) =>
    bytesOf(
      int32([0x70, 0]),
      '*',
      pack('uint64', values.length),
      '*',
      int32(name.length),
      utf16(name),
      pack('uint8', values),
    ),
  );
  return bytesOf(int32([0x70, 0]), '*', int32(xml.length), utf16(xml), blocks);
}

const NGFF = {
  multiscales: [
    {
      axes: [{ name: 'c' }, { name: 'y', unit: 'nanometer' }, { name: 'x', unit: 'micrometer' }],
      datasets: [{ path: '0', coordinateTransformations: [{ type: 'scale', scale: [1, 300, 0.2] }] }],
    },
  ],
  omero: { channels: [{ label: 'DAPI' }, { label: 'GFP' }] },
};

/** Two channels in chunks of 2 × 2 × 4. The last chunk, which holds only the pixel (4, 2), is left to the fill value 999. */
function zarrChunks(bigEndian) {
  const chunk = (column, row) =>
    [0, 1].flatMap((plane) => grid(4, 2, (x, y) => valueAt(4 * column + x, 2 * row + y, plane)));
  return [chunk(0, 0), chunk(1, 0), chunk(0, 1)].map((values) => pack('uint16', values, bigEndian));
}

export async function writeZarr2(id = 'zlib', compress = deflateSync) {
  const array = {
    shape: [2, HEIGHT, WIDTH],
    chunks: [2, 2, 4],
    dtype: '>u2',
    fill_value: 999,
    order: 'C',
    compressor: { id },
  };
  const [a, b, c] = await Promise.all(zarrChunks(true).map((chunk) => compress(chunk)));
  return {
    '.zattrs': bytesOf(JSON.stringify(NGFF)),
    '0/.zarray': bytesOf(JSON.stringify(array)),
    '0/0.0.0': a,
    '0/0.0.1': b,
    '0/0.1.0': c,
  };
}

export function writeShardedZarr3() {
  const configuration = {
    chunk_shape: [2, 2, 4],
    codecs: [{ name: 'bytes' }],
    index_codecs: [{ name: 'bytes' }, { name: 'crc32c' }],
  };
  const array = {
    ...{ shape: [2, HEIGHT, WIDTH], data_type: 'uint16', fill_value: 999, chunk_key_encoding: { name: 'default' } },
    ...{
      chunk_grid: { configuration: { chunk_shape: [2, 4, 8] } },
      codecs: [{ name: 'sharding_indexed', configuration }],
    },
  };
  return {
    'zarr.json': bytesOf(JSON.stringify({ attributes: { ome: NGFF } })),
    '0/zarr.json': bytesOf(JSON.stringify(array)),
    '0/c/0/0/0': bytesOf(
      zarrChunks(false),
      pack('uint64', [0, 32, 32, 32, 64, 32]),
      Buffer.alloc(16, 0xff),
      Buffer.alloc(4),
    ),
  };
}
