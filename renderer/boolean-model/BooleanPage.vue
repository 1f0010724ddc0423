<script setup lang="ts">
import type { ResultView } from '../../src-core/project/view.ts';
import { useWorkspace } from '../app/workspace.ts';
import ResultCard from '../results/ResultCard.vue';
import EmptyState from '../ui/EmptyState.vue';
import SelectField from '../ui/SelectField.vue';
import SidePanelLayout from '../ui/SidePanelLayout.vue';
import { useBooleanModel } from './boolean-model.ts';
import FitForm from './FitForm.vue';
import SimulatorForm from './SimulatorForm.vue';

const workspace = useWorkspace();
const page = useBooleanModel();

function titleOf({ title, imageId, specimenId }: ResultView): string {
  const about = [...workspace.images, ...workspace.specimens].find(({ id }) => id === (imageId ?? specimenId));
  return about ? `${title}: ${about.name}` : title;
}
</script>

<template>
  <SidePanelLayout title="Boolean model" introduction="Number and size of grains that overlap too much to be counted.">
    <div v-if="page.result" :key="page.result.id" class="document" tabindex="0">
      <ResultCard :result="page.result" :title="titleOf(page.result)" removable />
    </div>
    <EmptyState v-else title="No model has been fitted">
      On the Measure page, add a black and white image, or detect the phase of a micrograph. Then tick it here and press
      Fit the model. To try it out, simulate an image.
    </EmptyState>
    <template #panel>
      <SelectField
        v-if="page.result && page.results.length > 1"
        :model-value="page.result.id"
        label="Result shown"
        :choices="page.results.map((result) => ({ value: result.id, label: titleOf(result) }))"
        @update:model-value="page.resultId = $event"
      />
      <FitForm v-if="workspace.images.length > 0" />
      <SimulatorForm />
    </template>
  </SidePanelLayout>
</template>
