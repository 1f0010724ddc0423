<script setup lang="ts">
import { ref, useId, watch } from 'vue';

const { min, max } = defineProps<{
  label: string;
  unit?: string;
  help?: string;
  min?: number;
  max?: number;
  step?: number;
  /** Shown while the field is empty. */
  placeholder?: string;
}>();
/** Null while the field is empty. */
const value = defineModel<number | null>({ required: true });
const id = useId();

// Kept apart from the value, so that typing "0.0" is not rewritten as "0".
const text = ref<number | ''>(value.value ?? '');
watch(value, (now) => (text.value = now ?? ''));
watch(text, (now) => (value.value = now === '' ? null : now));
</script>

<template>
  <div class="field">
    <label :for="id">{{ label }}{{ unit ? ` (${unit})` : '' }}</label>
    <div class="row">
      <input
        v-if="min !== undefined && max !== undefined"
        type="range"
        :aria-label="`${label} slider`"
        :min
        :max
        :step="step ?? 'any'"
        :value="value ?? min"
        @input="value = ($event.target as HTMLInputElement).valueAsNumber"
      />
      <input :id v-model.number="text" type="number" step="any" :min :max :placeholder />
    </div>
    <span v-if="help" class="hint">{{ help }}</span>
  </div>
</template>

<style scoped>
input[type='range'] + input {
  flex: 0 0 104px;
}
</style>
