<script setup lang="ts">
import { ref, shallowRef } from 'vue';
import { groupsApi } from '../../src-core/contract/groups.ts';
import { tableValues } from '../../src-core/groups/table-values.ts';
import type { Table } from '../../src-core/tables/table.ts';
import { useWorkspace } from '../app/workspace.ts';
import { useAttempt } from '../sampling/attempt.ts';
import ColumnSelect from '../tables/ColumnSelect.vue';
import TableInput from '../tables/TableInput.vue';
import CompareControls from './CompareControls.vue';

const EXAMPLE = 'specimen,group,volume (mm³),ce\nM1,Control,9.7,0.02\nM2,Treated,8.1,0.03';
const workspace = useWorkspace();
const table = shallowRef<Table | null>(null);
const [value, group, specimen, ce] = [0, 1, 2, 3].map(() => ref<string | null>(null));

const values = useAttempt(() =>
  table.value && value.value && group.value
    ? tableValues(table.value, { value: value.value, group: group.value, specimen: specimen.value, ce: ce.value })
    : null,
);

async function compare(reference: string): Promise<void> {
  if (values.value.value) await workspace.act(groupsApi.compareTyped, { ...values.value.value, reference });
}
</script>

<template>
  <div class="stack">
    <TableInput v-model="table" label="Specimen values" :placeholder="EXAMPLE" />
    <ColumnSelect v-model="value" label="Value column" :table :prefer="['value', 'estimate', 'volume', 'number']" />
    <ColumnSelect v-model="group" label="Group column" :table :prefer="['group', 'treatment', 'condition']" />
    <ColumnSelect
      v-model="specimen"
      label="Specimen column"
      :table
      none="None"
      :prefer="['specimen', 'animal', 'name']"
    />
    <ColumnSelect
      v-model="ce"
      label="CE column"
      help="A fraction, or a percentage if the heading has a % sign."
      :table
      none="None"
      :prefer="['ce']"
    />
    <CompareControls :specimens="values.value?.specimens ?? []" :problem="values.problem" @compare="compare" />
  </div>
</template>
