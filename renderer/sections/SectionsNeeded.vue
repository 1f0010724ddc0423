<script setup lang="ts">
import { computed, ref } from 'vue';
import type { Chart } from '../../src-core/report/chart.ts';
import { exactVariance, MODEL_SHAPES } from '../../src-core/sections/known-profile.ts';
import { revealDetails } from '../annotations/reveal-details.ts';
import ChartFigure from '../results/ChartFigure.vue';
import SelectField from '../ui/SelectField.vue';

/** The mean number of sections in the sample. */
const { planned } = defineProps<{ planned: number }>();
const shapes = Object.keys(MODEL_SHAPES).map((name) => ({ value: name, label: name }));
const shape = ref(shapes[0].value);
const [FEWEST, MOST, STEPS] = [3, 24, 420];

const chart = computed((): Chart => {
  const profile = MODEL_SHAPES[shape.value];
  const counts = Array.from({ length: STEPS + 1 }, (_, i) => FEWEST + ((MOST - FEWEST) * i) / STEPS);
  const ce = (part: 'variance' | 'extension'): { x: number; y: number }[] =>
    counts.map((x) => {
      const exact = exactVariance(profile, profile.length / x);
      return { x, y: (100 * Math.sqrt(exact[part])) / exact.volume };
    });
  return {
    x: { label: 'Sections through the structure' },
    y: { label: 'CE (%)', includeZero: true },
    layers: [
      { kind: 'line', series: 'Exact', points: ce('variance') },
      { kind: 'line', series: 'Trend', points: ce('extension'), dashed: true },
      ...(planned >= FEWEST && planned <= MOST ? [{ kind: 'rule-x' as const, at: planned }] : []),
    ],
  };
});
</script>

<template>
  <details @toggle="revealDetails">
    <summary>How many sections are enough?</summary>
    <div class="stack tight">
      <SelectField v-model="shape" label="Shape of the structure" :choices="shapes" />
      <ChartFigure
        :chart
        caption="The error from sectioning alone, with exact areas. The rule marks this plan, if the structure fills the series."
      />
    </div>
  </details>
</template>
