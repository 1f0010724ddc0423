<script setup lang="ts">
import { X } from '@lucide/vue';
import IconButton from '../ui/IconButton.vue';
import { useJobs } from './jobs.ts';
import { useNotices } from './notices.ts';

const jobs = useJobs();
const notices = useNotices();
</script>

<template>
  <section class="stack tight notices" aria-label="Messages">
    <div v-for="(job, i) in jobs.running" :key="i" class="row notice job">
      <div class="stack tight grow">
        <span class="truncate">{{ job.label }}…</span>
        <progress :value="job.fraction" :aria-label="job.label" />
      </div>
      <button @click="job.cancel()">Cancel</button>
    </div>
    <div
      v-for="{ id, tone, lines } in notices.notices"
      :key="id"
      class="row notice"
      :class="tone"
      :role="tone === 'problem' ? 'alert' : 'status'"
    >
      <div class="grow lines">
        <p v-for="line in lines" :key="line">{{ line }}</p>
      </div>
      <IconButton :icon="X" label="Dismiss" @click="notices.dismiss(id)" />
    </div>
  </section>
</template>

<style scoped>
.notices {
  position: fixed;
  bottom: 44px;
  left: calc(50% - 250px);
  z-index: 10;
  width: 440px;
}

.notice {
  padding: 8px 8px 8px 14px;
  border: 1px solid var(--line);
  border-radius: 8px;
  background: var(--surface);
  box-shadow: var(--shadow);
}

.problem {
  background: var(--danger-soft);
  color: var(--danger);
}

.lines {
  max-height: 180px;
  overflow-y: auto;
  overflow-wrap: anywhere;
}
</style>
