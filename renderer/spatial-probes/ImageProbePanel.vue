<script setup lang="ts">
import { computed, onBeforeUnmount, ref, watch } from 'vue';
import { probesApi } from '../../src-core/contract/spatial-probes.ts';
import type { ImageView } from '../../src-core/project/view.ts';
import { isDensityProbe, QUANTITIES, SPATIAL_PROBES, type ProbeName } from '../../src-core/spatial-probes/probes.ts';
import { useQuery } from '../api/use-query.ts';
import { useWorkspace } from '../app/workspace.ts';
import GridForm from './GridForm.vue';
import ProbeReview from './ProbeReview.vue';
import { useProbes } from './probes.ts';
import RayForm from './RayForm.vue';

/** Give it the image and the probe as its key. */
const { image, probe } = defineProps<{ image: ImageView; probe: ProbeName }>();
const [workspace, probes] = [useWorkspace(), useProbes()];
const { measure, requirement } = SPATIAL_PROBES[probe];

const { data, error } = useQuery(probesApi.current, () => ({
  imageId: image.id,
  measure,
  events: workspace.project?.events,
}));
const view = computed(() => data.value?.view ?? null);
const redrawing = ref(false);
watch(
  () => view.value?.surveyId,
  () => (redrawing.value = false),
);
onBeforeUnmount(() => (probes.plane = null));
</script>

<template>
  <p v-if="error" class="warning">{{ error }}</p>
  <template v-else-if="view?.probe === probe && !view.outdated && !redrawing">
    <ProbeReview :key="view.surveyId" :image :view />
    <p class="hint">{{ view.description }}.</p>
    <button class="quiet" @click="redrawing = true">Draw another test system</button>
  </template>
  <template v-else-if="data">
    <p class="muted">{{ requirement }}</p>
    <p v-if="view" class="warning">
      {{
        view.outdated ??
        `This image already has a test system for ${QUANTITIES[measure].toLowerCase()}. A new one takes its place, and both stay on record.`
      }}
    </p>
    <GridForm v-if="isDensityProbe(probe)" :image :probe />
    <RayForm v-else :image :probe />
    <button v-if="redrawing" @click="redrawing = false">Back to the review</button>
  </template>
</template>
