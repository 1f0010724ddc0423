<script setup lang="ts">
import { computed } from 'vue';
import {
  SIMULATION_CONTROLS,
  simulationFrom,
  simulationSchema,
} from '../../src-core/boolean-model/simulation-analysis.ts';
import { booleanApi } from '../../src-core/contract/boolean-model.ts';
import { parseInput } from '../../src-core/validation.ts';
import { useWorkspace } from '../app/workspace.ts';
import { fileDialogs } from '../files/host.ts';
import SettingsForm from '../ui/SettingsForm.vue';
import { useBooleanModel } from './boolean-model.ts';

const workspace = useWorkspace();
const page = useBooleanModel();

const controls = computed(() => {
  const { shape, radii } = page.simulation;
  const unused = [...(shape === 'disc' ? ['aspect', 'angle'] : []), ...(radii === 'fixed' ? ['variation'] : [])];
  return SIMULATION_CONTROLS.filter(({ key }) => !unused.includes(key));
});

async function simulate(): Promise<void> {
  const simulation = parseInput(simulationSchema, simulationFrom(page.simulation), 'A setting');
  const path = await fileDialogs().chooseToSave({ title: 'Simulated image', name: 'Simulation', extension: 'png' });
  if (!path) return;
  const { imageId, resultId } = await workspace.act(booleanApi.simulate, { path, simulation }, 'Simulating');
  page.$patch({ ticked: [imageId], resultId });
}
</script>

<template>
  <details>
    <summary>Simulate an image</summary>
    <div class="stack">
      <p class="hint">It joins the project with its true values, so you can see how well a fit recovers them.</p>
      <SettingsForm v-model="page.simulation" :controls />
      <button @click="simulate">Simulate and save</button>
    </div>
  </details>
</template>
