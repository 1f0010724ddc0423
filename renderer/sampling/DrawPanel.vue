<script setup lang="ts">
import { Download } from '@lucide/vue';
import { computed, ref, shallowRef } from 'vue';
import { resultsApi } from '../../src-core/contract/results.ts';
import { samplingApi } from '../../src-core/contract/sampling.ts';
import type { ResultView } from '../../src-core/project/view.ts';
import { listedUnits, type Draw, type DrawInputs } from '../../src-core/sampling/draw-analysis.ts';
import { measuredValues } from '../../src-core/sampling/from-table.ts';
import { TARGETS, targetSchema, type Target } from '../../src-core/survey/targets.ts';
import { splitHeading, type Table } from '../../src-core/tables/table.ts';
import { useQuery } from '../api/use-query.ts';
import { useNotices } from '../app/notices.ts';
import { useWorkspace } from '../app/workspace.ts';
import { fileDialogs } from '../files/host.ts';
import ColumnSelect from '../tables/ColumnSelect.vue';
import TableInput from '../tables/TableInput.vue';
import SelectField from '../ui/SelectField.vue';
import { useAttempt } from './attempt.ts';
import SpecimenSelect from './SpecimenSelect.vue';

const { draw } = defineProps<{ draw: ResultView }>();
const workspace = useWorkspace();
const TARGET_CHOICES = targetSchema.options.map((value) => ({ value, label: TARGETS[value].label }));

const { data } = useQuery(resultsApi.values, () => ({ resultId: draw.id }));
const stored = computed(() => data.value as { inputs: DrawInputs; output: Draw } | null);
const table = shallowRef<Table | null>(null);
const [column, labelColumn, specimenId] = [0, 1, 2].map(() => ref<string | null>(null));
const target = ref<Target>('particles');

const values = useAttempt(() => {
  if (!table.value || !column.value || !stored.value) return null;
  const labels = listedUnits(stored.value.inputs, stored.value.output).map(({ label }) => label);
  return measuredValues(table.value, column.value, labelColumn.value, labels);
});

async function save(extension: 'pdf' | 'csv'): Promise<void> {
  const path = await fileDialogs().chooseToSave({ title: 'Save the list', name: 'Sample', extension });
  if (!path) return;
  await workspace.act(samplingApi.saveList, { drawId: draw.id, path }, 'Writing the list');
  useNotices().succeed(`Saved ${path}`);
}

async function estimate(): Promise<void> {
  if (!values.value.value || !column.value) return;
  const { name, unit } = splitHeading(column.value);
  const about = { quantity: `Total ${name}`, unit: unit ?? '', specimenId: specimenId.value };
  await workspace.act(samplingApi.total, { ...about, drawId: draw.id, values: values.value.value });
}
</script>

<template>
  <div class="stack">
    <div class="row">
      <button class="grow" @click="save('pdf')"><Download />List to print</button>
      <button class="grow" @click="save('csv')"><Download />List as CSV</button>
    </div>
    <template v-if="stored?.inputs.imageIds">
      <h3>From the reviews of the sampled images</h3>
      <SelectField v-model="target" label="Reviewed" :choices="TARGET_CHOICES" />
      <button class="primary" @click="workspace.act(samplingApi.totalOfImages, { drawId: draw.id, target })">
        Total of all images
      </button>
    </template>
    <h3>From values that you measured</h3>
    <TableInput
      v-model="table"
      label="Measured values"
      placeholder="A header line, then a line for each unit in the list"
    />
    <ColumnSelect v-model="column" label="Value column" :table :prefer="['value', 'count']" />
    <ColumnSelect
      v-model="labelColumn"
      label="Unit column"
      :table
      none="None: in the order of the list"
      :prefer="['unit', 'name', 'section', 'block']"
    />
    <SpecimenSelect v-if="table" v-model="specimenId" />
    <p v-if="values.problem" class="warning" role="status">{{ values.problem }}</p>
    <button :class="{ primary: values.value }" :disabled="!values.value" @click="estimate">Estimate the total</button>
  </div>
</template>
