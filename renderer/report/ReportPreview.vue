<script setup lang="ts">
import { reportsApi } from '../../src-core/contract/reports.ts';
import { useQuery } from '../api/use-query.ts';
import { useWorkspace } from '../app/workspace.ts';
import BlockList from '../results/BlockList.vue';
import { useReport } from './report.ts';

const report = useReport();
const workspace = useWorkspace();
const { data: sections } = useQuery(reportsApi.preview, () => ({
  session: report.session,
  head: workspace.project?.head ?? '',
}));
</script>

<template>
  <div class="document" tabindex="0" role="region" aria-label="Preview of the report">
    <article v-for="{ title, blocks } in sections" :key="title" class="card stack" :aria-label="title">
      <h2>{{ title }}</h2>
      <BlockList :blocks />
    </article>
  </div>
</template>
