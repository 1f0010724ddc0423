<script setup lang="ts">
import { Brush } from '@lucide/vue';
import { CLASSIFIER_DETECTORS } from '../../src-core/classifier/detectors.ts';
import type { ImageView } from '../../src-core/project/view.ts';
import { useDetect } from '../detect/detect.ts';
import { useMeasure } from '../measure/measure.ts';
import ClassifierPanel from './ClassifierPanel.vue';

defineProps<{ image: ImageView }>();
const detect = useDetect();
const measure = useMeasure();

const MODE = 'classifier';
const target = measure.target === 'phase' ? 'phase' : 'particles';
if (measure.detection?.detector?.name === CLASSIFIER_DETECTORS[target].name) detect.mode = MODE;
</script>

<template>
  <ClassifierPanel v-if="detect.mode === MODE" :image :target @close="detect.mode = 'settings'" />
  <button
    v-else-if="detect.mode === 'settings'"
    class="quiet"
    title="Where no setting works, a classifier can learn from a few brush strokes"
    @click="detect.mode = MODE"
  >
    <Brush />Teach by painting
  </button>
</template>
