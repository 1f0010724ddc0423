import type { Progress } from '../../../src-core/analysis/analysis.ts';
import { isInputError } from '../../../src-core/errors.ts';
import { taskModules } from './task-modules.ts';
import type { TaskReply, TaskRequest } from './task.ts';

const PROGRESS_INTERVAL_MS = 50;

export default async function runRequest({ module, name, input, port }: TaskRequest): Promise<TaskReply> {
  let lastReport = 0;
  const progress: Progress = (fraction, label) => {
    if (!port || performance.now() - lastReport < PROGRESS_INTERVAL_MS) return;
    lastReport = performance.now();
    port.postMessage([fraction, label]);
  };
  try {
    const tasks = (await taskModules[module]()) as Record<string, (input: unknown, progress: Progress) => unknown>;
    return { output: await tasks[name](input, progress) };
  } catch (error) {
    if (isInputError(error)) return { refusal: error.message };
    throw error;
  } finally {
    port?.close();
  }
}
