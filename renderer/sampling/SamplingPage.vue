<script setup lang="ts">
import { computed, ref, shallowRef } from 'vue';
import { samplingApi } from '../../src-core/contract/sampling.ts';
import { drawAnalysis } from '../../src-core/sampling/draw-analysis.ts';
import type { PlanInputs } from '../../src-core/sampling/plan-analysis.ts';
import { totalAnalysis } from '../../src-core/sampling/total-analysis.ts';
import { useQuery } from '../api/use-query.ts';
import { useWorkspace } from '../app/workspace.ts';
import BlockList from '../results/BlockList.vue';
import ResultCard from '../results/ResultCard.vue';
import EmptyState from '../ui/EmptyState.vue';
import SelectField from '../ui/SelectField.vue';
import SidePanelLayout from '../ui/SidePanelLayout.vue';
import DrawPanel from './DrawPanel.vue';
import PlanForm from './PlanForm.vue';

const workspace = useWorkspace();
const draws = computed(() =>
  workspace.results.filter(({ analysis }) => analysis === drawAnalysis.name).sort((a, b) => b.event - a.event),
);
const drawId = ref(draws.value.at(0)?.id ?? '');
const draw = computed(() => draws.value.find(({ id }) => id === drawId.value));
const totals = computed(() =>
  workspace.results.filter(
    ({ analysis, title }) => analysis === totalAnalysis.name && title === `Total from ${draw.value?.title}`,
  ),
);
const choices = computed(() => [
  { value: '', label: 'A new sample' },
  ...draws.value.map(({ id, title }) => ({ value: id, label: title })),
]);

const planned = shallowRef<PlanInputs | null>(null);
const { data: preview, error, loading } = useQuery(samplingApi.preview, () => planned.value);
</script>

<template>
  <SidePanelLayout title="Sampling" introduction="Choose which sections, blocks or fields to measure.">
    <div v-if="draw" :key="`${draw.id} ${totals.map(({ id }) => id).join()}`" class="document" tabindex="0">
      <ResultCard v-for="result in [...totals, draw]" :key="result.id" :result removable />
    </div>
    <EmptyState v-else-if="error" title="This plan cannot be used">{{ error }}</EmptyState>
    <div v-else-if="preview" class="document" tabindex="0" :aria-busy="loading">
      <article class="card stack" aria-label="What this plan would give">
        <h2>What this plan would give</h2>
        <BlockList :blocks="preview" />
      </article>
    </div>
    <EmptyState v-else title="List the units">
      Give a table with a row for each section, block or field, or use the project's images. A rough size for each lets
      Crofton order them, which can make a small sample much more precise.
    </EmptyState>
    <template #panel>
      <SelectField
        v-if="draws.length > 0"
        :model-value="draw?.id ?? ''"
        label="Show"
        :choices
        @update:model-value="drawId = $event"
      />
      <DrawPanel v-if="draw" :key="draw.id" :draw />
      <PlanForm v-show="!draw" :usable="!error" @plan="planned = $event" @drawn="drawId = $event" />
    </template>
  </SidePanelLayout>
</template>
