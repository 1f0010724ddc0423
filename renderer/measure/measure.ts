import { defineStore } from 'pinia';
import { computed, ref, watch } from 'vue';
import type { ImageView, MeasurementView } from '../../src-core/project/view.ts';
import type { Target } from '../../src-core/survey/targets.ts';
import { useWorkspace } from '../app/workspace.ts';
import { confirmAction } from '../ui/confirm.ts';
import { useViewer } from '../viewer/viewer.ts';

export type StepName = 'Images' | 'Region' | 'Detect' | 'Sample' | 'Review' | 'Results' | 'Report';

function isUnderReview({ survey }: MeasurementView): boolean {
  return survey !== null && !survey.outdated && survey.progress.accepted < survey.fieldCount;
}

/** The image, target and step that the user is at. Other pages start from the same image. */
export const useMeasure = defineStore('measure', () => {
  const workspace = useWorkspace();
  const imageId = ref<string | null>(null);
  const target = ref<Target>('particles');
  /** Fields accepted in the review that is open, which runs ahead of the project's view. */
  const liveProgress = ref<{ surveyId: string; accepted: number } | null>(null);
  const step = ref<StepName>('Images');

  const image = computed(
    () => workspace.images.find(({ id }) => id === imageId.value) ?? workspace.images.at(0) ?? null,
  );
  const measurement = computed(() => image.value?.measurements.find((entry) => entry.target === target.value) ?? null);
  const detection = computed(() => measurement.value?.detection ?? null);
  /** The grid in use, unless it is outdated. */
  const survey = computed(() => (measurement.value?.survey?.outdated === null ? measurement.value.survey : null));

  /** Follows the image to a target that has been measured in it. */
  function select({ id, measurements }: ImageView): void {
    imageId.value = id;
    if (measurements.length > 0 && !measurement.value) target.value = measurements[0].target;
  }

  /** Opens a project at the review in which the last action was made, if that is unfinished. */
  function resume(): void {
    const begun = workspace.images
      .flatMap(({ measurements }) => measurements.filter(isUnderReview))
      .flatMap(({ survey }) => (survey?.progress.lastEvent ? [survey] : []))
      .sort((a, b) => Number(b.progress.lastEvent) - Number(a.progress.lastEvent))
      .at(0);
    [imageId.value, target.value, step.value] = begun
      ? [begun.imageId, begun.target, 'Review']
      : [null, 'particles', 'Images'];
    if (image.value) select(image.value);
  }

  // An image that stayed selected on going blind would give its code away.
  watch(() => `${workspace.project?.path} ${workspace.project?.blind}`, resume, { immediate: true });
  watch(
    () => image.value?.id,
    () => useViewer().show(null),
    { flush: 'sync' },
  );

  return { image, target, step, liveProgress, measurement, detection, survey, select };
});

/** Asks before a change that would set reviewing work aside. */
export async function mayOutdate(measurements: readonly (MeasurementView | null)[], change: string): Promise<boolean> {
  const reviewed = measurements.some(
    (entry) => entry?.survey && !entry.survey.outdated && entry.survey.progress.lastEvent !== null,
  );
  if (!reviewed) return true;
  return confirmAction({
    title: 'Set the review aside?',
    text: `${change} needs a new grid and a new review. The present one stays on the audit trail, but gives no result.`,
    action: 'Set it aside',
  });
}
