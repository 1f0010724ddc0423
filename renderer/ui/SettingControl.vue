<script setup lang="ts">
import { computed } from 'vue';
import type { Control, Settings } from '../../src-core/analysis/controls.ts';
import { formatNumber } from '../../src-core/units/format.ts';
import NumberField from './NumberField.vue';
import SelectField from './SelectField.vue';

const { resolved } = defineProps<{ control: Control; lengthUnit?: string; resolved?: Settings[string] }>();
const value = defineModel<Settings[string]>({ required: true });
const automatic = computed(() => (typeof resolved === 'number' ? `auto: ${formatNumber(resolved)}` : 'automatic'));
</script>

<template>
  <SelectField
    v-if="control.kind === 'choice'"
    :model-value="String(value)"
    :label="control.label"
    :help="control.help"
    :choices="control.choices"
    @update:model-value="value = $event"
  />
  <label v-else-if="control.kind === 'toggle'" class="row" :title="control.help">
    <input v-model="value" type="checkbox" />{{ control.label }}
  </label>
  <NumberField
    v-else
    :model-value="typeof value === 'number' ? value : null"
    :label="control.label"
    :help="control.help"
    :min="control.min"
    :max="control.max"
    :step="control.step"
    :unit="control.kind === 'length' ? lengthUnit : control.unit"
    :placeholder="control.automatic ? automatic : undefined"
    @update:model-value="value = $event"
  />
</template>
