<script setup lang="ts">
import { computed } from 'vue';
import { resultsApi } from '../../src-core/contract/results.ts';
import type { ResultView } from '../../src-core/project/view.ts';
import { warningBlocks } from '../../src-core/report/result-blocks.ts';
import { useQuery } from '../api/use-query.ts';
import { useWorkspace } from '../app/workspace.ts';
import BlockList from './BlockList.vue';
import HeadlineTiles from './HeadlineTiles.vue';

/** A stored result as the report shows it. `removable` offers to withdraw it. */
const { result, hidePictures } = defineProps<{
  result: ResultView;
  title?: string;
  hidePictures?: boolean;
  removable?: boolean;
}>();
const workspace = useWorkspace();
const { data: blocks, error } = useQuery(resultsApi.blocks, () => ({ resultId: result.id, pictures: !hidePictures }));
const warnings = computed(() => warningBlocks(result.headlines));
</script>

<template>
  <article class="card stack" :aria-label="title ?? result.title">
    <div class="row">
      <h2 class="grow">{{ title ?? result.title }}</h2>
      <button v-if="removable" class="quiet" @click="workspace.act(resultsApi.withdraw, { resultId: result.id })">
        Remove from report
      </button>
    </div>
    <p v-if="result.stale" class="warning">Stale: what this result was computed from has changed since.</p>
    <HeadlineTiles v-if="result.headlines.length > 0" :headlines="result.headlines" />
    <slot />
    <BlockList :blocks="warnings" />
    <p v-if="error" class="warning">{{ error }}</p>
    <p v-else-if="!blocks" class="hint">Drawing…</p>
    <BlockList v-if="blocks" :blocks />
  </article>
</template>
