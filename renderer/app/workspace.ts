import { defineStore } from 'pinia';
import { computed, shallowRef } from 'vue';
import type { z } from 'zod';
import type { Operation } from '../../src-core/contract/operation.ts';
import { workspaceApi, type WorkspaceView } from '../../src-core/contract/workspace.ts';
import { call } from '../api/client.ts';
import { useJobs } from './jobs.ts';
import { useNotices } from './notices.ts';

/** The backend's state. The window changes nothing itself: it acts, and then reads the state again. */
export const useWorkspace = defineStore('workspace', () => {
  const view = shallowRef<WorkspaceView | null>(null);
  const project = computed(() => view.value?.project ?? null);
  const images = computed(() => project.value?.images ?? []);
  const specimens = computed(() => project.value?.specimens ?? []);
  const results = computed(() => project.value?.results ?? []);
  let [asked, answered] = [0, 0];
  let underWay: { readonly request: string; readonly outcome: Promise<unknown> } | null = null;

  async function refresh(): Promise<void> {
    const request = ++asked;
    const answer = await call(workspaceApi.view, {});
    if (request > answered) [view.value, answered] = [answer, request];
  }

  async function perform<Schema extends z.ZodType, Output>(
    operation: Operation<Schema, Output>,
    input: z.input<Schema>,
    label: string,
  ): Promise<Output> {
    const answer = operation.isJob
      ? useJobs().track(label, (options) => call(operation, input, options))
      : call(operation, input);
    try {
      return await useNotices().attempt(operation.name, answer);
    } finally {
      await refresh();
    }
  }

  /**
   * Runs an operation that changes something. A job shows its progress under `label`.
   * A repeat of the request under way joins it, so that a double click does not put two grids on record.
   */
  async function act<Schema extends z.ZodType, Output>(
    operation: Operation<Schema, Output>,
    input: z.input<Schema>,
    label: string = 'Working',
  ): Promise<Output> {
    const request = JSON.stringify([operation.name, input]);
    const own = underWay?.request === request ? underWay : { request, outcome: perform(operation, input, label) };
    underWay = own;
    try {
      return (await own.outcome) as Output;
    } finally {
      if (underWay === own) underWay = null;
    }
  }

  return { view, project, images, specimens, results, refresh, act };
});
