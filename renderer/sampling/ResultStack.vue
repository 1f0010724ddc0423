<script setup lang="ts">
import { computed } from 'vue';
import { useWorkspace } from '../app/workspace.ts';
import ResultCard from '../results/ResultCard.vue';
import EmptyState from '../ui/EmptyState.vue';

/** The current results of some analyses, the newest first. The slot says what to do while there is none. */
const { analyses } = defineProps<{ analyses: readonly string[]; emptyTitle: string }>();
const workspace = useWorkspace();
const cards = computed(() =>
  workspace.results
    .filter(({ analysis }) => analyses.includes(analysis))
    .sort((a, b) => b.event - a.event)
    .map((result) => {
      const about = [...workspace.images, ...workspace.specimens].find(
        ({ id }) => id === result.imageId || id === result.specimenId,
      );
      return { result, title: about ? `${result.title}: ${about.name}` : result.title };
    }),
);
</script>

<template>
  <div v-if="cards.length > 0" :key="cards[0].result.id" class="stack document" tabindex="0">
    <ResultCard v-for="{ result, title } in cards" :key="result.id" :result :title removable />
  </div>
  <EmptyState v-else :title="emptyTitle"><slot /></EmptyState>
</template>
