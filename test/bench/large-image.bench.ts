// The first view of a tiled 30,000² TIFF, with and without a pyramid, through the worker pool as the window asks for it.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fromFile } from 'geotiff';
import { runTask } from '../../electron/backend/jobs/pool.ts';
import { openImage } from '../../electron/backend/readers/open-image.ts';
import { FIRST_PLANE } from '../../src-core/imaging/image-info.ts';
import { writeLargeTiff } from './large-tiff.ts';

const SIDE = 30_000;
const WHOLE_STEP = 64;

async function seconds(work) {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}

async function measure(path) {
  const source = { path, plane: FIRST_PLANE };
  let range;
  const tile = (step, column, row) => runTask('readers', 'renderTile', { source, step, column, row, range });
  const fourTiles = (step, first) =>
    Promise.all([0, 1, 2, 3].map((i) => tile(step, first + (i % 2), first + (i >> 1))));
  const firstView = await seconds(async () => {
    range = (await runTask('readers', 'displayStatistics', { source })).automatic;
    await tile(WHOLE_STEP, 0, 0);
  });
  console.log(`  first view, with its contrast: ${firstView.toFixed(2)} s (target 3 s)`);
  console.log(`  the next level, all four tiles: ${(await seconds(() => fourTiles(WHOLE_STEP / 2, 0))).toFixed(2)} s`);
  console.log(`  four tiles at full size: ${(await seconds(() => fourTiles(1, 20))).toFixed(2)} s`);
  console.log(
    `  checking and hashing: ${(await seconds(() => runTask('readers', 'inspectImage', { path }))).toFixed(2)} s`,
  );
}

async function compareRegionRead(path) {
  const [ours, peer] = [await openImage(path), await fromFile(path)];
  const box = { x: 5000, y: 5000, width: 4096, height: 4096 };
  const own = await seconds(() => ours.read({ box, z: 0, time: 0, channels: [0] }));
  const other = await seconds(async () => (await peer.getImage()).readRasters({ window: [5000, 5000, 9096, 9096] }));
  console.log(`  a 4096² region: ${own.toFixed(2)} s, ${(other / own).toFixed(1)} times as fast as geotiff.js`);
  await Promise.all([ours.close(), peer.close()]);
}

const folder = mkdtempSync(join(tmpdir(), 'crofton-large-'));
try {
  for (const pyramid of [false, true]) {
    const path = join(folder, `${pyramid ? 'pyramid' : 'flat'}.tif`);
    const { bytes } = writeLargeTiff(path, { side: SIDE, pyramid });
    console.log(`${SIDE}², deflate, ${pyramid ? 'with a' : 'no'} pyramid, ${Math.round(bytes / 1e6)} MB`);
    await measure(path);
    if (pyramid) {
      console.log(`  peak memory so far, all threads: ${Math.round(process.resourceUsage().maxRSS / 1024)} MB`);
      await compareRegionRead(path);
    }
    rmSync(path);
  }
} finally {
  rmSync(folder, { recursive: true });
}
