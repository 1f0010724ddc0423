<script setup lang="ts">
import { computed, ref, shallowRef } from 'vue';
import { mapsApi, type MapSource } from '../../src-core/contract/maps.ts';
import { methodRequestSchema, type MethodRequest } from '../../src-core/interpolation/method.ts';
import type { ResultView } from '../../src-core/project/view.ts';
import { useWorkspace } from '../app/workspace.ts';
import EmptyState from '../ui/EmptyState.vue';
import NumberField from '../ui/NumberField.vue';
import SelectField from '../ui/SelectField.vue';
import SidePanelLayout from '../ui/SidePanelLayout.vue';
import MapView from './MapView.vue';
import MethodForm from './MethodForm.vue';
import SourceForm from './SourceForm.vue';

const workspace = useWorkspace();
const source = shallowRef<MapSource | null>(null);
const request = shallowRef<MethodRequest | null>(methodRequestSchema.parse({}));
const [cells, z, yUp] = [ref<number | null>(null), ref<number | null>(null), ref(false)];
const axes = computed(() => (source.value?.kind === 'table' ? source.value.columns.axes.length : 2));
const working = ref(false);

const maps = computed(() => workspace.results.filter(({ analysis }) => analysis === 'map'));
const chosenId = ref<string | null>(null);
const shown = computed(() => maps.value.find(({ id }) => id === chosenId.value) ?? maps.value.at(-1));

function labelOf({ title, imageId }: ResultView): string {
  const image = workspace.images.find(({ id }) => id === imageId);
  return image ? `${title}: ${image.name}` : title;
}

async function make(): Promise<void> {
  if (!source.value || !request.value) return;
  const layout = { cells: cells.value ?? undefined, z: z.value, yUp: yUp.value };
  working.value = true;
  try {
    const order = { source: source.value, request: request.value, layout };
    chosenId.value = (await workspace.act(mapsApi.make, order, 'Making the map')).resultId;
  } finally {
    working.value = false;
  }
}
</script>

<template>
  <SidePanelLayout title="Maps" introduction="See where a quantity is high, and where the map cannot be trusted.">
    <MapView v-if="shown" :key="shown.id" :result="shown" :title="labelOf(shown)" />
    <EmptyState v-else title="No map yet">
      Choose the data at the right and press Make the map. A map can show the density or area fraction of a finished
      review, the sizes of detected particles, or a table of your own.
    </EmptyState>
    <template #panel>
      <SelectField
        v-if="shown && maps.length > 1"
        label="Map shown"
        :model-value="shown.id"
        :choices="maps.map((map) => ({ value: map.id, label: labelOf(map) }))"
        @update:model-value="chosenId = $event"
      />
      <div class="section">
        <h3>New map</h3>
        <SourceForm @change="source = $event" />
        <NumberField v-if="axes === 3" v-model="z" label="Slice at z" placeholder="The middle" />
        <label v-if="source?.imageId === null && axes > 1" class="row">
          <input v-model="yUp" type="checkbox" />y points up, as on a chart
        </label>
      </div>
      <div class="section">
        <MethodForm @change="request = $event">
          <NumberField v-model="cells" label="Cells across" placeholder="200" />
        </MethodForm>
        <button class="primary" :disabled="!source || !request || working" @click="make">Make the map</button>
        <p class="hint">It takes the place of an earlier map of the same values, here and in the report.</p>
      </div>
    </template>
  </SidePanelLayout>
</template>
