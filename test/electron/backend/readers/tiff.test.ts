import { createHash } from 'node:crypto';
import { closeSync, existsSync, openSync, readdirSync, readFileSync, rmSync, writeFileSync, writeSync } from 'node:fs';
import { dirname, join } from 'node:path';
import * as fc from 'fast-check';
import { fromArrayBuffer } from 'geotiff';
import { describe, expect, test } from 'vitest';
import { openImage } from '../../../../electron/backend/readers/open-image.ts';
import { fingerprintImage, imageFiles, inspectImage } from '../../../../electron/backend/readers/tasks.ts';
import { bytesOf, fixture, grid, infoOf, laidOut, pack, save, saveAll, valuesOf } from './support.ts';
import { numberedPages, omeImage, omeXml, writeTiff } from './write-tiff.ts';

const tiff = (pages, options) => save('a.tif', writeTiff(pages, options));
const numberAt = async (path, plane) => (await valuesOf(path, plane))[0];
const noise = (x, y, sample = 0) => (x * x * 7 + x * y * 13 + y * 31 + sample * 17) % 120;

describe('pixels', () => {
  test('the test writer agrees with geotiff.js', async () => {
    const page = { width: 20, height: 18, dtype: 'uint16', tile: 16, compression: 8, predictor: true, valueAt: noise };
    const image = await (await fromArrayBuffer(new Uint8Array(writeTiff([page])).buffer)).getImage();
    expect([...(await image.readRasters())[0]]).toEqual(grid(20, 18, noise));
  });

  test('any region of any layout is read, at any step', async () => {
    const upTo = (max) => fc.integer({ min: 1, max });
    const layouts = fc.record({
      ...{
        width: upTo(50),
        height: upTo(40),
        samples: upTo(3),
        rowsPerStrip: upTo(50),
        planar: fc.boolean(),
        predictor: fc.boolean(),
      },
      ...{
        tile: fc.constantFrom(undefined, 16),
        compression: fc.constantFrom(1, 8, 50000),
        bigEndian: fc.boolean(),
        big: fc.boolean(),
      },
      dtype: fc.constantFrom('uint8', 'int8', 'uint16', 'int16', 'uint32', 'int32', 'float32', 'float64'),
    });
    const property = fc.asyncProperty(
      layouts,
      fc.constantFrom(0, 0, 3, 8),
      fc.constantFrom(1, 2, 3, 8, 16),
      async (layout, start, step) => {
        const gain = { uint8: 2, int8: -1, uint16: 500, uint32: 3e7 }[layout.dtype] ?? -250;
        const valueAt = (x, y, sample) => gain * (1 + noise(x, y, sample));
        const predictor = layout.predictor && layout.compression > 1 && layout.dtype[0] !== 'f';
        const path = tiff([{ ...layout, predictor, valueAt }], layout);
        const [x, y, channel] = [start % layout.width, start % layout.height, layout.samples - 1];
        const box = { x, y, width: layout.width - x, height: layout.height - y };
        const expected = grid(Math.ceil(box.width / step), Math.ceil(box.height / step), (i, j) =>
          valueAt(x + i * step, y + j * step, channel),
        );
        expect(await valuesOf(path, { channel, box, step })).toEqual(expected);
      },
    );
    await fc.assert(property, { numRuns: 150 });
  });

  // The formulas are those of test/fixtures/images/make.py.
  test("libtiff's LZW", async () => {
    expect(await valuesOf(fixture('lzw.tif'))).toEqual(
      grid(120, 90, (x, y) => (y < 10 ? 7 : (x * x * y + x * y * y) % 251)),
    );
  });

  test('64-bit integers are read exactly, or refused', async () => {
    expect((await infoOf(fixture('int64.tif'))).dtype).toBe('int64');
    expect(await valuesOf(fixture('int64.tif'))).toEqual([0, 7, -3, 2 ** 40]);
    await expect(valuesOf(fixture('uint64-huge.tif'))).rejects.toThrow('beyond 2⁵³');
  });

  test.each(['runs', 'group3-2d', 'group4'])("libtiff's fax coding: %s", async (name) => {
    const run = (row) => (row < 64 ? row : 64 * (row - 63));
    const expected = grid(5200, 104, (x, y) => Number(x >= run(y) && x < 2 * run(y)));
    expect(Buffer.from(await valuesOf(fixture(`fax-${name}.tif`))).equals(Buffer.from(expected))).toBe(true);
  });

  test("libtiff's JPEG", async () => {
    const expected = grid(37, 29, (x, y) => 5 * x + 2 * y);
    const found = await valuesOf(fixture('rgb-jpeg.tif'));
    expect(Math.max(...found.map((value, index) => Math.abs(value - expected[index])))).toBeLessThan(6);
  });

  test('half floats', async () => {
    const blocks = [pack('uint16', [0x3c00, 0xc100, 0x0001, 0x7bff, 0x7e00])];
    const path = tiff([{ width: 5, height: 1, blocks, tags: { 258: 16, 339: 3 } }]);
    expect(await valuesOf(path)).toEqual([1, -2.5, 2 ** -24, 65504, NaN]);
  });

  test('rows of 12 bits start on a byte', async () => {
    const blocks = [Buffer.from('abc1230010fff0004560', 'hex')];
    expect(await valuesOf(tiff([{ width: 3, height: 2, blocks, tags: { 258: 12 } }]))).toEqual([
      0xabc, 0x123, 1, 0xfff, 0, 0x456,
    ]);
  });
});

