<script setup lang="ts">
defineProps<{ title: string }>();
</script>

<template>
  <div class="stack empty">
    <h2>{{ title }}</h2>
    <p class="muted"><slot /></p>
    <div v-if="$slots.actions" class="row"><slot name="actions" /></div>
  </div>
</template>

<style scoped>
.empty {
  align-items: center;
  max-width: 460px;
  margin: auto;
  padding: 24px;
  text-align: center;
}
</style>
