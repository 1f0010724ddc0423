import { availableParallelism } from 'node:os';
import { MessageChannel } from 'node:worker_threads';
import type { Piscina } from 'piscina';
import { InputError, messageOf } from '../../../src-core/errors.ts';
import { assetPath, isBundled, requirePackage, unpackedPath } from '../assets.ts';
import type { Job } from './job.ts';
import type { TaskInput, TaskModuleName, TaskName, TaskOutput, TaskReply, TaskRequest } from './task.ts';

/** `view` serves what the user is waiting to see, so that tiles never queue behind a long detection. */
type Lane = 'batch' | 'view';

export interface TaskOptions extends Job {
  readonly lane?: Lane;
}

/** All threads of an Electron process share 4 GB of heap, and running out of it ends the app. */
const MOST_WORKERS = process.versions.electron ? 16 : Infinity;

export const WORKER_COUNT = Math.min(availableParallelism(), MOST_WORKERS);

/** Piscina's and Node's words for it. The pool starts another worker for the next task. */
const WORKER_DEATH =
  /^(worker exited with code|Terminating worker thread|Worker terminated due to reaching memory limit)/;

const pools = new Map<Lane, Piscina>();

function poolFor(lane: Lane): Piscina {
  let pool = pools.get(lane);
  if (!pool) {
    const Pool = requirePackage('piscina') as typeof Piscina;
    pool = new Pool({
      filename: isBundled ? unpackedPath('dist/worker.cjs') : assetPath('electron/backend/jobs/worker.ts'),
      // With none kept, tasks that wait when the last worker dies or is cancelled would wait for ever.
      // Two start side by side, so that the second is ready when the work fans out.
      minThreads: Math.min(lane === 'view' ? 1 : 2, WORKER_COUNT),
      maxThreads: lane === 'view' ? Math.min(2, WORKER_COUNT) : WORKER_COUNT,
      // Workers keep open images and OpenCV, which are slow to load again.
      idleTimeout: 600_000,
      // By default each worker's young heap grows to about 130 MB.
      resourceLimits: { maxYoungGenerationSizeMb: 48 },
      atomics: 'disabled',
      recordTiming: false,
    });
    // These concern no task: a worker that died while idle, or the late answer to a task that was cancelled.
    pool.on('error', () => undefined);
    pool.on('workerDestroy', () => setImmediate(() => dropIfDead(lane)));
    pools.set(lane, pool);
  }
  return pool;
}

/** Piscina replaces no worker once one has died while starting. Ending such a pool rejects the tasks that wait in it. */
function dropIfDead(lane: Lane): void {
  const pool = pools.get(lane);
  if (pool?.threads.length !== 0) return;
  pools.delete(lane);
  void pool.destroy();
}

/** Runs an exported function of a task module in a worker. Cancelling the job ends that worker at once. */
export async function runTask<M extends TaskModuleName, N extends TaskName<M>>(
  module: M,
  name: N,
  input: TaskInput<M, N>,
  { lane = 'batch', signal, progress }: TaskOptions = {},
): Promise<TaskOutput<M, N>> {
  const channel = progress && new MessageChannel();
  channel?.port1.on('message', ([fraction, label]: [number, string?]) => progress?.(fraction, label));
  const request: TaskRequest = { module, name, input, port: channel?.port2 };
  try {
    // A signal of its own for each task, since one job may start thousands.
    const options = { signal: signal && AbortSignal.any([signal]), transferList: channel ? [channel.port2] : [] };
    const reply: TaskReply = await poolFor(lane).run(request, options);
    if ('refusal' in reply) throw new InputError(reply.refusal);
    return reply.output as TaskOutput<M, N>;
  } catch (error) {
    if (!WORKER_DEATH.test(messageOf(error))) throw error;
    throw new InputError(
      'A worker stopped before it had finished, perhaps for lack of memory; nothing of that work was stored.',
    );
  } finally {
    channel?.port1.close();
  }
}

export async function stopWorkers(): Promise<void> {
  const running = [...pools.values()];
  pools.clear();
  await Promise.all(running.map((pool) => pool.destroy()));
}
