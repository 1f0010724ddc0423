<script setup lang="ts">
import { ref } from 'vue';
import ModalDialog from '../ui/ModalDialog.vue';

defineProps<{ title: string; action: string }>();
const emit = defineEmits<{ given: [reason: string]; close: [] }>();
const reason = ref('');
</script>

<template>
  <ModalDialog :title @close="emit('close')">
    <form id="reason-form" @submit.prevent="emit('given', reason)">
      <label class="field">
        <span>Reason, for the audit trail and the report</span>
        <input v-model="reason" autofocus maxlength="1000" />
      </label>
    </form>
    <template #actions>
      <button @click="emit('close')">Cancel</button>
      <button class="primary" form="reason-form" :disabled="!reason.trim()">{{ action }}</button>
    </template>
  </ModalDialog>
</template>
