<script setup lang="ts">
import { computed, ref, useTemplateRef } from 'vue';
import { placementAnalysis } from '../../src-core/design/placement-analysis.ts';
import { planAnalysis } from '../../src-core/design/plan-analysis.ts';
import { pointSetAnalysis } from '../../src-core/design/point-set-analysis.ts';
import { spacingAnalysis } from '../../src-core/design/spacing-analysis.ts';
import type { ResultView } from '../../src-core/project/view.ts';
import { useWorkspace } from '../app/workspace.ts';
import ResultCard from '../results/ResultCard.vue';
import EmptyState from '../ui/EmptyState.vue';
import SegmentedChoice from '../ui/SegmentedChoice.vue';
import SidePanelLayout from '../ui/SidePanelLayout.vue';
import ExperimentForm from './ExperimentForm.vue';
import { useExperiment, type ExperimentKind } from './use-experiment.ts';

const EXPERIMENTS: { value: ExperimentKind; label: string; analysis: string; action: string; purpose: string }[] = [
  {
    value: 'spacings',
    label: 'Spacing',
    analysis: spacingAnalysis.name,
    action: 'Simulate',
    purpose: 'See how the estimates scatter from half this spacing to twice it, and whether the error bars hold.',
  },
  {
    value: 'placements',
    label: 'Placements',
    analysis: placementAnalysis.name,
    action: 'Compare',
    purpose: 'Compare ways of laying this grid several times with one finer grid that takes the same effort.',
  },
  {
    value: 'plan',
    label: 'Plan',
    analysis: planAnalysis.name,
    action: 'Find the design',
    purpose: 'Find the grid that reaches a precision with the least reviewing.',
  },
  {
    value: 'pointSets',
    label: 'Point sets',
    analysis: pointSetAnalysis.name,
    action: 'Draw the sets',
    purpose: 'Draw the point sets that repeated placements follow, and search for the optimal one.',
  },
];

const workspace = useWorkspace();
const form = useExperiment();
const list = useTemplateRef('list');
const running = ref(false);
const experiment = computed(() => EXPERIMENTS.find(({ value }) => value === form.kind) ?? EXPERIMENTS[0]);
const results = computed(() =>
  workspace.results.filter(({ analysis }) => analysis === experiment.value.analysis).sort((a, b) => b.event - a.event),
);

function titleOf({ title, imageId }: ResultView): string {
  const image = workspace.images.find(({ id }) => id === imageId);
  return image ? `${title}: ${image.name}` : title;
}

async function run(): Promise<void> {
  running.value = true;
  try {
    await form.run();
    list.value?.scrollTo({ top: 0 });
  } finally {
    running.value = false;
  }
}
</script>

<template>
  <SidePanelLayout title="Design" introduction="Try a grid on a known truth before you spend time reviewing with it.">
    <div v-if="results.length > 0" ref="list" class="document" tabindex="0" role="region" aria-label="Experiments">
      <ResultCard v-for="result in results" :key="result.id" :result :title="titleOf(result)" removable />
    </div>
    <EmptyState v-else title="No such experiment yet">
      {{ experiment.purpose }} Check the settings at the right, then press “{{ experiment.action }}”.
    </EmptyState>
    <template #panel>
      <SegmentedChoice v-model="form.kind" label="Experiment" :choices="EXPERIMENTS" />
      <p class="hint">{{ experiment.purpose }}</p>
      <ExperimentForm />
      <button class="primary" :disabled="running" @click="run">{{ experiment.action }}</button>
    </template>
  </SidePanelLayout>
</template>