describe('pages', () => {
  const level = (side, value, rest) => ({ width: side, height: side, tile: 16, valueAt: () => value, ...rest });

  test('a step reads the smallest pyramid level that is fine enough; a slide label is no level', async () => {
    const description = { 270: 'Aperio Image Library|AppMag = 20|MPP = 0.2520|Left = 2' };
    const path = tiff([
      level(65, 1, { tags: description }),
      level(32, 9, { tile: undefined }),
      level(16, 2),
      level(8, 9, { tile: undefined, tags: { 254: 1 } }),
    ]);
    expect(await inspectImage({ path })).toMatchObject({
      info: { zSlices: 1, pixelSizeUm: { x: 0.252 } },
      otherSeries: [],
    });
    expect(await Promise.all([1, 2, 4, 8].map((step) => numberAt(path, { step })))).toEqual([1, 1, 2, 2]);
  });

  test('a page of another shape is a series, but a smaller copy is only mentioned', async () => {
    const path = tiff([
      ...numberedPages(2),
      { width: 2, height: 30, valueAt: () => 5 },
      { width: 4, height: 3, dtype: 'uint16' },
    ]);
    const { info, otherSeries } = await inspectImage({ path });
    expect(info).toMatchObject({
      zSlices: 2,
      notes: [expect.stringContaining('2 separate images'), expect.stringContaining('copy')],
    });
    expect(await Promise.all(otherSeries.map((other) => numberAt(other)))).toEqual([5]);
  });

  test('an ImageJ hyperstack runs by channel, slice, then frame', async () => {
    const path = tiff(numberedPages(12, { 270: 'ImageJ=1.54\nimages=12\nchannels=2\nslices=3\nframes=2\n' }));
    expect(await numberAt(path, { channel: 1, z: 1, time: 1 })).toBe(9);
  });

  test('an ImageJ stack of over 4 GB has one directory', async () => {
    const [side, images] = [1024, 4200];
    const page = {
      width: side,
      height: side,
      blocks: [Buffer.alloc(side * side)],
      tags: { 270: `ImageJ=1.54\nimages=${images}\n` },
    };
    const start = writeTiff([page], { bigEndian: true });
    const path = save('a.tif', start);
    await expect(infoOf(path)).rejects.toThrow('cut short');
    // The gap before the last pixel takes no room on disk.
    const file = openSync(path, 'r+');
    writeSync(file, Buffer.from([77]), 0, 1, start.length + (images - 1) * side * side - 1);
    closeSync(file);
    expect(await valuesOf(path, { z: images - 1, box: { x: side - 2, y: side - 1, width: 2, height: 1 } })).toEqual([
      0, 77,
    ]);
    rmSync(path);
  });

  test('OME-XML gives the order of dimensions', async () => {
    const xml = omeXml(omeImage({ DimensionOrder: 'XYTZC', SizeC: 2, SizeZ: 3, SizeT: 2 }));
    expect(await numberAt(tiff(numberedPages(12, { 270: xml })), { channel: 1, z: 2, time: 0 })).toBe(10);
  });

  test('the pages of a QPTIFF are channels, also in its pyramid', async () => {
    const tags = (name) => ({ 305: 'PerkinElmer-QPI', 270: `<Name>${name}</Name>` });
    const full = ['DAPI', 'FITC'].map((name, index) => level(32, index, { tags: tags(name) }));
    const path = tiff([...full, level(8, 99, { samples: 3, tile: undefined }), level(16, 10), level(16, 11)]);
    expect(await infoOf(path)).toMatchObject({ channelNames: ['DAPI', 'FITC'], zSlices: 1 });
    expect(await numberAt(path, { channel: 1, step: 2 })).toBe(11);
  });

  test('a MetaMorph stack counts its planes in a private tag', async () => {
    const path = save('a.stk', bytesOf(writeTiff(numberedPages(1, { 33629: [0, 0] })), Buffer.alloc(12, 6)));
    expect(await numberAt(path, { z: 1 })).toBe(6);
  });

  test('an LSM file has a thumbnail after each plane', async () => {
    const info = laidOut(128, { 16: pack('int32', [2, 2, 1, 1]), 40: pack('float64', [2e-7, 3e-7, 4e-7]) });
    const plane = (z) => ({
      width: 4,
      height: 3,
      samples: 2,
      planar: true,
      valueAt: (x, y, c) => 10 * z + c,
      tags: { 34412: info },
    });
    const path = tiff([plane(0), level(2, 99, { tags: { 254: 1 } }), plane(1), level(2, 99, { tags: { 254: 1 } })]);
    expect(await infoOf(path)).toMatchObject({ channels: 2, zSlices: 2, zStepUm: expect.closeTo(0.4) });
    expect(await numberAt(path, { channel: 1, z: 1 })).toBe(11);
  });
});

