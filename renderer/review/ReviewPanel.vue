<script setup lang="ts">
import { computed, onBeforeUnmount, watch } from 'vue';
import type { ShapesInView } from '../../src-core/contract/detections.ts';
import type { GridView } from '../../src-core/contract/surveys.ts';
import { findProbe } from '../../src-core/features.ts';
import { boundaryMeetsBox } from '../../src-core/geometry/region.ts';
import type { ImageView, SurveyView } from '../../src-core/project/view.ts';
import { fieldView, targetMarkDrawings } from '../../src-core/survey/field-drawings.ts';
import { useWorkspace } from '../app/workspace.ts';
import { useMeasure } from '../measure/measure.ts';
import { shapeDrawings, useShapesInView } from '../viewer/layers.ts';
import { useLayer, useTool, useViewer } from '../viewer/viewer.ts';
import GridMap from './GridMap.vue';
import ReviewControls from './ReviewControls.vue';
import RunningEstimate from './RunningEstimate.vue';
import { CLICK_REACH_PX, useReview } from './use-review.ts';

const { image, survey, grid } = defineProps<{ image: ImageView; survey: SurveyView; grid: GridView }>();
const workspace = useWorkspace();
const measure = useMeasure();
const viewer = useViewer();

const probe = findProbe(survey.probe);
const session = useReview(grid, (i, point) => probe.placeMark(grid.fields[i], point, image.scene));
const { state, accepted, click, go } = session;
const index = computed(() => state.value?.field.index ?? -1);
const field = computed(() => grid.fields[index.value]);
const marks = computed(() => state.value?.field.marks ?? []);
const atEdge = computed(
  () => probe.marksEdges && field.value && boundaryMeetsBox(image.scene.space, fieldView(field.value)),
);

const showField = (): void => field.value && viewer.show(fieldView(field.value), { focus: true });
watch(field, showField);
watch(state, (now) => (measure.liveProgress = now && { surveyId: survey.id, accepted: now.progress.accepted }));
onBeforeUnmount(() => {
  viewer.show(null);
  measure.liveProgress = null;
});

// The tint of a phase would hide what its test points lie on.
const shapes = useShapesInView(() => (survey.shapes === null || survey.target === 'phase' ? null : measure.detection));
useLayer(() => {
  if (!shapes.value) return [];
  if (survey.target !== 'particles') return shapeDrawings(shapes.value, survey.target);
  const counted = new Set(marks.value.filter((mark) => !mark.removed).map((mark) => mark.shapeId));
  const part = (inside: boolean): ShapesInView => ({
    centres: [],
    shapes: shapes.value?.shapes.filter(({ id }) => counted.has(id) === inside) ?? [],
  });
  return [...shapeDrawings(part(false), 'particles', 'muted'), ...shapeDrawings(part(true), 'particles')];
}, -2);
useLayer(() => (field.value ? [...probe.guides(field.value), ...targetMarkDrawings(survey.target, marks.value)] : []));
useTool(() => ({
  click: (point, { shift }) => click(point, CLICK_REACH_PX / viewer.zoom, shift && Boolean(probe.marksEdges)),
}));
</script>

<template>
  <ReviewControls
    :session
    :noun="probe.fieldNoun"
    :field-count="survey.fieldCount"
    :classes="survey.classes"
    @refocus="showField"
  >
    <template #instructions>
      <p class="muted">{{ probe.instructions }} Click to add a mark, or click a mark to remove it.</p>
      <p v-if="atEdge" class="hint">
        <b>Shift+click</b> adds a particle that the region's edge cuts: a density counts it as one half.
      </p>
    </template>
    <RunningEstimate v-if="state && !workspace.project?.blind" :image :survey :progress="state.progress" />
    <GridMap :space="image.scene.space" :fields="grid.fields" :accepted :current="index" @pick="go" />
  </ReviewControls>
</template>
