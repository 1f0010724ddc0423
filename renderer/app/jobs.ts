import { defineStore } from 'pinia';
import { reactive, shallowRef } from 'vue';
import type { CallOptions } from '../api/client.ts';

export interface RunningJob {
  label: string;
  fraction: number;
  cancel(): void;
}

/** Long work, shown with its progress and a Cancel button. */
export const useJobs = defineStore('jobs', () => {
  const running = shallowRef<RunningJob[]>([]);

  async function track<T>(label: string, work: (options: CallOptions) => Promise<T>): Promise<T> {
    const cancellation = new AbortController();
    const job = reactive({ label, fraction: 0, cancel: () => cancellation.abort() });
    running.value = [...running.value, job];
    try {
      return await work({
        signal: cancellation.signal,
        progress: (fraction, step = label) => Object.assign(job, { fraction, label: step }),
      });
    } finally {
      running.value = running.value.filter((other) => other !== job);
    }
  }

  return { running, track };
});
