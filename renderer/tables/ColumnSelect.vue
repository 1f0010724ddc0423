<script setup lang="ts">
import { computed, watch } from 'vue';
import { suggestColumn } from '../../src-core/tables/suggest-column.ts';
import type { Table } from '../../src-core/tables/table.ts';
import SelectField from '../ui/SelectField.vue';

const {
  table,
  none,
  prefer = [],
} = defineProps<{
  label: string;
  table: Table | null;
  help?: string;
  /** Makes the column optional: the label of the choice of no column. */
  none?: string;
  /** Names that are chosen unasked, if the table has one. */
  prefer?: readonly string[];
}>();
const column = defineModel<string | null>({ required: true });

const choices = computed(() => [
  ...(none || column.value === null ? [{ value: null, label: none ?? 'Choose a column' }] : []),
  ...[...new Set(table?.columns)].map((name) => ({ value: name, label: name })),
]);

watch(
  () => table,
  () => {
    if (!table || (column.value !== null && table.columns.includes(column.value))) return;
    column.value = suggestColumn(table, prefer, none === undefined);
  },
  { immediate: true },
);
</script>

<template>
  <SelectField v-if="table" v-model="column" :label :help :choices />
</template>
