<script setup lang="ts">
import { Download } from '@lucide/vue';
import { computed, ref } from 'vue';
import { mapsApi } from '../../src-core/contract/maps.ts';
import { resultsApi } from '../../src-core/contract/results.ts';
import { LAYER_NAMES, LAYERS, type LayerName } from '../../src-core/interpolation/layers.ts';
import type { MapInputs, MapOutput } from '../../src-core/interpolation/map-analysis.ts';
import type { ResultView } from '../../src-core/project/view.ts';
import { useQuery } from '../api/use-query.ts';
import { useNotices } from '../app/notices.ts';
import { useWorkspace } from '../app/workspace.ts';
import { fileDialogs } from '../files/host.ts';
import ResultCard from '../results/ResultCard.vue';
import EmptyState from '../ui/EmptyState.vue';
import SegmentedChoice from '../ui/SegmentedChoice.vue';
import MapStage from './MapStage.vue';

/** Give it the result's id as its key. */
const { result, title } = defineProps<{ result: ResultView; title: string }>();
const workspace = useWorkspace();
const VIEWS = [
  { value: 'map', label: 'Map' },
  { value: 'details', label: 'Variogram and checks' },
] as const;
const FORMATS = [
  { extension: 'tif', label: 'TIFF', help: 'This layer as 32-bit numbers, with its pixel size' },
  { extension: 'png', label: 'PNG', help: 'This layer in colour, with its legend' },
  { extension: 'csv', label: 'CSV', help: 'The estimate and every error, a row for each cell' },
] as const;

const { data: values } = useQuery(resultsApi.values, () => ({ resultId: result.id }));
const map = computed(() => values.value as { inputs: MapInputs; output: MapOutput } | null);
const { data: raster, error } = useQuery(mapsApi.raster, () => ({ resultId: result.id }));
const isProfile = computed(() => map.value?.inputs.samples.places.length === 1);
const view = ref<'map' | 'details'>('map');
const layer = ref<LayerName>('estimate');
const warnings = computed(() => [
  ...(result.stale ? ['Stale: what this map was computed from has changed since.'] : []),
  ...(map.value?.output.warnings ?? []),
]);

async function save({ extension, label }: (typeof FORMATS)[number]): Promise<void> {
  const name = extension === 'csv' ? result.title : `${result.title}, ${LAYERS[layer.value].label}`;
  const path = await fileDialogs().chooseToSave({ title: `Export the map as ${label}`, name, extension });
  if (!path) return;
  await workspace.act(mapsApi.export, { resultId: result.id, path, layer: layer.value }, 'Exporting the map');
  useNotices().succeed(`Saved ${path}`);
}
</script>

<template>
  <div class="view">
    <div class="row toolbar">
      <template v-if="!isProfile">
        <SegmentedChoice v-model="view" label="View" :choices="VIEWS" />
        <select v-model="layer" aria-label="Layer" @change="view = 'map'">
          <option v-for="name in LAYER_NAMES" :key="name" :value="name">{{ LAYERS[name].label }}</option>
        </select>
      </template>
      <span class="grow truncate muted" :title>{{ title }}</span>
      <button
        v-for="format in isProfile ? FORMATS.slice(2) : FORMATS"
        :key="format.extension"
        :title="format.help"
        :aria-label="`Export ${format.label}`"
        @click="save(format)"
      >
        <Download />{{ format.label }}
      </button>
    </div>
    <div v-if="view === 'details' || isProfile" class="document body" tabindex="0">
      <ResultCard :result :title removable />
    </div>
    <template v-else>
      <p v-if="warnings.length > 0" class="warning">{{ warnings.join(' ') }}</p>
      <MapStage v-if="map && raster" class="body" :subject="map.inputs" :raster :layer />
      <EmptyState v-else-if="error" title="The map cannot be shown">{{ error }}</EmptyState>
      <EmptyState v-else title="Drawing the map…" />
    </template>
  </div>
</template>

<style scoped>
.view {
  display: flex;
  flex-direction: column;
}

.toolbar {
  padding: 6px 12px;
  border-bottom: 1px solid var(--line);
  background: var(--surface);
}

.toolbar select {
  width: auto;
}

.warning {
  border-radius: 0;
}

.body {
  flex: 1;
  min-height: 0;
}
</style>
