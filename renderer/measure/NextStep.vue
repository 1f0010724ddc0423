<script setup lang="ts">
import { ArrowRight } from '@lucide/vue';
import { useMeasure, type StepName } from './measure.ts';

/** `ready` makes it the main action of the panel. */
defineProps<{ to: StepName; ready?: boolean }>();
const measure = useMeasure();
</script>

<template>
  <div class="next">
    <button :class="{ primary: ready }" @click="measure.step = to">Next: {{ to }}<ArrowRight /></button>
  </div>
</template>

<style scoped>
.next {
  position: sticky;
  bottom: -16px;
  display: grid;
  margin: auto -16px -16px;
  padding: 10px 16px;
  border-top: 1px solid var(--line);
  background: var(--surface);
}
</style>
