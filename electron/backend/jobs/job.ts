import type { Progress } from '../../../src-core/analysis/analysis.ts';

/** One piece of work that the user may watch and cancel. */
export interface Job {
  readonly signal?: AbortSignal;
  readonly progress?: Progress;
}

/** The stretch of a job's progress from `start` to `end`, as a job of its own. */
export function partOf(job: Job, start: number, end: number, label?: string): Job {
  return {
    signal: job.signal,
    progress: (fraction, inner) => job.progress?.(start + fraction * (end - start), label ?? inner),
  };
}
