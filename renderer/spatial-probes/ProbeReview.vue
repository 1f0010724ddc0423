<script setup lang="ts">
import { computed, onBeforeUnmount, watch } from 'vue';
import { probesApi, type ProbeView } from '../../src-core/contract/spatial-probes.ts';
import type { Point } from '../../src-core/geometry/box.ts';
import type { ImageView } from '../../src-core/project/view.ts';
import { fieldDrawings, fieldInstructions, fieldNoun, placeMarkIn } from '../../src-core/spatial-probes/fields.ts';
import { needsStack } from '../../src-core/spatial-probes/probes.ts';
import { fieldView } from '../../src-core/survey/field-drawings.ts';
import GridMap from '../review/GridMap.vue';
import ReviewControls from '../review/ReviewControls.vue';
import { CLICK_REACH_PX, useReview } from '../review/use-review.ts';
import { useLayer, useTool, useViewer } from '../viewer/viewer.ts';
import PlaneSlider from './PlaneSlider.vue';
import { useProbes } from './probes.ts';

const { image, view } = defineProps<{ image: ImageView; view: ProbeView }>();
const [viewer, probes] = [useViewer(), useProbes()];
const { fields } = view;
const plane = computed(() => probes.plane ?? image.plane.z);

const session = useReview(
  view,
  (i, point) => placeMarkIn(fields[i], { ...point, depth: plane.value }, image.scene),
  probesApi,
);
const { state, accepted, go } = session;
const index = computed(() => state.value?.field.index ?? -1);
const field = computed(() => (index.value < 0 ? null : fields[index.value]));
const marks = computed(() => state.value?.field.marks ?? []);

function showField(): void {
  if (!field.value) return;
  probes.plane = field.value.kind === 'rays' ? field.value.pivot.z : null;
  viewer.show(fieldView(field.value), { focus: true });
}

function click(point: Point, { shift }: { shift: boolean }): Promise<void> {
  const reach = CLICK_REACH_PX / viewer.zoom;
  // On a steep line the two ends lie above one another, and a click on one must not remove the other.
  const onMark = marks.value.some(
    ({ x, y, depth = plane.value }) => depth === plane.value && Math.hypot(x - point.x, y - point.y) <= reach,
  );
  return session.click(point, onMark ? reach : 0, shift && view.probe === 'frames');
}

watch(field, showField);
onBeforeUnmount(() => {
  viewer.show(null);
  probes.plane = null;
});
useLayer(() => (field.value ? fieldDrawings(field.value, marks.value, plane.value) : []));
useTool(() => ({ click }));
</script>

<template>
  <ReviewControls
    :session
    :noun="fieldNoun(fields[0])"
    :field-count="fields.length"
    :classes="['All']"
    @refocus="showField"
  >
    <template #instructions>
      <p class="muted">{{ fieldInstructions(fields[0]) }} Click a mark to remove it.</p>
    </template>
    <button v-if="accepted.size === fields.length" class="primary" @click="probes.tab = 'results'">
      Show the result
    </button>
    <PlaneSlider v-if="needsStack(view.probe)" :image />
    <GridMap v-else :space="image.scene.space" :fields :accepted :current="index" @pick="go" />
  </ReviewControls>
</template>
