<script setup lang="ts">
import { ChevronLeft, ChevronRight, Undo2 } from '@lucide/vue';
import { computed, onBeforeUnmount, watch } from 'vue';
import type { ShapesInView } from '../../src-core/contract/detections.ts';
import type { GridView } from '../../src-core/contract/surveys.ts';
import { findProbe } from '../../src-core/features.ts';
import { boundaryMeetsBox } from '../../src-core/geometry/region.ts';
import type { ImageView, SurveyView } from '../../src-core/project/view.ts';
import { CLASS_COLOURS } from '../../src-core/report/drawing.ts';
import { fieldView, markDrawings } from '../../src-core/survey/field-drawings.ts';
import { useShortcuts } from '../app/shortcuts.ts';
import { useWorkspace } from '../app/workspace.ts';
import { useMeasure } from '../measure/measure.ts';
import IconButton from '../ui/IconButton.vue';
import { shapeDrawings, useShapesInView } from '../viewer/layers.ts';
import { useLayer, useTool, useViewer } from '../viewer/viewer.ts';
import GridMap from './GridMap.vue';
import RunningEstimate from './RunningEstimate.vue';
import { useReview } from './use-review.ts';

const { image, survey, grid } = defineProps<{ image: ImageView; survey: SurveyView; grid: GridView }>();
const workspace = useWorkspace();
const measure = useMeasure();
const viewer = useViewer();
const CLICK_REACH_PX = 12;

const probe = findProbe(survey.probe);
const { state, accepted, markerClass, click, accept, undo, go } = useReview(grid, probe, image.scene);
const index = computed(() => state.value?.field.index ?? -1);
const field = computed(() => grid.fields[index.value]);
const marks = computed(() => state.value?.field.marks ?? []);
const finished = computed(() => state.value?.progress.accepted === survey.fieldCount);
const atEdge = computed(
  () => probe.marksEdges && field.value && boundaryMeetsBox(image.scene.space, fieldView(field.value)),
);
const countOf = (chosen: number): number =>
  marks.value.filter((mark) => !mark.removed && mark.markerClass === chosen).length;

const showField = (): void => field.value && viewer.show(fieldView(field.value), { focus: true });
watch(field, showField);
onBeforeUnmount(() => viewer.show(null));

const shapes = useShapesInView(() => (survey.shapes === null ? null : measure.detection));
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
useLayer(() => (field.value ? [...probe.guides(field.value), ...markDrawings(marks.value)] : []));
useTool(() => ({
  click: (point, { shift }) => click(point, CLICK_REACH_PX / viewer.zoom, shift && Boolean(probe.marksEdges)),
}));
useShortcuts([
  { keys: ['Enter'], label: `Accept the ${probe.fieldNoun} and move on`, run: accept },
  { keys: ['Ctrl+Z'], label: 'Undo', run: undo },
  { keys: ['[', 'PageUp'], label: `Previous ${probe.fieldNoun}`, run: () => go(index.value - 1) },
  { keys: [']', 'PageDown'], label: `Next ${probe.fieldNoun}`, run: () => go(index.value + 1) },
  { keys: ['F'], label: `Back to the ${probe.fieldNoun}`, run: showField },
  {
    keys: survey.classes.map((_, i) => String(i + 1)),
    label: 'Pick a marker class',
    run: (key) => (markerClass.value = Number(key) - 1),
  },
]);
</script>

<template>
  <!-- The buttons leave the focus on the image, so that Enter always accepts. -->
  <div v-if="state" class="stack" @mousedown.prevent>
    <div class="row">
      <h3 class="grow place" role="status">{{ probe.fieldNoun }} {{ index + 1 }} of {{ survey.fieldCount }}</h3>
      <span v-if="state.field.accepted" class="badge good">accepted</span>
      <IconButton
        :icon="ChevronLeft"
        :label="`Previous ${probe.fieldNoun}`"
        :disabled="index === 0"
        @click="go(index - 1)"
      />
      <IconButton
        :icon="ChevronRight"
        :label="`Next ${probe.fieldNoun}`"
        :disabled="index === survey.fieldCount - 1"
        @click="go(index + 1)"
      />
    </div>
    <progress :value="state.progress.accepted" :max="survey.fieldCount" aria-label="Accepted so far" />
    <p v-if="finished" class="note"><b>The review is complete.</b> Its result is ready.</p>
    <p v-else class="muted">{{ probe.instructions }} Click to add a mark, or click a mark to remove it.</p>
    <p v-if="atEdge && !finished" class="hint">
      <b>Shift+click</b> adds a particle that the region's edge cuts: a density counts it as one half.
    </p>
    <div role="group" aria-label="Marker classes">
      <button
        v-for="(name, i) in survey.classes"
        :key="name"
        class="item"
        :aria-pressed="i === markerClass"
        @click="markerClass = i"
      >
        <span class="swatch" :style="{ background: CLASS_COLOURS[i] }" />
        <span class="grow truncate">{{ survey.classes.length > 1 ? name : `Marks in this ${probe.fieldNoun}` }}</span>
        <b>{{ countOf(i) }}</b>
        <kbd v-if="survey.classes.length > 1">{{ i + 1 }}</kbd>
      </button>
    </div>
    <div class="row">
      <button class="grow" :class="{ primary: !finished }" :disabled="finished" @click="accept">
        Accept <kbd>Enter</kbd>
      </button>
      <button :disabled="state.progress.lastEvent === null" @click="undo"><Undo2 />Undo</button>
    </div>
    <RunningEstimate v-if="!workspace.project?.blind" :image :survey :progress="state.progress" />
    <GridMap :space="image.scene.space" :fields="grid.fields" :accepted :current="index" @pick="go" />
  </div>
</template>

<style scoped>
.place::first-letter {
  text-transform: uppercase;
}

.swatch {
  width: 12px;
  height: 12px;
  border: 1px solid var(--ink-muted);
  border-radius: 50%;
}
</style>
