<script setup lang="ts">
import { computed } from 'vue';
import { probesApi } from '../../src-core/contract/spatial-probes.ts';
import { densityAnalysis } from '../../src-core/spatial-probes/density-analysis.ts';
import { DENSITY_PROBES, RAY_LAYOUTS, SPATIAL_PROBES } from '../../src-core/spatial-probes/probes.ts';
import { rayAnalysis } from '../../src-core/spatial-probes/ray-analysis.ts';
import { useWorkspace } from '../app/workspace.ts';
import AddImageButtons from '../images/AddImageButtons.vue';
import { useMeasure } from '../measure/measure.ts';
import ResultStack from '../sampling/ResultStack.vue';
import EmptyState from '../ui/EmptyState.vue';
import SegmentedChoice from '../ui/SegmentedChoice.vue';
import SelectField from '../ui/SelectField.vue';
import SidePanelLayout from '../ui/SidePanelLayout.vue';
import ImageViewer from '../viewer/ImageViewer.vue';
import { useRegionLayer } from '../viewer/layers.ts';
import ImageProbePanel from './ImageProbePanel.vue';
import { useProbes } from './probes.ts';
import TypedProbe from './TypedProbe.vue';

const [workspace, measure, probes] = [useWorkspace(), useMeasure(), useProbes()];
const ANALYSES = [densityAnalysis.name, rayAnalysis.name];
const PROBES = [...DENSITY_PROBES, ...RAY_LAYOUTS].map((value) => ({ value, label: SPATIAL_PROBES[value].label }));
const TABS = [
  { value: 'image', label: 'On an image' },
  { value: 'table', label: 'From a table' },
  { value: 'results', label: 'Results' },
] as const;

const images = computed(() => {
  const specimens = new Map(workspace.specimens.map(({ id, name }) => [id, name]));
  return workspace.images.map(({ id, name, specimenId }) => ({
    value: id,
    label: `${specimens.get(specimenId)}: ${name}`,
  }));
});
const staleSpecimens = computed(
  () =>
    new Set(workspace.results.flatMap((one) => (one.stale && ANALYSES.includes(one.analysis) && one.specimenId) || [])),
);
useRegionLayer(() => measure.image?.scene.space ?? null);

function showImage(imageId: string): void {
  const image = workspace.images.find(({ id }) => id === imageId);
  if (image) measure.select(image);
}

async function refresh(): Promise<void> {
  for (const specimenId of staleSpecimens.value) await workspace.act(probesApi.refresh, { specimenId });
}
</script>

<template>
  <SidePanelLayout title="Probes">
    <template v-if="probes.tab === 'image'">
      <ImageViewer v-if="measure.image" :key="measure.image.id" :image="measure.image" :z="probes.plane ?? undefined" />
      <EmptyState v-else title="Add your images">
        Crofton draws test lines, cycloids, frames or rays over them. Counts that were made elsewhere go in as a table.
        <template #actions><AddImageButtons primary /></template>
      </EmptyState>
    </template>
    <EmptyState v-else-if="workspace.project?.blind" title="Hidden in blind mode">
      When all the reviews are done, unblind on the Project page to see the results.
    </EmptyState>
    <ResultStack v-else :analyses="ANALYSES" empty-title="No result yet">
      Finish the review of a test system on an image, or enter counts from a table.
    </ResultStack>
    <template #panel>
      <SegmentedChoice v-model="probes.tab" label="Work" :choices="TABS" />
      <template v-if="probes.tab === 'results'">
        <p class="muted">A specimen has one result for each quantity, pooled over its reviewed images.</p>
        <button v-if="staleSpecimens.size > 0" class="primary" @click="refresh">Compute the stale results again</button>
      </template>
      <SelectField v-else v-model="probes.probe" label="Probe" :choices="PROBES" />
      <template v-if="probes.tab === 'image' && measure.image">
        <SelectField
          label="On the image"
          :model-value="measure.image.id"
          :choices="images"
          @update:model-value="showImage"
        />
        <ImageProbePanel :key="`${measure.image.id} ${probes.probe}`" :image="measure.image" :probe="probes.probe" />
      </template>
      <TypedProbe v-show="probes.tab === 'table'" :probe="probes.probe" />
    </template>
  </SidePanelLayout>
</template>
