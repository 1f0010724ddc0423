import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import { sectionsApi } from '../../src-core/contract/sections.ts';
import type { ImageView } from '../../src-core/project/view.ts';
import { useQuery } from '../api/use-query.ts';
import { useWorkspace } from '../app/workspace.ts';
import { useMeasure } from '../measure/measure.ts';

export type Task = 'series' | 'volume' | 'number' | 'table';

/** One stop of the focus control. */
export interface FocusPlane {
  readonly imageId: string;
  readonly z: number;
  readonly label: string;
  /** What the plane is to the field under review. */
  readonly role?: 'counted' | 'look-up' | 'outside';
}

/** The specimen and task of the Sections page, and the planes that its viewer steps through. */
export const useSections = defineStore('sections', () => {
  const workspace = useWorkspace();
  const measure = useMeasure();
  const chosenId = ref<string | null>(null);
  const task = ref<Task>('series');
  const planes = shallowRef<readonly FocusPlane[]>([]);
  const focus = ref(0);

  const specimen = computed(() => {
    const stack = workspace.images.find(({ info }) => info.zSlices > 1);
    const wanted = [chosenId.value, stack?.specimenId, measure.image?.specimenId, workspace.specimens.at(0)?.id];
    return wanted.flatMap((id) => workspace.specimens.filter((candidate) => candidate.id === id)).at(0) ?? null;
  });
  const images = computed(() => workspace.images.filter(({ specimenId }) => specimenId === specimen.value?.id));
  const imageOf = (imageId?: string): ImageView | undefined => images.value.find(({ id }) => id === imageId);

  const { data, error } = useQuery(
    sectionsApi.view,
    () => specimen.value && { specimenId: specimen.value.id, events: workspace.project?.events },
  );
  /** Null until that of this very specimen has arrived. */
  const view = computed(() => (data.value?.specimenId === specimen.value?.id ? data.value : null));
  const plane = computed(() => planes.value.at(focus.value) ?? null);

  function showPlanes(shown: readonly FocusPlane[], at: number): void {
    [planes.value, focus.value] = [shown, Math.max(0, at)];
  }

  function moveFocus(by: number): void {
    if (planes.value[focus.value + by]) focus.value += by;
  }

  // A specimen that stayed chosen on going blind would give its code away.
  watch(
    () => workspace.project?.blind,
    () => (chosenId.value = null),
  );

  // A specimen opens at its unfinished review, if it has one.
  watch(
    () => view.value?.specimenId,
    () => {
      const open = view.value?.samples.find(
        (sample) => !sample.outdated && sample.progress.accepted < sample.fieldCount,
      );
      if (open && task.value !== 'table') task.value = open.design.quantity;
    },
  );

  return { chosenId, task, specimen, images, imageOf, view, error, planes, focus, plane, showPlanes, moveFocus };
});

export function slicesOf({ id, info }: ImageView): FocusPlane[] {
  return Array.from({ length: info.zSlices }, (_, z) => ({
    imageId: id,
    z,
    label: `Slice ${z + 1} of ${info.zSlices}`,
  }));
}
