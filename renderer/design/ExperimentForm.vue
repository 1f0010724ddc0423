<script setup lang="ts">
import NumberField from '../ui/NumberField.vue';
import SelectField from '../ui/SelectField.vue';
import { useExperiment } from './use-experiment.ts';

const form = useExperiment();

const LINE_PROBES = [
  { value: 'square', label: 'Square grid' },
  { value: 'lines', label: 'Parallel lines' },
] as const;
</script>

<template>
  <template v-if="form.kind === 'pointSets'">
    <NumberField v-model="form.pointCount" label="Number of points" :min="1" />
    <NumberField
      v-model="form.gamma"
      label="Roughness γ"
      :min="0"
      help="A larger γ guards against estimates that change more abruptly as the grid moves. Reviews use 1."
    />
  </template>
  <template v-else>
    <SelectField v-model="form.truth" label="Take as the truth" :choices="form.truths" />
    <label v-if="!form.detection" class="field">
      <span>Exponents of the curve</span>
      <input v-model="form.exponents" />
    </label>
    <SelectField v-if="form.probe !== 'quadrats'" v-model="form.lineProbe" label="Grid" :choices="LINE_PROBES" />
    <NumberField
      v-if="form.kind === 'plan'"
      v-model="form.wantedPercent"
      label="Precision wanted, as CE"
      unit="%"
      :min="0"
    />
    <div v-else class="pair">
      <NumberField v-model="form.spacing" label="Spacing" :unit="form.unit" :min="0" />
      <NumberField
        v-model="form.frame"
        label="Frame side"
        :unit="form.unit"
        :min="0"
        :placeholder="form.probe === 'quadrats' ? undefined : 'whole lines'"
      />
    </div>
    <label v-if="form.kind === 'placements'" class="field">
      <span>Numbers of placements</span>
      <input v-model="form.counts" />
    </label>
    <NumberField
      v-model="form.errorPercent"
      label="Errors in a reviewed detection"
      unit="%"
      :min="0"
      placeholder="none: count by hand"
    />
    <details v-if="form.kind !== 'plan'">
      <summary>More options</summary>
      <div class="stack">
        <NumberField v-model="form.runs" label="Runs for each design" :min="2" />
        <label v-if="form.probe === 'quadrats'" class="row">
          <input v-model="form.randomAngle" type="checkbox" />Turn the frames to a random angle
        </label>
        <label class="row"><input v-model="form.stratified" type="checkbox" />Stratify the runs, after Girón</label>
      </div>
    </details>
  </template>
</template>

<style scoped>
.pair {
  display: grid;
  grid-template-columns: repeat(2, minmax(0, 1fr));
  gap: var(--gap);
}
</style>
