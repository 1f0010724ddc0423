<script setup lang="ts">
import { computed } from 'vue';
import { clamp } from '../../src-core/math/statistics.ts';
import type { ImageView } from '../../src-core/project/view.ts';
import { useShortcuts } from '../app/shortcuts.ts';
import { useProbes } from './probes.ts';

const { image } = defineProps<{ image: ImageView }>();
const probes = useProbes();
const plane = computed({
  get: () => probes.plane ?? image.plane.z,
  set: (z) => (probes.plane = clamp(z, 0, image.info.zSlices - 1)),
});
useShortcuts([
  { keys: [',', 'Q'], label: 'Focus up', run: () => plane.value-- },
  { keys: ['.', 'A'], label: 'Focus down', run: () => plane.value++ },
]);
</script>

<template>
  <label class="field">
    <span>Plane {{ plane + 1 }} of {{ image.info.zSlices }} <kbd>Q</kbd> <kbd>A</kbd></span>
    <input v-model.number="plane" type="range" min="0" :max="image.info.zSlices - 1" @mousedown.stop />
  </label>
</template>
