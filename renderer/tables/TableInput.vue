<script setup lang="ts">
import { FolderOpen, X } from '@lucide/vue';
import { ref, shallowRef, toRaw, useId, watch } from 'vue';
import { TABLE_EXTENSIONS, tablesApi } from '../../src-core/contract/tables.ts';
import { messageOf } from '../../src-core/errors.ts';
import { parseTable } from '../../src-core/tables/parse-table.ts';
import type { Table } from '../../src-core/tables/table.ts';
import { call } from '../api/client.ts';
import { fileDialogs } from '../files/host.ts';
import IconButton from '../ui/IconButton.vue';
import SelectField from '../ui/SelectField.vue';
import TablePreview from './TablePreview.vue';

const { label = 'Table', placeholder = 'Type or paste, with a header line' } = defineProps<{
  label?: string;
  /** Best a few lines of an example. */
  placeholder?: string;
}>();
/** Null while there is none, or it cannot be read. Hold it in a `shallowRef`. */
const table = defineModel<Table | null>({ required: true });
const id = useId();

const text = ref('');
const typed = shallowRef<Table | null>(null);
const workbook = shallowRef<{ path: string; sheet: string; sheets: readonly string[] } | null>(null);
const problem = ref<string | null>(null);
const reading = ref(false);

function type(now: string): void {
  [text.value, typed.value, problem.value] = [now, null, null];
  try {
    if (now.trim() !== '') typed.value = parseTable(now, 'The typed table');
  } catch (error) {
    problem.value = messageOf(error);
  }
  table.value = typed.value;
}

let fromFile: Table | null = null;

async function read(path: string, sheet?: string): Promise<void> {
  [reading.value, problem.value] = [true, null];
  try {
    const file = await call(tablesApi.read, { path, sheet });
    workbook.value = { path, sheet: sheet ?? file.sheets[0], sheets: file.sheets };
    table.value = fromFile = file.table;
  } catch (error) {
    problem.value = messageOf(error);
  } finally {
    reading.value = false;
  }
}

async function open(): Promise<void> {
  const [path] = await fileDialogs().chooseToOpen({
    title: 'Open a table',
    extensions: TABLE_EXTENSIONS,
    choose: 'file',
  });
  if (path) await read(path);
}

// The page may set the table itself, as when it shows a stored result.
watch(table, (now) => {
  if (toRaw(now) !== fromFile) workbook.value = null;
  if (toRaw(now) !== typed.value) [text.value, typed.value, problem.value] = ['', null, null];
});
</script>

<template>
  <div class="stack tight" role="group" :aria-label="`${label} input`" :aria-busy="reading">
    <div v-if="table && toRaw(table) !== typed" class="field">
      <span>{{ label }}</span>
      <div class="row">
        <b class="grow truncate" :title="table.source">{{ table.source }}</b>
        <IconButton :icon="FolderOpen" label="Open another table" :disabled="reading" @click="open" />
        <IconButton :icon="X" label="Clear the table" @click="type('')" />
      </div>
    </div>
    <template v-else>
      <div class="field">
        <label :for="id">{{ label }}</label>
        <textarea
          :id
          class="code"
          rows="4"
          wrap="off"
          spellcheck="false"
          :placeholder
          :value="text"
          @input="type(($event.target as HTMLTextAreaElement).value)"
        />
      </div>
      <button type="button" :disabled="reading" @click="open">
        <FolderOpen />{{ reading ? 'Reading…' : 'Open a table' }}
      </button>
    </template>
    <SelectField
      v-if="workbook && workbook.sheets.length > 1"
      label="Sheet"
      :model-value="workbook.sheet"
      :choices="workbook.sheets.map((name) => ({ value: name, label: name }))"
      @update:model-value="read(workbook.path, $event)"
    />
    <p v-if="problem" class="warning" role="status">{{ problem }}</p>
    <TablePreview v-if="table" :table />
  </div>
</template>

<style scoped>
textarea {
  resize: vertical;
}
</style>
