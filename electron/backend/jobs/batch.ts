import { isInputError } from '../../../src-core/errors.ts';
import { partOf, type Job } from './job.ts';

/** Works through the items in order, with progress. Bad input in one does not stop the rest: its message is returned. */
export async function forEachItem<T>(
  items: readonly T[],
  label: (item: T) => string,
  job: Job,
  work: (item: T, job: Job) => Promise<void>,
): Promise<string[]> {
  const problems: string[] = [];
  for (const [i, item] of items.entries()) {
    job.signal?.throwIfAborted();
    const part = partOf(job, i / items.length, (i + 1) / items.length, label(item));
    part.progress?.(0);
    try {
      await work(item, part);
    } catch (error) {
      if (!isInputError(error)) throw error;
      problems.push(error.message);
    }
  }
  return problems;
}
