<script setup lang="ts">
import { FolderOpen } from '@lucide/vue';
import { computed, reactive, ref, watch } from 'vue';
import { sectionsApi } from '../../src-core/contract/sections.ts';
import { createRandom } from '../../src-core/random/generator.ts';
import { disectorKind, imageIdsOf, sectionNumbers, seriesSpacing } from '../../src-core/sections/choose-sections.ts';
import type { SampleDesign, Series } from '../../src-core/sections/records.ts';
import { layFields, probeOf } from '../../src-core/sections/sample-plan.ts';
import { sceneArea } from '../../src-core/survey/probe.ts';
import { formatCount, formatQuantity } from '../../src-core/units/format.ts';
import { useWorkspace } from '../app/workspace.ts';
import NumberField from '../ui/NumberField.vue';
import SelectField from '../ui/SelectField.vue';
import { useLayer } from '../viewer/viewer.ts';
import { chooseMask } from './choose-mask.ts';
import { designOf, formOf, markingChoices, startingForm, type PlanForm } from './plan-form.ts';
import { useSections } from './sections.ts';
import SectionsNeeded from './SectionsNeeded.vue';
import { useSeriesPlanes } from './use-series-planes.ts';

const { series, quantity, last } = defineProps<{
  series: Series;
  quantity: SampleDesign['quantity'];
  last?: SampleDesign;
}>();
const emit = defineEmits<{ drawn: [] }>();
const workspace = useWorkspace();
const sections = useSections();
const MOST_PREVIEWED = 2000;

useSeriesPlanes(() => series);
const image = computed(
  () => sections.imageOf(sections.plane?.imageId) ?? sections.imageOf(imageIdsOf(series)[0]) ?? sections.images[0],
);
const length = computed(() => (series.kind === 'stack' ? image.value.info.zSlices : sectionNumbers(series).length));
const form = reactive<PlanForm>({
  ...startingForm(series, quantity, image.value, length.value),
  ...(last && formOf(last)),
});
const drawing = ref(false);

const noun = computed(() => (series.kind === 'stack' ? 'slices' : 'sections'));
const optical = computed(() => quantity === 'number' && disectorKind(series) !== 'pairs');
const hasGrid = computed(() => quantity === 'number' || form.from === 'points');
const sources = computed((): { value: PlanForm['from']; label: string }[] => [
  { value: 'points', label: 'Counting points' },
  series.kind === 'stack' ? { value: 'mask', label: 'A mask file' } : { value: 'regions', label: 'Outlined regions' },
  { value: 'detection', label: 'A detection, unreviewed' },
]);
const markings = computed(() => [
  ...(hasGrid.value ? [{ value: 'none', label: 'None: I mark everything' }] : []),
  ...markingChoices(quantity === 'volume' ? 'phase' : 'particles'),
]);
watch(markings, (now) => {
  if (form.from === 'detection' && form.marking === 'none') form.marking = now[0].value;
});

const inMicrometres = (slices: number | null): string => formatQuantity((slices ?? 0) * (series.step ?? 0), 'µm');
const perSection = computed(() =>
  hasGrid.value && form.spacing ? sceneArea(image.value.scene) / form.spacing ** 2 : 0,
);
const forecast = computed(() => {
  if (!form.every || form.every < 1) return '';
  const sampled = length.value / form.every;
  const work =
    perSection.value > 0
      ? `, with about ${formatCount(Math.round(sampled * perSection.value), quantity === 'volume' ? 'point' : 'whole frame')} in all`
      : '';
  return `About ${formatCount(Math.round(sampled), 'section')}, ${formatQuantity(form.every * seriesSpacing(series), 'µm')} apart${work}.`;
});

/** Only to show the size of the grid: each section gets its own random one. */
useLayer(() => {
  if (perSection.value === 0 || perSection.value > MOST_PREVIEWED) return [];
  try {
    const design = designOf(form, quantity);
    return layFields(design, image.value.scene, createRandom(1)).flatMap((field) => probeOf(design).guides(field));
  } catch {
    // An unfinished form has no grid to show. What it lacks is said when the sample is drawn.
    return [];
  }
});

async function draw(): Promise<void> {
  const request = { specimenId: series.specimenId, design: designOf(form, quantity) };
  drawing.value = true;
  await workspace.act(sectionsApi.draw, request, 'Drawing the sample').finally(() => (drawing.value = false));
  emit('drawn');
}
</script>

<template>
  <form class="stack" novalidate @submit.prevent="draw">
    <div class="pair">
      <label class="field">
        <span>{{ quantity === 'volume' ? 'Structure' : 'Particles' }} (optional)</span>
        <input v-model="form.subject" :placeholder="quantity === 'volume' ? 'cortex' : 'neurons'" />
      </label>
      <NumberField v-model="form.every" label="Sample every" :unit="noun" />
    </div>
    <SelectField v-if="quantity === 'volume'" v-model="form.from" label="Areas come from" :choices="sources" />
    <div v-if="optical" class="pair">
      <NumberField v-model="form.height" label="Disector height" unit="slices" :help="inMicrometres(form.height)" />
      <NumberField
        v-model="form.guard"
        label="Guard zones"
        unit="slices"
        :help="`${inMicrometres(form.guard)} above and below`"
      />
    </div>
    <div v-if="quantity === 'number'" class="pair">
      <NumberField v-model="form.spacing" label="Frame spacing" unit="µm" />
      <NumberField v-model="form.frame" label="Frame side" unit="µm" />
    </div>
    <NumberField
      v-else-if="hasGrid"
      v-model="form.spacing"
      label="Point spacing"
      unit="µm"
      help="Aim for about 200 points on the structure in all."
    />
    <SelectField
      v-if="hasGrid || form.from === 'detection'"
      v-model="form.marking"
      label="Detection"
      :help="hasGrid ? 'It marks first, and you only correct.' : undefined"
      :choices="markings"
    />
    <button
      v-else-if="form.from === 'mask'"
      type="button"
      @click="chooseMask().then((path) => (form.path = path ?? form.path))"
    >
      <FolderOpen /><span class="truncate">{{ form.path?.split(/[\\/]/).at(-1) || 'Choose the mask' }}</span>
    </button>
    <label v-if="quantity === 'number'" class="field">
      <span>Marker classes (optional)</span>
      <input v-model="form.classes" placeholder="Names, with commas between" />
    </label>
    <template v-if="series.kind === 'images'">
      <label class="row"
        ><input v-model="form.fillGaps" type="checkbox" />Fill gaps from the neighbouring sections</label
      >
      <label v-if="quantity === 'volume'" class="row"
        ><input v-model="form.overProjection" type="checkbox" />Correct for over-projection</label
      >
    </template>
    <p v-if="forecast" class="note">{{ forecast }}</p>
    <button class="primary" :disabled="drawing">Draw the sample</button>
    <SectionsNeeded v-if="quantity === 'volume' && form.every && form.every >= 1" :planned="length / form.every" />
  </form>
</template>

<style scoped>
.pair {
  display: grid;
  grid-template-columns: 1fr 1fr;
  gap: 8px;
}
</style>
