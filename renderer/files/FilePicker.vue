<script setup lang="ts">
import FileBrowser from './FileBrowser.vue';
import { useFilePicker } from './file-picker.ts';

const picker = useFilePicker();
</script>

<template>
  <FileBrowser
    v-if="picker.pending"
    v-model:folder="picker.lastFolder"
    :request="picker.pending.request"
    @done="picker.pending.answer"
  />
</template>
