import { expect, test } from 'vitest';
import { WORKER_COUNT } from '../../../../electron/backend/jobs/pool.ts';
import { planTiles, runTiles } from '../../../../electron/backend/segmentation/tiles.ts';

test('cores cover the image once, and margins stop at its border', () => {
  expect(planTiles({ width: 15, height: 8 }, { size: 10, margin: 2 })).toEqual([
    { core: { x: 0, y: 0, width: 10, height: 8 }, box: { x: 0, y: 0, width: 12, height: 8 } },
    { core: { x: 10, y: 0, width: 5, height: 8 }, box: { x: 8, y: 0, width: 7, height: 8 } },
  ]);
});

test('a window outside the image has no tiles', () => {
  const window = { x: 20, y: 0, width: 5, height: 5 };
  expect(planTiles({ width: 15, height: 8 }, { size: 10, margin: 2, window })).toEqual([]);
});

test('results keep the order of the tiles, and progress reaches one', async () => {
  const fractions = [];
  const wait = (delay) => new Promise((resolve) => setTimeout(resolve, delay, delay));
  expect(await runTiles([9, 1, 5, 0], wait, { progress: (fraction) => fractions.push(fraction) })).toEqual([
    9, 1, 5, 0,
  ]);
  expect(fractions).toEqual([0.25, 0.5, 0.75, 1]);
});

test('no tile is started after a cancel', async () => {
  const controller = new AbortController();
  let started = 0;
  const work = async () => controller.abort(new Error(`cancelled at ${++started}`));
  await expect(runTiles(Array(WORKER_COUNT + 5).fill(0), work, controller)).rejects.toThrow('cancelled');
  expect(started).toBe(1);
});
