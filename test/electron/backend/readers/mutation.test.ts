import { readFileSync, writeFileSync } from 'node:fs';
import { crc32 } from 'node:zlib';
import * as fc from 'fast-check';
import { zipSync } from 'fflate';
import Blosc from 'numcodecs/blosc';
import { expect, test } from 'vitest';
import { openImage } from '../../../../electron/backend/readers/open-image.ts';
import { imageInfoSchema } from '../../../../src-core/imaging/image-info.ts';
import { bytesOf, fixture, laidOut, pack, save } from './support.ts';
import { numberedPages, omeImage, omeXml, writeTiff } from './write-tiff.ts';
import * as files from './write-vendor-files.ts';

const RUNS = Number(process.env.CROFTON_MUTATIONS ?? 100);

const tiled = (side, tags) => ({
  width: side,
  height: side,
  tile: 16,
  compression: 8,
  predictor: true,
  valueAt: (x) => x,
  tags,
});
const zipped = (store) => zipSync(store, { level: 0, mtime: '2020-01-01' });
const SEEDS = {
  ...Object.fromEntries(
    [
      'interlaced.png',
      'orientation-6.jpg',
      'ramps.bmp',
      'lzw.tif',
      'packbits.tif',
      'rgb-jpeg.tif',
      'fax-group3-2d.tif',
      'fax-group4.tif',
    ].map((name) => [name, readFileSync(fixture(name))]),
  ),
  'pyramid.tif': writeTiff([tiled(32), tiled(16, { 254: 1 })], { big: true, bigEndian: true }),
  'imagej.tif': writeTiff(
    numberedPages(4, { 270: 'ImageJ=1\nimages=4\nchannels=2\nslices=2\nunit=um\nspacing=2', 282: 4 }),
  ),
  'ome.tif': writeTiff(
    numberedPages(4, { 270: omeXml(omeImage({ SizeC: 2, SizeZ: 2 }, '<TiffData IFD="0" PlaneCount="4"/>')) }),
  ),
  'sem.tif': writeTiff(numberedPages(1, { 34118: '0\n0\n0\n1e-9\n' })),
  'sis.tif': writeTiff(numberedPages(1, { 33560: laidOut(68, { 0: 'SIS0', 58: pack('int16', [1, 1, 0, 8]) }) })),
  'a.lsm': writeTiff(numberedPages(2, { 34412: laidOut(96, { 16: pack('int32', [2, 1, 1, 1]) }) })),
  'a.mrc': files.writeMrc(),
  'a.spm': files.writeNanoscope(),
  'a.gwy': files.writeGwyddion(),
  'a.dm3': files.writeDigitalMicrograph(),
  'a.dm4': files.writeDigitalMicrograph({ version: 4 }),
  'a.czi': files.writeCzi([
    { C: 0, plane: 0 },
    { C: 1, plane: 1 },
    { C: 1, X: 3, plane: 2 },
  ]),
  'a.nd2': files.writeNd2({ lossless: true }),
  'a.lif': files.writeLif(),
  'v2.zarr.zip': zipped(await files.writeZarr2('blosc', (bytes) => Blosc.fromConfig({ id: 'blosc' }).encode(bytes))),
  'v3.zarr.zip': zipped(files.writeShardedZarr3()),
};

/** Sizes and offsets at their extremes, as numbers and as text. */
const EXTREMES = [
  '\0',
  '\0\0\0\0',
  '\xff\xff\xff\xff',
  '\xff\xff\xff\x7f',
  '\x7f\xff\xff\xff',
  '\x01',
  '0',
  '9',
  '99999999',
  '-1',
];

function mutations(seed) {
  // Many formats are mostly padding, so half of the changes go to bytes that are in use.
  const used = [...seed.keys()].filter((index) => seed[index] !== 0);
  const position = fc.noBias(
    fc.oneof(
      fc.nat(seed.length - 1),
      fc.nat(used.length - 1).map((index) => used[index]),
    ),
  );
  const patch = fc.oneof(fc.constantFrom(...EXTREMES), fc.uint8Array({ minLength: 1, maxLength: 2 }));
  const end = fc.oneof({ arbitrary: fc.constant(seed.length), weight: 6 }, { arbitrary: position, weight: 1 });
  return fc.tuple(fc.array(fc.tuple(position, patch), { minLength: 1, maxLength: 3 }), end);
}

/** Otherwise the checksums would turn every change away before the decoder sees it. */
function mendChecksums(png) {
  for (
    let at = 8, end;
    at + 12 <= png.length && (end = at + 8 + png.readUInt32BE(at)) + 4 <= png.length;
    at = end + 4
  ) {
    png.writeUInt32BE(crc32(png.subarray(at + 4, end)), end);
  }
}

async function readEverything(path) {
  const reader = await openImage(path);
  const { width, height, channels, zSlices, timePoints } = imageInfoSchema.parse(reader.info);
  await reader.verify();
  const box = { x: 0, y: 0, width: Math.min(width, 256), height: Math.min(height, 256) };
  for (const [z, time, channel] of [
    [0, 0, 0],
    [zSlices - 1, timePoints - 1, channels - 1],
  ]) {
    for (const step of [1, 2]) await reader.read({ box, z, time, step, channels: [channel] });
  }
  await reader.close();
}

test.each(Object.entries(SEEDS))(
  'a changed %s is read, or refused in one sentence that names it',
  async (name, seed) => {
    const path = save(name, seed);
    await readEverything(path);
    let refusals = 0;
    const property = fc.asyncProperty(mutations(seed), async ([patches, end]) => {
      const bytes = Buffer.from(seed);
      for (const [position, patch] of patches) bytesOf(patch).copy(bytes, position);
      if (name.endsWith('.png')) mendChecksums(bytes);
      writeFileSync(path, bytes.subarray(0, end));
      await readEverything(path).catch((error) => {
        // A TypeError or a failed allocation is a check that the parser lacks, even though the user gets a sentence.
        if (error.name !== 'InputError') throw error;
        if (
          error.cause instanceof TypeError ||
          /array|allocation|stack/i.test(error.cause instanceof RangeError ? error.cause.message : '')
        )
          throw error.cause;
        expect(error.message).toMatch(new RegExp(`^${name} (is|has|holds|uses) .+\\.$`));
        expect(error.message).not.toMatch(/NaN|undefined/);
        refusals++;
      });
    });
    await fc.assert(property, { numRuns: RUNS });
    expect(refusals).toBeGreaterThan(0);
  },
);
