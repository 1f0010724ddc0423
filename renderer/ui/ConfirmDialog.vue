<script setup lang="ts">
import { pendingQuestion } from './confirm.ts';
import ModalDialog from './ModalDialog.vue';
</script>

<template>
  <ModalDialog v-if="pendingQuestion" :title="pendingQuestion.title" @close="pendingQuestion.answer(false)">
    <p>{{ pendingQuestion.text }}</p>
    <template #actions>
      <button autofocus @click="pendingQuestion.answer(false)">Cancel</button>
      <button class="primary" @click="pendingQuestion.answer(true)">{{ pendingQuestion.action }}</button>
    </template>
  </ModalDialog>
</template>
