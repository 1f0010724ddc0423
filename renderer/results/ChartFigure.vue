<script setup lang="ts">
import { computed, useTemplateRef, watchEffect } from 'vue';
import type { Chart } from '../../src-core/report/chart.ts';
import { useElementSize } from '../ui/use-element-size.ts';

const { chart } = defineProps<{ chart: Chart; caption: string }>();
const host = useTemplateRef('host');
const size = useElementSize(host);
const width = computed(() => Math.min(760, Math.floor(size.value.width)));

watchEffect(async () => {
  const [shown, options] = [chart, { width: width.value }];
  if (options.width === 0) return;
  const { drawChart } = await import('../../src-core/report/draw-chart.ts');
  host.value?.replaceChildren(drawChart(shown, options));
});
</script>

<template>
  <figure class="stack tight">
    <div ref="host" />
    <figcaption class="hint">{{ caption }}</figcaption>
  </figure>
</template>
