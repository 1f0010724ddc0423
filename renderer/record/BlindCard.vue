<script setup lang="ts">
import { Eye, EyeOff } from '@lucide/vue';
import { ref } from 'vue';
import { recordApi } from '../../src-core/contract/record.ts';
import { useWorkspace } from '../app/workspace.ts';
import ReasonDialog from './ReasonDialog.vue';

const workspace = useWorkspace();
const asking = ref(false);

async function unblind(reason: string): Promise<void> {
  asking.value = false;
  await workspace.act(recordApi.unblind, { reason });
}
</script>

<template>
  <section class="card row" aria-label="Blind mode">
    <div class="stack tight grow">
      <h2>Blind mode</h2>
      <p class="muted">
        Hides names, groups and estimates, and shuffles the images. Turning it on and off goes on record.
      </p>
    </div>
    <button v-if="workspace.project?.blind" @click="asking = true"><Eye />Unblind</button>
    <button v-else @click="workspace.act(recordApi.blind, {})"><EyeOff />Go blind</button>
    <ReasonDialog
      v-if="asking"
      title="Unblind the project"
      action="Show the names"
      @given="unblind"
      @close="asking = false"
    />
  </section>
</template>
