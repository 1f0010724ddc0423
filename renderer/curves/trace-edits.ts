import { defineStore } from 'pinia';
import { computed, reactive, watch } from 'vue';
import { curvesApi } from '../../src-core/contract/curves.ts';
import type { TraceEdit } from '../../src-core/curves/edit-traces.ts';
import type { MeasurementView } from '../../src-core/project/view.ts';
import { createTurns } from '../api/turns.ts';
import { useWorkspace } from '../app/workspace.ts';
import { mayOutdate, useMeasure } from '../measure/measure.ts';

/** Sends edits one after another, so that quick clicks are neither lost nor reordered. */
export const useTraceEdits = defineStore('trace edits', () => {
  const workspace = useWorkspace();
  const measure = useMeasure();
  /** For each detection that an edit made, the one that it was made from. */
  const origins = reactive(new Map<string, string | null>());
  const canUndo = computed(() => origins.has(measure.detection?.id ?? ''));
  const enqueue = createTurns();
  let undoing = false;

  // Detecting again replaces work done by hand, so that can be undone too.
  watch(
    () => measure.detection,
    (now, before) => {
      const replaces = now && before?.parameters.edits && now.id !== before.id && now.imageId === before.imageId;
      if (replaces && now.target === 'curves' && !undoing && !origins.has(now.id)) origins.set(now.id, before.id);
    },
    { flush: 'sync' },
  );

  function inTurn(work: (imageId: string) => Promise<void>): Promise<void> {
    const imageId = measure.image?.id;
    return enqueue(async () => {
      if (
        imageId &&
        (await mayOutdate(
          [tracing(imageId)].filter((entry) => entry?.survey?.shapes),
          'A change to the traces',
        ))
      )
        await work(imageId);
    });
  }

  function tracing(imageId: string): MeasurementView | null {
    const image = workspace.images.find(({ id }) => id === imageId);
    return image?.measurements.find(({ target }) => target === 'curves') ?? null;
  }

  const detectionOf = (imageId: string): string | null => tracing(imageId)?.detection?.id ?? null;

  const apply = (edit: TraceEdit): Promise<void> =>
    inTurn(async (imageId) => {
      const before = detectionOf(imageId);
      await workspace.act(curvesApi.edit, { imageId, edit });
      origins.set(detectionOf(imageId) ?? '', before);
    });

  const undo = (): Promise<void> =>
    inTurn(async (imageId) => {
      const detectionId = origins.get(detectionOf(imageId) ?? '');
      if (detectionId === undefined) return;
      undoing = true;
      await workspace.act(curvesApi.restore, { imageId, detectionId }).finally(() => (undoing = false));
      const earlier = detectionId === null ? undefined : origins.get(detectionId);
      if (earlier !== undefined) origins.set(detectionOf(imageId) ?? '', earlier);
    });

  return { canUndo, apply, undo };
});