describe('OME-TIFF in several files', () => {
  const held = (name, z = 0) =>
    `<TiffData FirstZ="${z}" IFD="0"><UUID FileName="${name}">urn:${name}</UUID></TiffData>`;
  const stack = omeXml(omeImage({ SizeZ: 2, PhysicalSizeX: 0.3 }, held('a.tif') + held('b.tif', 1)));
  const part = (name) => omeXml(`<BinaryOnly MetadataFile="${name}"/>`);
  const member = (xml, number) => writeTiff(numberedPages(1, { 270: xml }, number));

  test.each([
    ['each describes all', { 'a.tif': member(stack, 0), 'b.tif': member(stack, 1) }],
    ['the first describes all', { 'a.tif': member(stack, 0), 'b.tif': member(part('a.tif'), 1) }],
    ['a companion', { 'a.tif': member(part('c.ome'), 0), 'b.tif': member(part('c.ome'), 1), 'c.ome': stack }],
  ])('is one image whichever file is added: %s', async (_, files) => {
    const folder = dirname(saveAll(files));
    const added = await Promise.all(Object.keys(files).map((name) => inspectImage({ path: join(folder, name) })));
    for (const { path, sha256, info } of added) {
      expect({ sha256, ...info }).toMatchObject({ sha256: added[0].sha256, zSlices: 2, pixelSizeUm: { x: 0.3 } });
      expect(await numberAt(path, { z: 1 })).toBe(1);
      expect(await imageFiles({ path })).toEqual(Object.keys(files).map((name) => join(folder, name)));
    }
    writeFileSync(join(folder, 'b.tif'), bytesOf(files['b.tif'].subarray(0, -1), '\x09'));
    expect((await fingerprintImage({ path: added[0].path })).sha256).not.toBe(added[0].sha256);
    rmSync(join(folder, 'b.tif'));
    await expect(inspectImage({ path: added[0].path })).rejects.toThrow('b.tif is missing');
  });

  test.runIf(existsSync('/proc/self/fd'))('no file stays open after a read', async () => {
    const reader = await openImage(saveAll({ 'a.tif': member(stack, 0), 'b.tif': member(stack, 1) }));
    const handles = readdirSync('/proc/self/fd').length;
    for (const z of [0, 1, 1]) {
      await reader.read({ box: { x: 0, y: 0, width: 4, height: 3 }, z, time: 0, channels: [0] });
      // Emptying the cache makes the next read go to the file again.
      await reader.close();
    }
    expect(readdirSync('/proc/self/fd')).toHaveLength(handles);
  });

  test('each file of a set of stage positions stands for its own field', async () => {
    const xml = omeXml(omeImage({}, held('a.tif')) + omeImage({}, held('b.tif')));
    const path = join(dirname(saveAll({ 'a.tif': member(xml, 0), 'b.tif': member(xml, 1) })), 'b.tif');
    expect(await numberAt(path)).toBe(1);
    expect((await inspectImage({ path })).otherSeries).toEqual([]);
  });

  test('a renamed single file still opens, and has the hash that sha256sum gives', async () => {
    const path = save('new.tif', member(omeXml(omeImage({}, held('old.tif'))), 4));
    expect((await inspectImage({ path })).sha256).toBe(createHash('sha256').update(readFileSync(path)).digest('hex'));
  });
});

