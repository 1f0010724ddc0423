<script setup lang="ts">
import { Lock, LockOpen } from '@lucide/vue';
import { computed, shallowRef } from 'vue';
import { recordApi } from '../../src-core/contract/record.ts';
import type { Specimen } from '../../src-core/project/records.ts';
import { formatTime } from '../../src-core/units/format.ts';
import { useWorkspace } from '../app/workspace.ts';
import ReasonDialog from './ReasonDialog.vue';

const workspace = useWorkspace();
const reopening = shallowRef<Specimen | null>(null);

const rows = computed(() =>
  workspace.specimens.map((specimen) => ({
    specimen,
    signOff: workspace.project?.signOffs.find(({ specimenId }) => specimenId === specimen.id),
  })),
);

async function reopen(specimenId: string, reason: string): Promise<void> {
  reopening.value = null;
  await workspace.act(recordApi.reopen, { specimenId, reason });
}
</script>

<template>
  <section class="card stack tight" aria-label="Sign-off">
    <h2>Sign-off</h2>
    <p class="muted">A signed specimen is locked against every change. Reopening it needs a reason.</p>
    <p v-if="rows.length === 0" class="hint">Specimens are listed here once you have added images.</p>
    <table v-else>
      <tbody>
        <tr v-for="{ specimen, signOff } in rows" :key="specimen.id">
          <td class="name">{{ specimen.name }}</td>
          <td class="muted">
            {{ signOff ? `Signed off by ${signOff.operator} on ${formatTime(signOff.time)}` : 'Open' }}
          </td>
          <td class="actions">
            <button
              v-if="signOff"
              :aria-label="`Reopen ${specimen.name}`"
              :disabled="workspace.project?.blind"
              @click="reopening = specimen"
            >
              <LockOpen />Reopen
            </button>
            <button
              v-else
              :aria-label="`Sign off ${specimen.name}`"
              :disabled="workspace.project?.blind"
              @click="workspace.act(recordApi.signOff, { specimenId: specimen.id })"
            >
              <Lock />Sign off
            </button>
          </td>
        </tr>
      </tbody>
    </table>
    <ReasonDialog
      v-if="reopening"
      :title="`Reopen ${reopening.name}`"
      action="Reopen"
      @given="reopen(reopening.id, $event)"
      @close="reopening = null"
    />
  </section>
</template>

<style scoped>
.name {
  overflow-wrap: anywhere;
}
</style>
