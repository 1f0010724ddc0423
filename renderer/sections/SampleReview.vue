<script setup lang="ts">
import { computed, onBeforeUnmount, watch } from 'vue';
import { sectionsApi, type PlanView, type SampleView } from '../../src-core/contract/sections.ts';
import { boundaryMeetsBox } from '../../src-core/geometry/region.ts';
import { sumOf } from '../../src-core/math/statistics.ts';
import type { Drawing } from '../../src-core/report/drawing.ts';
import { disectorKind, type Slab } from '../../src-core/sections/choose-sections.ts';
import type { Series } from '../../src-core/sections/records.ts';
import { classesOf, fieldNoun, placeInSlab, probeOf, slabOf, viewOf } from '../../src-core/sections/sample-plan.ts';
import { markDrawings } from '../../src-core/survey/field-drawings.ts';
import ReviewControls from '../review/ReviewControls.vue';
import { CLICK_REACH_PX, useReview } from '../review/use-review.ts';
import { useLayer, useTool, useViewer } from '../viewer/viewer.ts';
import { slicesOf, useSections, type FocusPlane } from './sections.ts';

const { sample, plan, series } = defineProps<{ sample: SampleView; plan: PlanView; series: Series }>();
const sections = useSections();
const viewer = useViewer();

const { design } = sample;
const probe = probeOf(design);
const inPairs = design.quantity === 'number' && disectorKind(series) === 'pairs';
const rule =
  design.quantity === 'volume'
    ? 'A point needs a mark if the centre of its cross lies on the structure.'
    : `${inPairs ? 'Mark each particle that is on this section but not on the look-up' : 'Focus down from the look-up slice, and mark each particle on the slice where it first appears'}, if it is in the frame or on a dashed line there, and clear of the solid line.`;

const counting = computed(() => sections.plane?.role === 'counted');
const session = useReview(
  plan,
  (i, point) => {
    const slab = slabOf(plan, plan.fields[i]);
    const own = sections.imageOf(slab.imageId)?.scene;
    return own && counting.value
      ? placeInSlab(probe, plan.fields[i], slab, own, { ...point, depth: sections.plane?.z })
      : null;
  },
  sectionsApi,
);
const field = computed(() => plan.fields[session.state.value?.field.index ?? -1]);
const marks = computed(() => session.state.value?.field.marks ?? []);
const scene = computed(() => field.value && sections.imageOf(slabOf(plan, field.value).imageId)?.scene);
const view = computed(() => scene.value && viewOf(design, field.value, scene.value));
const atEdge = computed(
  () =>
    series.kind === 'stack' &&
    probe.marksEdges &&
    scene.value &&
    view.value &&
    boundaryMeetsBox(scene.value.space, view.value),
);

function planesOf({ imageId, first, last, lookUp }: Slab, name: string): FocusPlane[] {
  const image = sections.imageOf(imageId);
  if (inPairs || !image || image.info.zSlices === 1) {
    const own: FocusPlane = { imageId, z: first, label: `On ${name}`, role: 'counted' };
    return lookUp ? [own, { ...lookUp, label: `After ${name}`, role: 'look-up' }] : [own];
  }
  const roleOf = (z: number): FocusPlane['role'] =>
    z >= first && z <= last ? 'counted' : z === lookUp?.z ? 'look-up' : 'outside';
  return slicesOf(image).map((slice) => ({ ...slice, role: roleOf(slice.z) }));
}

function showField(): void {
  if (!view.value) return;
  const planes = planesOf(slabOf(plan, field.value), plan.sections[field.value.section].name);
  sections.showPlanes(
    planes,
    planes.findIndex(({ role }) => role !== 'outside'),
  );
  viewer.show(view.value, { focus: true });
}
watch(() => session.state.value?.field.index, showField);
onBeforeUnmount(() => viewer.show(null));

useLayer(() => {
  if (!field.value) return [];
  const guides = probe.guides(field.value);
  const here = marks.value.filter(({ depth }) => counting.value && depth === sections.plane?.z);
  const elsewhere = marks.value.filter((mark) => !mark.removed && !here.includes(mark));
  return [
    ...(counting.value ? guides : guides.map((guide): Drawing => ({ ...guide, colour: 'muted' }))),
    ...elsewhere.map((at): Drawing => ({ kind: 'symbol', at, symbol: 'ring', colour: 'muted' })),
    ...markDrawings(here),
  ];
});
useTool(() => ({
  click: (point, { shift }) => session.click(point, CLICK_REACH_PX / viewer.zoom, shift && Boolean(atEdge.value)),
}));

const place = computed(() => {
  if (!field.value) return '';
  const { section } = field.value;
  const before = sumOf(plan.fields, (other) => Number(other.section < section));
  const own = sumOf(plan.fields, (other) => Number(other.section === section));
  return `On ${plan.sections[section].name} (${section + 1} of the ${plan.sections.length} sampled), this is no. ${plan.fields.indexOf(field.value) - before + 1} of ${own}.`;
});
</script>

<template>
  <ReviewControls
    :session
    :noun="fieldNoun(design)"
    :field-count="sample.fieldCount"
    :classes="classesOf(design)"
    @refocus="showField"
  >
    <template #instructions>
      <p class="muted">{{ rule }} Click to add a mark, or click a mark to remove it.</p>
      <p v-if="design.quantity === 'number'" class="hint">
        A grey ring is a mark on another plane.
        <template v-if="atEdge"><b>Shift+click</b> adds a particle that the region's edge cuts.</template>
      </p>
    </template>
    <p class="hint">{{ place }}</p>
  </ReviewControls>
</template>
