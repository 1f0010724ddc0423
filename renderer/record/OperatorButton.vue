<script setup lang="ts">
import { UserRound } from '@lucide/vue';
import { ref } from 'vue';
import { workspaceApi } from '../../src-core/contract/workspace.ts';
import { useWorkspace } from '../app/workspace.ts';
import ModalDialog from '../ui/ModalDialog.vue';

const workspace = useWorkspace();
const draft = ref<string | null>(null);

async function save(): Promise<void> {
  await workspace.act(workspaceApi.setOperator, { name: draft.value ?? '' });
  draft.value = null;
}
</script>

<template>
  <button class="quiet operator" title="Change the operator" @click="draft = workspace.view?.operator ?? ''">
    <UserRound /><span class="truncate">{{ workspace.view?.operator }}</span>
  </button>
  <ModalDialog v-if="draft !== null" title="Operator" @close="draft = null">
    <form id="operator-form" @submit.prevent="save">
      <label class="field">
        <span>Your name, as the audit trail should record it</span>
        <input v-model="draft" autofocus required maxlength="200" pattern=".*\S.*" />
      </label>
    </form>
    <template #actions><button class="primary" form="operator-form">Save</button></template>
  </ModalDialog>
</template>

<style scoped>
.operator {
  max-width: 180px;
}
</style>