describe('calibration', () => {
  const resolution = (unit, x, y = x) => ({ 296: unit, 282: { double: x }, 283: { double: y } });
  const metaMorph = (state) => ({
    270: Object.entries({ state, x: 0.16, y: 0.16, units: 'um' })
      .map(([id, value]) => `<prop id="spatial-calibration-${id}" type="any" value="${value}"/>`)
      .join(''),
  });
  const imageJ = (lines) => ({ ...resolution(1, 4, 2), 270: lines });
  test.each([
    ['72 dpi', resolution(2, 72), null],
    ['50,800 dpi', resolution(2, 50800), null],
    ['300 dpi in centimetres', resolution(3, 118.11), null],
    ['4800 dpi in centimetres', resolution(3, 1889.76), null],
    ['pixels per centimetre', resolution(3, 4e4, 2e4), [0.25, 0.5]],
    ['ImageJ, escaped', imageJ('ImageJ=1\nunit=\\u00B5m'), [0.25, 0.5]],
    ['ImageJ, Latin-1', imageJ(bytesOf('ImageJ=1\nunit=\xb5m')), [0.25, 0.5]],
    ['ImageJ, two units', imageJ('ImageJ=1\nunit=nm\nyunit=Å'), [0.00025, 0.00005]],
    ['ImageJ, inches', imageJ('ImageJ=1\nunit=inch'), null],
    [
      'OME',
      {
        ...resolution(3, 1e4),
        270: omeXml(
          omeImage({ PhysicalSizeX: 250, PhysicalSizeXUnit: 'nm', PhysicalSizeY: 2, PhysicalSizeYUnit: '&#181;m' }),
        ),
      },
      [0.25, 2],
    ],
    ['OME without a size', { ...resolution(3, 1e4), 270: omeXml(omeImage({})) }, null],
    [
      'FEI before resolution',
      { ...resolution(3, 4e4), 34682: '[Scan]\r\nPixelWidth=2e-006\r\nPixelHeight=3e-006\r\nResolutionX=4' },
      [2, 3],
    ],
    ['FEI, resized', { 34682: 'PixelWidth=2e-006\r\nPixelHeight=3e-006\r\nResolutionX=8' }, null],
    ['Tescan', { 50431: bytesOf('\x07\0PixelSizeX=2.0e-7\nPixelSizeY=3.0e-7\n') }, [0.2, 0.3]],
    ['MetaMorph', metaMorph('on'), [0.16, 0.16]],
    ['MetaMorph, switched off', metaMorph('off'), null],
    ['Zeiss SEM', { 34118: '0\r\n0\r\n0\r\n1.0e-009\r\n' }, [0.256, 0.256]],
    ['Gatan', { 65003: bytesOf('\xb5m'), 65004: 'nm', 65009: { double: 2 }, 65010: { double: 3 } }, [2, 0.003]],
  ])('%s', async (_, tags, expected) => {
    const { pixelSizeUm, calibrationSource } = await infoOf(tiff(numberedPages(1, tags)));
    expect(pixelSizeUm && [pixelSizeUm.x, pixelSizeUm.y]).toEqual(
      expected?.map((size) => expect.closeTo(size, 9)) ?? null,
    );
    expect(calibrationSource === null).toBe(expected === null);
  });

  test("a camera's own pixel size is doubted", async () => {
    const { notes } = await infoOf(tiff(numberedPages(1, { 270: omeXml(omeImage({ PhysicalSizeX: 6.5 })) })));
    expect(notes).toEqual([expect.stringContaining('camera')]);
  });

  test.each([
    [
      'a bar',
      (x, y) => (y < 88 ? noise(x, y) : y > 90 && x % 9 === 0 ? 0 : 255),
      { x: 0, y: 0, width: 80, height: 88 },
    ],
    ['no bar', noise, null],
    ['one blank line', (x, y) => (y === 88 ? 0 : noise(x, y)), null],
  ])('an SEM picture with %s', async (_, valueAt, area) => {
    const path = tiff([{ width: 80, height: 100, valueAt, tags: { 34118: '0\n0\n0\n1e-9\n' } }]);
    expect((await infoOf(path)).specimenArea).toEqual(area);
    // Without a microscope's tags the bar is only pointed out.
    const { info } = await inspectImage({ path: tiff([{ width: 80, height: 100, valueAt }]) });
    expect([info.specimenArea, info.notes]).toEqual([
      null,
      area ? [expect.stringContaining('bottom 12 rows')] : undefined,
    ]);
  });
});

