<script setup lang="ts">
import { ChartColumn, PenLine, Spline } from '@lucide/vue';
import { computed, ref } from 'vue';
import { curvesApi } from '../../src-core/contract/curves.ts';
import { curvesAnalysis } from '../../src-core/curves/curves-analysis.ts';
import type { ImageView } from '../../src-core/project/view.ts';
import { useWorkspace } from '../app/workspace.ts';
import { useDetect } from '../detect/detect.ts';
import { useMeasure } from '../measure/measure.ts';
import ResultCard from '../results/ResultCard.vue';
import ModalDialog from '../ui/ModalDialog.vue';
import TestCurveDialog from './TestCurveDialog.vue';
import TraceEditor from './TraceEditor.vue';

const { image } = defineProps<{ image: ImageView }>();
const workspace = useWorkspace();
const measure = useMeasure();
const detect = useDetect();
const dialog = ref<'lengths' | 'test curve' | null>(null);

const lengths = computed(() =>
  workspace.results.find(({ imageId, analysis }) => imageId === image.id && analysis === curvesAnalysis.name),
);

async function showLengths(): Promise<void> {
  if (!lengths.value || lengths.value.stale)
    await workspace.act(curvesApi.measure, { imageId: image.id }, 'Measuring the traces');
  dialog.value = 'lengths';
}
</script>

<template>
  <TraceEditor v-if="detect.mode === 'traces'" :key="image.id" :image @done="detect.mode = 'settings'" />
  <div v-else-if="detect.mode === 'settings'" class="section">
    <button @click="detect.mode = 'traces'">
      <PenLine />{{ measure.detection ? 'Edit the traces' : 'Trace by hand' }}
    </button>
    <template v-if="!workspace.project?.blind">
      <button :disabled="!measure.detection" @click="showLengths"><ChartColumn />Lengths and directions</button>
      <button @click="dialog = 'test curve'"><Spline />Practise on a test curve</button>
    </template>
  </div>
  <ModalDialog v-if="dialog === 'lengths' && lengths" :title="image.name" wide @close="dialog = null">
    <ResultCard :result="lengths" hide-pictures>
      <p class="hint">This is now among the image's results, and in its report.</p>
    </ResultCard>
  </ModalDialog>
  <TestCurveDialog v-if="dialog === 'test curve'" @close="dialog = null" />
</template>
