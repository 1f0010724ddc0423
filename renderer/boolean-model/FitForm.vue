<script setup lang="ts">
import { computed } from 'vue';
import { FIT_CONTROLS, fitOptionsSchema, priorControls } from '../../src-core/boolean-model/options.ts';
import { booleanApi, type SetSource } from '../../src-core/contract/boolean-model.ts';
import type { ImageView } from '../../src-core/project/view.ts';
import { parseInput } from '../../src-core/validation.ts';
import { useJobs } from '../app/jobs.ts';
import { useWorkspace } from '../app/workspace.ts';
import { useMeasure } from '../measure/measure.ts';
import SelectField from '../ui/SelectField.vue';
import SettingsForm from '../ui/SettingsForm.vue';
import { useBooleanModel } from './boolean-model.ts';

const SOURCES: { value: SetSource; label: string }[] = [
  { value: 'detected', label: 'The detected phase, or else white' },
  { value: 'white', label: 'White, in a two-valued image' },
  { value: 'black', label: 'Black, in a two-valued image' },
];

const workspace = useWorkspace();
const jobs = useJobs();
const page = useBooleanModel();
const first = page.result?.imageId ?? useMeasure().image?.id;
if (page.images.length === 0 && first) page.ticked = [first];

const unit = computed(() => page.images.at(0)?.calibration.scale.unit ?? 'px');
const controls = computed(() => FIT_CONTROLS.filter(({ key }) => key !== 'aspect' || page.options.shape !== 'disc'));
const hasPhase = ({ measurements }: ImageView): boolean =>
  measurements.some(({ target, detection }) => target === 'phase' && detection);

async function fit(): Promise<void> {
  const options = parseInput(fitOptionsSchema, page.options, 'A setting');
  const request = { imageIds: page.images.map(({ id }) => id), source: page.source, options };
  page.resultId = (await workspace.act(booleanApi.fit, request, 'Fitting the model')).resultId;
}
</script>

<template>
  <div class="field" role="group" aria-labelledby="boolean-images">
    <span id="boolean-images">Images</span>
    <div class="stack tight images">
      <label v-for="image in workspace.images" :key="image.id" class="row">
        <input v-model="page.ticked" type="checkbox" :value="image.id" />
        <span class="grow truncate" :title="image.name">{{ image.name }}</span>
        <span v-if="hasPhase(image)" class="badge">phase</span>
      </label>
    </div>
    <span class="hint">Several images of one material are pooled. Each is used inside its region.</span>
  </div>
  <SelectField v-model="page.source" label="The grains are" :choices="SOURCES" />
  <SettingsForm v-model="page.options" :controls />
  <details>
    <summary>Priors</summary>
    <div class="stack">
      <p class="hint">For the Bayes method and the posteriors. Automatic values are vague, around the estimate.</p>
      <SettingsForm v-model="page.options" :controls="priorControls(unit)" :length-unit="unit" />
    </div>
  </details>
  <button class="primary" :disabled="page.images.length === 0 || jobs.running.length > 0" @click="fit">
    {{ page.images.length > 1 ? `Fit ${page.images.length} images together` : 'Fit the model' }}
  </button>
</template>

<style scoped>
.images {
  max-height: 190px;
  padding: 2px;
  overflow-y: auto;
}
</style>
