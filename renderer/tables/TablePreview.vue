<script setup lang="ts">
import type { Table } from '../../src-core/tables/table.ts';
import { formatCount } from '../../src-core/units/format.ts';

defineProps<{ table: Table }>();
const [ROWS_SHOWN, COLUMNS_SHOWN] = [3, 40];
</script>

<template>
  <div class="preview" role="group" aria-label="The first rows, as they were read" tabindex="0">
    <table>
      <thead>
        <tr>
          <th v-for="(name, i) in table.columns.slice(0, COLUMNS_SHOWN)" :key="i" class="truncate">{{ name }}</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="(row, line) in table.rows.slice(0, ROWS_SHOWN)" :key="line">
          <td v-for="(cell, i) in row.slice(0, COLUMNS_SHOWN)" :key="i" class="truncate">{{ cell }}</td>
        </tr>
      </tbody>
    </table>
  </div>
  <p class="hint">{{ formatCount(table.rows.length, 'row') }}, {{ formatCount(table.columns.length, 'column') }}</p>
</template>

<style scoped>
.preview {
  flex: none;
  overflow-x: auto;
  font-size: 12px;
}

th,
td {
  max-width: 140px;
  padding-block: 1px;
}
</style>
