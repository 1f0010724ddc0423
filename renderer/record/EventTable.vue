<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import { auditApi, type EventFilter } from '../../src-core/contract/audit.ts';
import { useQuery } from '../api/use-query.ts';
import ModalDialog from '../ui/ModalDialog.vue';

const { filter } = defineProps<{ filter: EventFilter }>();
const PAGE_SIZE = 100;

/** The event below which each older page starts. */
const pageStarts = ref<number[]>([]);
const opened = ref<number | null>(null);
watch(
  () => ({ ...filter }),
  () => (pageStarts.value = []),
);

const { data: events } = useQuery(auditApi.events, () => ({
  filter,
  before: pageStarts.value.at(-1),
  limit: PAGE_SIZE + 1,
}));
const { data: changes } = useQuery(auditApi.changes, () => (opened.value === null ? null : { seq: opened.value }));
const shown = computed(() => events.value?.slice(0, PAGE_SIZE) ?? []);
const hasOlder = computed(() => (events.value?.length ?? 0) > PAGE_SIZE);
</script>

<template>
  <div class="card stack">
    <table>
      <thead>
        <tr>
          <th v-for="name in ['Event', 'Time (UTC)', 'Operator', 'What was done', 'Hash']" :key="name" scope="col">
            {{ name }}
          </th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="{ seq, time, operator, summary, hash } in shown" :key="seq">
          <td>
            <button class="quiet" :aria-label="`Changes of event ${seq}`" @click="opened = seq">{{ seq }}</button>
          </td>
          <td class="time">{{ time.slice(0, 19).replace('T', ' ') }}</td>
          <td>{{ operator }}</td>
          <td class="summary">{{ summary }}</td>
          <td class="code time" :title="hash">{{ hash.slice(0, 8) }}</td>
        </tr>
      </tbody>
    </table>
    <p v-if="events?.length === 0" class="muted">No event fits the filter.</p>
    <div v-if="hasOlder || pageStarts.length > 0" class="row">
      <button :disabled="pageStarts.length === 0" @click="pageStarts.pop()">Newer</button>
      <button :disabled="!hasOlder" @click="pageStarts.push(shown[PAGE_SIZE - 1].seq)">Older</button>
    </div>
    <ModalDialog v-if="opened !== null" :title="`Event ${opened}: old and new values`" wide @close="opened = null">
      <pre v-if="changes" class="code" tabindex="0">{{ JSON.stringify(JSON.parse(changes), null, 2) }}</pre>
    </ModalDialog>
  </div>
</template>

<style scoped>
td button {
  min-height: 24px;
  padding: 0 6px;
  color: var(--accent);
}

.time {
  white-space: nowrap;
}

.summary {
  overflow-wrap: anywhere;
}

pre {
  max-height: 60vh;
  margin: 0;
  overflow: auto;
}
</style>
