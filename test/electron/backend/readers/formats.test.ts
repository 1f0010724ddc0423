import { readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { encode } from 'fast-png';
import { zipSync } from 'fflate';
import Blosc from 'numcodecs/blosc';
import { describe, expect, test } from 'vitest';
import { isImagePath } from '../../../../electron/backend/readers/file-types.ts';
import { fingerprintImage, imageFiles, inspectImage } from '../../../../electron/backend/readers/tasks.ts';
import { bytesOf, fixture, grid, infoOf, laidOut, pack, save, saveAll, valuesOf } from './support.ts';
import * as files from './write-vendor-files.ts';

const { picture } = files;
const sized = (x, y) => ({ x: expect.closeTo(x, 9), y: expect.closeTo(y, 9) });
/** The red channel of the pictures that test/fixtures/images/make.py writes. */
const red = (x, y) => 5 * x + 2 * y;

describe('common pictures', () => {
  test.each([1, 2, 3, 4].flatMap((channels) => [8, 16].map((depth) => [channels, depth])))(
    'a PNG from fast-png with %i channels of %i bits',
    async (channels, depth) => {
      const values = grid(7 * channels, 5, (x, y) => (x * 7919 + y * 131) % 2 ** depth);
      const data = (depth === 8 ? Uint8Array : Uint16Array).from(values);
      const path = save('named.tif', encode({ width: 7, height: 5, channels, depth, data }));
      expect(await infoOf(path)).toMatchObject({ format: 'PNG', channels, dtype: `uint${depth}` });
      expect(await valuesOf(path, { channel: channels - 1 })).toEqual(
        values.filter((_, i) => i % channels === channels - 1),
      );
    },
  );

  test.each(['interlaced.png', 'ramps.bmp', 'packbits.tif'])('%s', async (name) => {
    expect(await valuesOf(fixture(name))).toEqual(grid(37, 29, red));
  });

  // Where each shown pixel is stored, from the EXIF standard's table of orientations.
  test.each([
    [1, (x, y) => red(x, y)],
    [2, (x, y) => red(36 - x, y)],
    [3, (x, y) => red(36 - x, 28 - y)],
    [4, (x, y) => red(x, 28 - y)],
    [5, (x, y) => red(y, x)],
    [6, (x, y) => red(y, 28 - x)],
    [7, (x, y) => red(36 - y, 28 - x)],
    [8, (x, y) => red(36 - y, x)],
  ])('a JPEG of orientation %i is upright', async (orientation, shown) => {
    const path = fixture(`orientation-${orientation}.jpg`);
    const [width, height] = orientation > 4 ? [29, 37] : [37, 29];
    expect(await infoOf(path)).toMatchObject({ width, height });
    const expected = grid(width, height, shown);
    expect(Math.max(...(await valuesOf(path)).map((value, i) => Math.abs(value - expected[i])))).toBeLessThan(6);
  });

  test('a JPEG that lost part of its data is refused, not filled with grey', async () => {
    const bytes = readFileSync(fixture('orientation-1.jpg'));
    const path = save('gap.jpg', bytesOf(bytes.subarray(0, -150), bytes.subarray(-2)));
    await expect(inspectImage({ path })).rejects.toThrow('gap.jpg is damaged');
    expect(await valuesOf(fixture('orientation-1.jpg'))).toHaveLength(37 * 29);
  });
});

describe('vendor formats', () => {
  test.each([{}, { bigEndian: true }, { mark: '' }])('MRC %j', async (options) => {
    const path = save('a.mrc', files.writeMrc(options));
    expect(await infoOf(path)).toMatchObject({ zSlices: 2, pixelSizeUm: sized(2e-4, 3e-4), zStepUm: 4e-4 });
    expect(await valuesOf(path, { z: 1 })).toEqual(picture(1));
  });

  test.each([{}, { version: '0x09400202', dtype: 'int32' }, { scanSize: '0.5 0.5 ~m', aspect: '5:3' }])(
    'Nanoscope %j',
    async (options) => {
      const path = save('a.001', files.writeNanoscope(options));
      expect(await infoOf(path)).toMatchObject({ channelNames: ['Height', 'Phase'], pixelSizeUm: sized(0.1, 0.1) });
      expect(await valuesOf(path, { channel: 1 })).toEqual(picture(1));
    },
  );

  test('Gwyddion fields of one area are channels, and others are series', async () => {
    const path = save('a.gwy', files.writeGwyddion());
    expect(await infoOf(path)).toMatchObject({ channelNames: ['Field 0', 'Field 1'], pixelSizeUm: sized(2, 3) });
    expect(await valuesOf(path, { channel: 1 })).toEqual(picture(1));
    expect(await infoOf(`${path}#series=2`)).toMatchObject({ channels: 1, pixelSizeUm: sized(4, 3) });
  });

  test.each([3, 4])('DM%i passes over the thumbnail', async (version) => {
    const path = save('a.dm3', files.writeDigitalMicrograph({ version }));
    expect(await infoOf(path)).toMatchObject({ zSlices: 2, pixelSizeUm: sized(0.002, 0.003), zStepUm: 0.004 });
    expect(await valuesOf(path, { z: 1 })).toEqual(picture(1));
  });

  test('a diffraction pattern has no pixel size', async () => {
    expect((await infoOf(save('a.dm3', files.writeDigitalMicrograph({ unit: '1/nm' })))).pixelSizeUm).toBeNull();
  });

  test('CZI planes are found in any order, and scenes are series', async () => {
    const tiles = [
      { S: 1, X: 900, plane: 4 },
      ...[3, 0, 2, 1].map((plane) => ({ C: plane % 2, Z: 7 + (plane >> 1), plane })),
    ];
    const path = save('a.czi', files.writeCzi(tiles));
    expect(await infoOf(path)).toMatchObject({ width: 5, channels: 2, zSlices: 2, pixelSizeUm: sized(0.2, 0.3) });
    expect(await valuesOf(path, { z: 1 })).toEqual(picture(2));
    expect(await valuesOf(`${path}#series=2`)).toEqual(picture(4));
  });

  test('a CZI mosaic is laid out with later tiles on top', async () => {
    const path = save(
      'a.czi',
      files.writeCzi([
        { X: 1, Y: 1, M: 1, plane: 1 },
        { X: -2, Y: 0, M: 0, plane: 0 },
      ]),
    );
    const laid = (x, y) =>
      x >= 3 && y >= 1 ? files.valueAt(x - 3, y - 1, 1) : x < 5 && y < 3 ? files.valueAt(x, y) : 0;
    expect(await valuesOf(path)).toEqual(grid(8, 4, laid));
  });

  test.each([false, true])('ND2 stage positions are series (lossless: %s)', async (lossless) => {
    const path = save('a.nd2', files.writeNd2({ lossless }));
    const { info, otherSeries } = await inspectImage({ path });
    expect(info).toMatchObject({
      zSlices: 3,
      timePoints: 1,
      zStepUm: 0.4,
      channelNames: ['DAPI'],
      pixelSizeUm: sized(0.2, 0.2),
    });
    expect(otherSeries).toEqual([`${path}#series=2`]);
    expect(await valuesOf(otherSeries[0], { z: 1 })).toEqual(picture(4));
  });

  test('an ND2 acquisition that was stopped says so', async () => {
    expect((await infoOf(save('a.nd2', files.writeNd2({ frames: 5 })))).notes).toEqual([
      expect.stringContaining('last 2 frames'),
    ]);
  });

  test('each LIF image and tile is a series with a hash of its own', async () => {
    const path = save('a.lif', files.writeLif());
    const first = await inspectImage({ path });
    expect(first.info).toMatchObject({ channels: 2, zSlices: 2, pixelSizeUm: sized(0.2, 0.3) });
    expect(first.info.notes).toEqual(['The file holds 3 separate images; this is series 1 (Stack).']);
    expect(await valuesOf(path, { channel: 1, z: 1 })).toEqual(picture(3));
    expect(await valuesOf(first.otherSeries[1])).toEqual(picture(3));
    const all = await Promise.all([1, 2, 3].map((number) => inspectImage({ path: `${path}#series=${number}` })));
    expect(all.map(({ info }) => info.colour)).toEqual(['grey', 'rgb', 'rgb']);
    expect(new Set([first, ...all].map(({ sha256 }) => sha256)).size).toBe(3);
    expect((await fingerprintImage({ path: all[2].path })).sha256).toBe(all[2].sha256);
    await expect(infoOf(`${path}#series=4`)).rejects.toThrow('the file holds 3 series');
  });
});

describe('OME-Zarr', () => {
  const blosc = (bytes) => Blosc.fromConfig({ id: 'blosc' }).encode(bytes);
  const inFolder = (store) => Object.fromEntries(Object.entries(store).map(([key, bytes]) => [`a.zarr/${key}`, bytes]));
  test.each([
    ['a folder', async () => dirname(saveAll(await files.writeZarr2()))],
    ['Blosc', async () => dirname(saveAll(await files.writeZarr2('blosc', blosc)))],
    ['a zipped folder', async () => save('a.zarr.zip', zipSync(inFolder(await files.writeZarr2())))],
    ['version 3 with shards', async () => dirname(saveAll(files.writeShardedZarr3()))],
  ])('%s', async (_, write) => {
    const path = await write();
    expect(await infoOf(path)).toMatchObject({ channelNames: ['DAPI', 'GFP'], pixelSizeUm: sized(0.2, 0.3) });
    expect(await valuesOf(path, { channel: 1 })).toEqual(picture(1).with(-1, 999));
    expect(await imageFiles({ path: `${path}#series=1` })).toEqual([path]);
  });

  test("the hash covers every chunk, but not a file manager's litter", async () => {
    const store = await files.writeZarr2();
    const path = dirname(saveAll(store));
    const { sha256 } = await inspectImage({ path });
    writeFileSync(join(path, '.DS_Store'), 'x');
    expect((await fingerprintImage({ path })).sha256).toBe(sha256);
    writeFileSync(join(path, '0/0.0.1'), store['0/0.0.0']);
    expect((await fingerprintImage({ path })).sha256).not.toBe(sha256);
  });
});

describe('refusals', () => {
  const hugePng = encode({ width: 1, height: 1, channels: 1, data: new Uint8Array(1) });
  test.each([
    ['empty.png', '', /^empty\.png is empty\.$/],
    ['notes.tif', 'Dear all', /^notes\.tif is not an image/],
    ['cut.png', hugePng.subarray(0, -14), /^cut\.png is cut short/],
    ['cut.jpg', readFileSync(fixture('orientation-1.jpg')).subarray(0, -9), /^cut\.jpg is cut short/],
    ['cut.bmp', readFileSync(fixture('ramps.bmp')).subarray(0, -9), /^cut\.bmp is cut short/],
    ['cut.mrc', files.writeMrc().subarray(0, -1), /^cut\.mrc is cut short/],
    ['cut.nd2', files.writeNd2().subarray(0, -1), /^cut\.nd2 is cut short/],
    ['a.oib', '\xd0\xcf\x11\xe0', /^a\.oib is an Olympus FluoView file, .* convert it to OME-TIFF with Bio-Formats/],
    ['a.png', 'GIF89a', /^a\.png is a GIF picture/],
    ['a.czi', files.writeCzi([{ plane: 0 }], { compression: 4 }), /^a\.czi is a compressed CZI file, .* OME-TIFF/],
    ['a.zip', zipSync({ 'a.txt': new Uint8Array(1) }), /^a\.zip is a zip archive that holds no OME-Zarr image/],
    [
      'huge.bmp',
      laidOut(54, { 0: 'BM', 14: pack('int32', [40, 3e6, 1]), 28: '\x18' }),
      /3,000,000 pixels along one side, more than the limit of 2,000,000/,
    ],
  ])('%s', async (name, content, message) => {
    const error = await inspectImage({ path: save(name, bytesOf(content)) }).catch((thrown) => thrown);
    expect(error).toMatchObject({ name: 'InputError', message: expect.stringMatching(message) });
  });

  test('a missing file', async () => {
    await expect(inspectImage({ path: fixture('none.tif') })).rejects.toThrow('none.tif does not exist.');
  });

  test('images are told from other files by name', () => {
    expect(['A.TIF', 'scan.007', 'b.ome.zarr/', 'b.zarr.zip', 'c.vsi'].filter((name) => !isImagePath(name))).toEqual(
      [],
    );
    expect(['RoiSet.zip', 'a.csv', 'folder/._a.tif', 'tif'].filter(isImagePath)).toEqual([]);
  });
});
