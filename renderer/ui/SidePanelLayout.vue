<script setup lang="ts">
defineProps<{ title: string; introduction?: string }>();
</script>

<template>
  <div class="layout">
    <div class="content"><slot /></div>
    <section class="stack panel" :aria-label="title">
      <div class="stack tight">
        <h2>{{ title }}</h2>
        <p v-if="introduction" class="muted">{{ introduction }}</p>
      </div>
      <slot name="panel" />
    </section>
  </div>
</template>

<style scoped>
.layout {
  display: grid;
  grid-template: minmax(0, 1fr) / minmax(0, 1fr) 340px;
  min-height: 0;
}

.content {
  display: grid;
  grid-template: minmax(0, 1fr) / minmax(0, 1fr);
}

.panel {
  padding: 14px 16px 16px;
  overflow-y: auto;
  border-left: 1px solid var(--line);
  background: var(--surface);
}

.panel > :deep(*) {
  flex: none;
}
</style>
