import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { runTask, stopWorkers, WORKER_COUNT } from '../../../../electron/backend/jobs/pool.ts';
import { detectionsApi } from '../../../../src-core/contract/detections.ts';
import { findDetector } from '../../../../src-core/features.ts';
import { DISCS, openCountingProject } from '../../../support/reviewed-project.ts';
import { writeDiscImage } from '../../../support/disc-image.ts';
import { scratchFolder } from '../../../support/scratch.ts';

test('a worker that dies gives a clear message, stores nothing, and is replaced', async () => {
  const { addDiscs, detect, measurement, view } = await openCountingProject();
  const imageId = await addDiscs();
  const { head } = await view();
  const started = [];
  const remember = (worker) => started.push(worker);
  process.on('worker', remember);
  await stopWorkers();
  const detecting = detect(imageId);
  await vi.waitUntil(() => started.length > 0, { interval: 1, timeout: 30_000 });
  process.off('worker', remember);
  await Promise.all(started.map((worker) => worker.terminate()));

  expect((await detecting).problems).toEqual([expect.stringContaining('A worker stopped before it had finished')]);
  expect((await view()).head).toBe(head);
  await detect(imageId);
  expect((await measurement(imageId)).detected.total).toBe(DISCS);
});

test('closing the stream of a job cancels it', async () => {
  const { addDiscs, backend, detect, measurement } = await openCountingProject();
  const [cancelled, later] = [await addDiscs('a.png'), await addDiscs('b.png')];
  const body = JSON.stringify({
    imageIds: [cancelled],
    detector: 'particles',
    settings: findDetector('particles').presets[0].settings,
  });
  const response = await backend.fetch(
    new Request(`http://app/api/${detectionsApi.run.name}`, { method: 'POST', body }),
  );
  await response.body.cancel();
  await detect(later);
  expect(await measurement(cancelled)).toBeUndefined();
});

test("cancelling one job's workers does not strand the tasks that wait behind them", async () => {
  const path = join(scratchFolder(), 'discs.png');
  writeDiscImage(path);
  await stopWorkers();
  const cancellation = new AbortController();
  const { signal } = cancellation;
  const cancelled = Promise.allSettled(
    Array.from({ length: WORKER_COUNT }, () => runTask('readers', 'readInfo', { path }, { signal })),
  );
  const waiting = runTask('readers', 'readInfo', { path });
  cancellation.abort();
  expect((await cancelled).map(({ reason }) => reason.name)).toEqual(Array(WORKER_COUNT).fill('AbortError'));
  expect((await waiting).width).toBe(256);
});
