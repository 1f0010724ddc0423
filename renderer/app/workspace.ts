import { defineStore } from 'pinia';
import { computed, shallowRef } from 'vue';
import type { z } from 'zod';
import type { Operation } from '../../src-core/contract/operation.ts';
import { workspaceApi, type WorkspaceView } from '../../src-core/contract/workspace.ts';
import { call } from '../api/client.ts';
import { useJobs } from './jobs.ts';

/** The backend's state. The window changes nothing itself: it acts, and then reads the state again. */
export const useWorkspace = defineStore('workspace', () => {
  const view = shallowRef<WorkspaceView | null>(null);
  const project = computed(() => view.value?.project ?? null);
  const images = computed(() => project.value?.images ?? []);
  const specimens = computed(() => project.value?.specimens ?? []);
  const results = computed(() => project.value?.results ?? []);
  let [asked, answered] = [0, 0];

  async function refresh(): Promise<void> {
    const request = ++asked;
    const answer = await call(workspaceApi.view, {});
    if (request > answered) [view.value, answered] = [answer, request];
  }

  /** Runs an operation that changes something. A job shows its progress under `label`. */
  async function act<Schema extends z.ZodType, Output>(
    operation: Operation<Schema, Output>,
    input: z.input<Schema>,
    label: string = 'Working',
  ): Promise<Output> {
    try {
      return await (operation.isJob
        ? useJobs().track(label, (options) => call(operation, input, options))
        : call(operation, input));
    } finally {
      await refresh();
    }
  }

  return { view, project, images, specimens, results, refresh, act };
});
