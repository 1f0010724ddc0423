<script setup lang="ts">
import { computed, onBeforeUnmount, ref, watch, watchEffect } from 'vue';
import { sectionsApi, sectionsResultKey, type SampleView } from '../../src-core/contract/sections.ts';
import { listNames } from '../../src-core/sections/gaps.ts';
import type { SampleDesign, Series } from '../../src-core/sections/records.ts';
import { formatCount } from '../../src-core/units/format.ts';
import { useQuery } from '../api/use-query.ts';
import { useWorkspace } from '../app/workspace.ts';
import SelectField from '../ui/SelectField.vue';
import MaskReview from './MaskReview.vue';
import OutlineList from './OutlineList.vue';
import SamplePlanner from './SamplePlanner.vue';
import SampleReview from './SampleReview.vue';

const { samples, series } = defineProps<{
  series: Series;
  samples: readonly SampleView[];
  quantity: SampleDesign['quantity'];
}>();
/** Whether the page should show the results, and not the images. */
const emit = defineEmits<{ done: [done: boolean] }>();
const workspace = useWorkspace();

const chosenId = ref<string | null>(null);
const sample = computed(() => samples.find(({ id }) => id === chosenId.value) ?? samples.at(0));
const { data } = useQuery(sectionsApi.plan, () => (sample.value ? { sampleId: sample.value.id } : null));
const plan = computed(() => (data.value?.surveyId === sample.value?.id ? data.value : null));
const result = computed(() =>
  workspace.results.find(
    ({ key }) => sample.value && key === sectionsResultKey(series.specimenId, sample.value.design),
  ),
);

const wanted = ref<'planner' | 'marks' | null>(null);
watch(
  () => sample.value?.id,
  () => (wanted.value = null),
);
const shown = computed(() => {
  if (!sample.value || sample.value.outdated || wanted.value === 'planner') return 'planner';
  return sample.value.progress.accepted < sample.value.fieldCount || wanted.value === 'marks' ? 'marks' : 'result';
});
watchEffect(() => emit('done', shown.value === 'result'));
onBeforeUnmount(() => emit('done', false));

const byOutlines = computed(
  () => sample.value?.design.quantity === 'volume' && sample.value.design.areas.from === 'regions',
);
const needsComputing = computed(() =>
  result.value
    ? result.value.stale || result.value.event < Number(sample.value?.event)
    : !workspace.project?.blind || byOutlines.value,
);
</script>

<template>
  <SelectField
    v-if="sample && samples.length > 1 && wanted !== 'planner'"
    label="Sample"
    :model-value="sample.id"
    :choices="samples.map(({ id, design }) => ({ value: id, label: design.subject || 'No name' }))"
    @update:model-value="chosenId = $event"
  />
  <template v-if="shown === 'planner'">
    <p v-if="sample?.outdated" class="warning">{{ sample.outdated }}</p>
    <p v-else-if="sample" class="warning">
      Every sample stays on record, and the report says how many were drawn. Drawing again because of the result would
      bias it.
    </p>
    <SamplePlanner :series :quantity :last="sample?.design" @drawn="chosenId = null" />
    <button v-if="sample && !sample.outdated" @click="wanted = null">Keep the present sample</button>
  </template>
  <template v-else-if="sample && plan">
    <template v-if="shown === 'marks'">
      <SampleReview :key="`${sample.id} ${sample.progress.reference}`" :sample :plan :series />
      <button v-if="sample.progress.accepted === sample.fieldCount" class="primary" @click="wanted = null">
        Show the result
      </button>
      <MaskReview v-else-if="series.kind === 'stack'" :sample />
    </template>
    <template v-else>
      <div class="note" role="status">
        <b>{{ formatCount(plan.sections.length, 'section') }} in the sample</b>
        <p>Drawn from seed {{ sample.seed }}: {{ listNames(plan.sections.map(({ name }) => name)) }}.</p>
      </div>
      <OutlineList v-if="byOutlines" :plan />
      <button :class="{ primary: needsComputing }" @click="workspace.act(sectionsApi.compute, { sampleId: sample.id })">
        Compute the {{ quantity }}{{ needsComputing ? '' : ' again' }}
      </button>
      <button v-if="sample.fieldCount > 0" @click="wanted = 'marks'">Look at the marks</button>
    </template>
    <button :class="{ quiet: shown === 'marks' }" @click="wanted = 'planner'">Plan another sample</button>
  </template>
</template>
