<script setup lang="ts">
import type { Table } from '../../src-core/tables/table.ts';
import ColumnSelect from '../tables/ColumnSelect.vue';
import NumberField from '../ui/NumberField.vue';
import SelectField from '../ui/SelectField.vue';
import type { FractionForm } from './fraction-form.ts';

defineProps<{ table: Table | null }>();
const form = defineModel<FractionForm>({ required: true });
const SOURCES: { value: FractionForm['thicknessFrom']; label: string }[] = [
  { value: 'given', label: 'Optical, with one mean thickness' },
  { value: 'weighted', label: 'Optical, number-weighted thickness column' },
  { value: 'mean', label: 'Optical, mean of a thickness column' },
  { value: 'physical', label: 'Physical: pairs of sections' },
];
</script>

<template>
  <NumberField v-model="form.interval" label="Section interval" help="6 if every sixth section was counted." />
  <div class="row">
    <NumberField v-model="form.frameArea" class="grow" label="Frame area" unit="µm²" />
    <NumberField v-model="form.gridArea" class="grow" label="Grid area" unit="µm²" />
  </div>
  <SelectField v-model="form.thicknessFrom" label="Disector" :choices="SOURCES" />
  <template v-if="form.thicknessFrom !== 'physical'">
    <NumberField v-model="form.disector" label="Disector height" unit="µm" />
    <NumberField
      v-if="form.thicknessFrom === 'given'"
      v-model="form.thickness"
      label="Mounted thickness"
      unit="µm"
      help="As measured, after shrinkage."
    />
    <ColumnSelect
      v-else
      v-model="form.column"
      label="Column of thicknesses (µm)"
      :table
      :prefer="['thickness', 'measured thickness']"
    />
  </template>
</template>
