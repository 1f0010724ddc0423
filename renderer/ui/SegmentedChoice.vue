<script setup lang="ts" generic="T extends string">
defineProps<{ label: string; choices: readonly { value: T; label: string }[] }>();
const chosen = defineModel<T>({ required: true });
</script>

<template>
  <div class="segments" role="group" :aria-label="label">
    <button
      v-for="choice in choices"
      :key="choice.value"
      type="button"
      :aria-pressed="choice.value === chosen"
      @click="chosen = choice.value"
    >
      {{ choice.label }}
    </button>
  </div>
</template>

<style scoped>
.segments {
  display: flex;
  flex: none;
  gap: 2px;
  padding: 2px;
  border: 1px solid var(--line-strong);
  border-radius: 8px;
}

button {
  flex: auto;
  min-height: 26px;
  padding: 0 6px;
  border: 0;
}
</style>