test.each([
  ['JPEG 2000', writeTiff([{ width: 4, height: 3, compression: 33003 }]), 'is a TIFF with JPEG 2000 compression'],
  [
    'LZW from before 1992',
    writeTiff([{ width: 4, height: 3, compression: 5, blocks: [Buffer.from([0, 1, 2])] }]),
    'old-style LZW',
  ],
  ['CMYK', writeTiff([{ width: 4, height: 3, samples: 4, tags: { 262: 5 } }]), 'holds CMYK colours'],
  ['a missing last plane', writeTiff(numberedPages(3)).subarray(0, -1), 'is cut short'],
  ['too many pixels', writeTiff(numberedPages(1, { 256: 1e6, 257: 1e6 })), 'pixels in a plane, more than the limit'],
  [
    'a huge strip',
    writeTiff(numberedPages(1, { 256: 5e4, 257: 5e4, 278: 5e4, 259: 8 })),
    'bytes to unpack in one piece',
  ],
  [
    'too many planes',
    writeTiff(numberedPages(1, { 270: omeXml(omeImage({ SizeZ: 1e4, SizeT: 1e4 })) })),
    'planes, more than the limit',
  ],
  [
    'a strip that unpacks to more than its size',
    writeTiff([{ width: 300, height: 300, compression: 8, tags: { 256: 4 } }]),
    'is damaged',
  ],
])('refuses %s', async (_, bytes, message) => {
  await expect(inspectImage({ path: save('a.tif', bytes) })).rejects.toThrow(message);
});
