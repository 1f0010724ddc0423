<script setup lang="ts">
import type { DrawnBlock } from '../../src-core/report/blocks.ts';
import ChartFigure from './ChartFigure.vue';

defineProps<{ blocks: readonly DrawnBlock[] }>();

const asImage = (svg: string): string => `data:image/svg+xml,${encodeURIComponent(svg)}`;
/** Breaking anywhere is for names such as those of files: it would also split numbers. */
const hasLongWord = (text: string): boolean => /\S{24}/.test(text);
</script>

<template>
  <template v-for="(block, i) in blocks" :key="i">
    <h3 v-if="block.kind === 'heading'">{{ block.text }}</h3>
    <p v-else-if="block.kind === 'paragraph'" :class="block.tone">{{ block.text }}</p>
    <dl v-else-if="block.kind === 'facts'" class="facts">
      <template v-for="[name, value] in block.facts" :key="name">
        <dt>{{ name }}</dt>
        <dd>{{ value }}</dd>
      </template>
    </dl>
    <table v-else-if="block.kind === 'table'">
      <caption v-if="block.caption">
        {{
          block.caption
        }}
      </caption>
      <thead>
        <tr>
          <th v-for="(column, j) in block.columns" :key="j" scope="col">{{ column }}</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="(row, j) in block.rows" :key="j">
          <td v-for="(cell, k) in row" :key="k" :class="{ breakable: hasLongWord(cell) }">{{ cell }}</td>
        </tr>
      </tbody>
    </table>
    <ChartFigure v-else-if="block.kind === 'chart'" :chart="block.chart" :caption="block.caption" />
    <figure v-else class="stack tight">
      <div class="pictures">
        <div v-for="(picture, j) in block.pictures" :key="j">
          <img :src="asImage(picture.svg)" :alt="picture.label ?? block.caption" />
          <p v-if="picture.label" class="hint">{{ picture.label }}</p>
        </div>
      </div>
      <figcaption class="hint">{{ block.caption }}</figcaption>
    </figure>
  </template>
</template>

<style scoped>
.pictures {
  display: grid;
  grid-auto-columns: minmax(0, 1fr);
  grid-auto-flow: column;
  gap: var(--gap);
}

.breakable {
  min-width: 9em;
  overflow-wrap: anywhere;
}

img {
  display: block;
  max-width: 100%;
  max-height: 520px;
  /* Pictures are drawn for paper, with a black scale bar. */
  background: white;
}
</style>
