<script setup lang="ts">
import { computed, ref, shallowRef } from 'vue';
import { phaseApi } from '../../src-core/contract/phase.ts';
import { messageOf } from '../../src-core/errors.ts';
import { fieldFractionsAnalysis } from '../../src-core/phase/field-fractions.ts';
import type { Table } from '../../src-core/tables/table.ts';
import { useWorkspace } from '../app/workspace.ts';
import ResultCard from '../results/ResultCard.vue';
import ColumnSelect from '../tables/ColumnSelect.vue';
import TableInput from '../tables/TableInput.vue';
import ModalDialog from '../ui/ModalDialog.vue';
import SegmentedChoice from '../ui/SegmentedChoice.vue';

const { specimenId } = defineProps<{ specimenId: string }>();
const workspace = useWorkspace();

const SOURCES = [
  { value: 'images', label: "This specimen's reviewed images" },
  { value: 'entered', label: 'Values counted elsewhere' },
] as const;

const open = ref(false);
const source = ref<(typeof SOURCES)[number]['value']>('images');
const table = shallowRef<Table | null>(null);
const column = ref<string | null>(null);
const problem = ref<string | null>(null);

const entered = computed(() =>
  source.value === 'entered' && table.value && column.value ? { table: table.value, column: column.value } : null,
);
const result = computed(() =>
  workspace.results.find((each) => each.analysis === fieldFractionsAnalysis.name && each.specimenId === specimenId),
);

async function compute(): Promise<void> {
  problem.value = null;
  await workspace
    .act(phaseApi.overFields, { specimenId, entered: entered.value }, 'Computing')
    .catch((error: unknown) => (problem.value = messageOf(error)));
}
</script>

<template>
  <button @click="open = true">Over fields (ASTM E562)…</button>
  <ModalDialog v-if="open" title="Over fields (ASTM E562)" wide @close="open = false">
    <p class="muted">When the fields are a sample of a larger specimen, the spread between them gives the interval.</p>
    <SegmentedChoice v-model="source" label="Fields" :choices="SOURCES" />
    <div v-show="source === 'entered'" class="stack">
      <TableInput
        v-model="table"
        label="Area fraction of each field, in percent"
        :placeholder="'percent\n22\n18\n25'"
      />
      <ColumnSelect v-model="column" label="Column" :table />
    </div>
    <p v-if="problem" class="warning" role="status">{{ problem }}</p>
    <button class="primary" :disabled="source === 'entered' && !entered" @click="compute">Compute</button>
    <ResultCard v-if="result" :result removable />
  </ModalDialog>
</template>
