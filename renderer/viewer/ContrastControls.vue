<script setup lang="ts">
import { computed } from 'vue';
import type { DisplayStatistics } from '../../src-core/contract/images.ts';
import type { DisplayRange } from '../../src-core/imaging/image-info.ts';
import NumberField from '../ui/NumberField.vue';

const { statistics } = defineProps<{ statistics: DisplayStatistics }>();
/** Null for the automatic range. */
const chosen = defineModel<DisplayRange | null>({ required: true });

const range = computed(() => chosen.value ?? statistics.automatic);
const limits = computed(() => {
  const [min, max] = [
    Math.min(statistics.min, statistics.automatic.low),
    Math.max(statistics.max, statistics.automatic.high),
  ];
  return { min, max, step: max - min > 50 ? 1 : undefined };
});

function change(end: keyof DisplayRange, value: number | null): void {
  if (value === null || value === range.value[end]) return;
  const changed = { ...range.value, [end]: value };
  if (changed.low < changed.high) chosen.value = changed;
}
</script>

<template>
  <div class="card stack contrast-controls">
    <NumberField
      label="Black at"
      v-bind="limits"
      :model-value="range.low"
      @update:model-value="change('low', $event)"
    />
    <NumberField
      label="White at"
      v-bind="limits"
      :model-value="range.high"
      @update:model-value="change('high', $event)"
    />
    <div class="row">
      <span class="hint grow">This changes only the view.</span>
      <button :disabled="!chosen" @click="chosen = null">Automatic</button>
    </div>
  </div>
</template>

<style scoped>
.contrast-controls {
  width: 300px;
  box-shadow: var(--shadow);
}
</style>
