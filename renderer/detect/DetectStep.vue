<script setup lang="ts">
import { watch } from 'vue';
import type { ImageView } from '../../src-core/project/view.ts';
import DetectionFiles from '../annotations/DetectionFiles.vue';
import ClassifierTools from '../classifier/ClassifierTools.vue';
import CurveTools from '../curves/CurveTools.vue';
import { useMeasure } from '../measure/measure.ts';
import NextStep from '../measure/NextStep.vue';
import TargetChoice from '../measure/TargetChoice.vue';
import { useDetect } from './detect.ts';
import DetectorSettings from './DetectorSettings.vue';

defineProps<{ image: ImageView }>();
const measure = useMeasure();
const detect = useDetect();

watch(
  () => measure.target,
  () => (detect.mode = 'settings'),
  { immediate: true },
);
</script>

<template>
  <TargetChoice />
  <DetectorSettings v-if="detect.mode === 'settings'" :key="measure.target" :image />
  <CurveTools v-if="measure.target === 'curves'" :image />
  <ClassifierTools v-else :key="measure.target" :image />
  <DetectionFiles :image />
  <NextStep to="Sample" :ready="measure.detection !== null" />
</template>
