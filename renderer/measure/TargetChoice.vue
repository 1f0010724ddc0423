<script setup lang="ts">
import { PROBES } from '../../src-core/features.ts';
import { TARGETS, targetSchema } from '../../src-core/survey/targets.ts';
import SegmentedChoice from '../ui/SegmentedChoice.vue';
import { useMeasure } from './measure.ts';

const measure = useMeasure();
const choices = targetSchema.options
  .filter((target) => PROBES.some((probe) => probe.target === target))
  .map((value) => ({ value, label: TARGETS[value].label }));
</script>

<template>
  <SegmentedChoice v-model="measure.target" label="What to measure" :choices />
</template>
