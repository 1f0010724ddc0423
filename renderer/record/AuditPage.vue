<script setup lang="ts">
import { ShieldCheck } from '@lucide/vue';
import { ref, shallowRef } from 'vue';
import { auditApi, type Verification } from '../../src-core/contract/audit.ts';
import { formatCount } from '../../src-core/units/format.ts';
import { useQuery } from '../api/use-query.ts';
import { useWorkspace } from '../app/workspace.ts';
import SidePanelLayout from '../ui/SidePanelLayout.vue';

const PAGE_SIZE = 100;
const workspace = useWorkspace();
const before = ref<number>();
const verification = shallowRef<Verification | null>(null);
const { data: events } = useQuery(auditApi.events, () => ({ before: before.value, limit: PAGE_SIZE }));

async function verify(): Promise<void> {
  verification.value = await workspace.act(auditApi.verify, {}, 'Verifying');
}
</script>

<template>
  <SidePanelLayout
    title="Audit trail"
    introduction="Every action is recorded. Each event's hash covers the one before, so none can be changed unnoticed."
  >
    <div class="document" tabindex="0" role="region" aria-label="Events">
      <div class="card stack">
        <table>
          <thead>
            <tr>
              <th v-for="name in ['Event', 'Time', 'Operator', 'What was done', 'Hash']" :key="name" scope="col">
                {{ name }}
              </th>
            </tr>
          </thead>
          <tbody>
            <tr v-for="{ seq, time, operator, summary, hash } in events" :key="seq">
              <td>{{ seq }}</td>
              <td>{{ new Date(time).toLocaleString('sv') }}</td>
              <td>{{ operator }}</td>
              <td>{{ summary }}</td>
              <td class="code" :title="hash">{{ hash.slice(0, 8) }}</td>
            </tr>
          </tbody>
        </table>
        <div class="row">
          <button :disabled="before === undefined" @click="before = undefined">Newest</button>
          <button :disabled="events?.at(-1)?.seq === 1" @click="before = events?.at(-1)?.seq">Older</button>
        </div>
      </div>
    </div>
    <template #panel>
      <p>{{ formatCount(workspace.project?.events ?? 0, 'event') }}, with the head:</p>
      <p class="code">{{ workspace.project?.head }}</p>
      <button class="primary" @click="verify"><ShieldCheck />Verify the project</button>
      <p v-if="verification?.ok" class="note" role="status">
        Verified: the trail is whole, the images are unchanged, and
        {{ formatCount(verification.resultsReplayed, 'result') }} recomputed to the same values.
      </p>
      <p v-for="problem in verification?.problems" :key="problem" class="warning" role="alert">{{ problem }}</p>
    </template>
  </SidePanelLayout>
</template>
