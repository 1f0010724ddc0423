<script setup lang="ts" generic="T extends string | number | null">
import { useId } from 'vue';

defineProps<{ label: string; help?: string; choices: readonly { value: T; label: string }[] }>();
const chosen = defineModel<T>({ required: true });
const id = useId();
</script>

<template>
  <div class="field">
    <label :for="id">{{ label }}</label>
    <select :id v-model="chosen">
      <option v-for="choice in choices" :key="String(choice.value)" :value="choice.value">{{ choice.label }}</option>
    </select>
    <span v-if="help" class="hint">{{ help }}</span>
  </div>
</template>
