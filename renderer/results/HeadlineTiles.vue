<script setup lang="ts">
import { computed } from 'vue';
import type { Headline } from '../../src-core/analysis/analysis.ts';
import { resultText } from '../../src-core/estimators/result-text.ts';

const { headlines } = defineProps<{ headlines: readonly Headline[] }>();
const tiles = computed(() => headlines.map(({ quantity, result }) => ({ quantity, result, text: resultText(result) })));
</script>

<template>
  <div class="tiles">
    <div v-for="{ quantity, result, text } in tiles" :key="quantity" role="group" :aria-label="quantity">
      <p class="hint">{{ quantity }}</p>
      <p class="estimate">{{ text.estimate }}</p>
      <p v-if="result.ci95" class="muted">95% interval {{ text.interval }}</p>
      <p v-if="result.ce !== null" class="muted">CE {{ text.ce }}</p>
      <p v-else-if="!result.ci95" class="muted">No interval</p>
    </div>
  </div>
</template>

<style scoped>
.tiles {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(240px, 1fr));
  gap: var(--gap);
}

.estimate {
  font-size: 22px;
  font-weight: 600;
  line-height: 1.3;
}
</style>
