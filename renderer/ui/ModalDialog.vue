<script setup lang="ts">
import { X } from '@lucide/vue';
import { onBeforeUnmount, onMounted, useTemplateRef } from 'vue';
import IconButton from './IconButton.vue';

defineProps<{ title: string; wide?: boolean }>();
const emit = defineEmits<{ close: [] }>();
const dialog = useTemplateRef('dialog');

onMounted(() => dialog.value?.showModal());
// Closing, rather than only removing it, gives the focus back to where it was.
onBeforeUnmount(() => dialog.value?.close());
</script>

<template>
  <dialog ref="dialog" :class="{ wide }" :aria-label="title" @cancel.prevent="emit('close')">
    <div class="stack">
      <div class="row">
        <h2 class="grow">{{ title }}</h2>
        <IconButton :icon="X" label="Close" @click="emit('close')" />
      </div>
      <slot />
      <div v-if="$slots.actions" class="row actions"><slot name="actions" /></div>
    </div>
  </dialog>
</template>

<style scoped>
dialog {
  width: 420px;
  padding: 14px 20px 20px;
  border: 1px solid var(--line);
  border-radius: 10px;
  background: var(--surface);
  box-shadow: var(--shadow);
  color: inherit;
  white-space: normal;
}

dialog.wide {
  width: 720px;
}

dialog::backdrop {
  background: #0007;
}

.actions {
  justify-content: flex-end;
}
</style>
