<script setup lang="ts">
import { computed, reactive, ref, useId } from 'vue';
import { groupsApi } from '../../src-core/contract/groups.ts';
import { imagesApi } from '../../src-core/contract/images.ts';
import { findAnalysis } from '../../src-core/features.ts';
import { availableQuantities, projectValues, type Quantity } from '../../src-core/groups/project-values.ts';
import type { Specimen } from '../../src-core/project/records.ts';
import { useWorkspace } from '../app/workspace.ts';
import { useAttempt } from '../sampling/attempt.ts';
import SelectField from '../ui/SelectField.vue';
import CompareControls from './CompareControls.vue';

const workspace = useWorkspace();
const listId = useId();
const groups = computed(() => new Set(workspace.specimens.flatMap(({ group }) => group || [])));

function labelOf({ analysis, quantity, title }: Quantity): string {
  const version = workspace.results.find((result) => result.analysis === analysis)?.version ?? 1;
  return `${quantity} (${title ?? findAnalysis(analysis, version).title})`;
}

const choices = computed(() =>
  availableQuantities(workspace.results).map((one) => ({ value: JSON.stringify(one), label: labelOf(one), one })),
);
const chosen = ref('');
const choice = computed(() => choices.value.find(({ value }) => value === chosen.value) ?? choices.value.at(0));
const values = useAttempt(() => (choice.value ? projectValues(workspace, choice.value.one) : null));

/** What is being typed must outlast the reload that follows the field before it. */
const drafts = reactive(new Map<string, string>());

async function assign({ id, name }: Specimen): Promise<void> {
  const group = drafts.get(id);
  if (group === undefined) return;
  try {
    await workspace.act(imagesApi.editSpecimen, { specimenId: id, name, group });
  } finally {
    if (drafts.get(id) === group) drafts.delete(id);
  }
}

async function compare(reference: string): Promise<void> {
  if (choice.value) await workspace.act(groupsApi.compare, { quantity: choice.value.one, reference });
}
</script>

<template>
  <div class="stack">
    <table v-if="workspace.specimens.length > 0">
      <thead>
        <tr>
          <th scope="col">Specimen</th>
          <th scope="col">Group</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="specimen in workspace.specimens" :key="specimen.id">
          <td>{{ specimen.name }}</td>
          <td>
            <input
              :value="drafts.get(specimen.id) ?? specimen.group"
              :list="listId"
              :aria-label="`Group of ${specimen.name}`"
              @input="drafts.set(specimen.id, ($event.target as HTMLInputElement).value)"
              @change="assign(specimen)"
            />
          </td>
        </tr>
      </tbody>
    </table>
    <datalist :id="listId"><option v-for="group in groups" :key="group" :value="group" /></datalist>
    <template v-if="choice">
      <SelectField :model-value="choice.value" label="Quantity" :choices @update:model-value="chosen = $event" />
      <CompareControls :specimens="values.value?.specimens ?? []" :problem="values.problem" @compare="compare" />
      <p v-for="sentence in values.value?.leftOut" :key="sentence" class="hint">{{ sentence }}</p>
    </template>
    <p v-else class="note">No specimen has a result yet. Finish a review on the Measure, Sections or Probes page.</p>
  </div>
</template>

<style scoped>
table {
  table-layout: fixed;
}

td {
  overflow-wrap: anywhere;
  vertical-align: middle;
}

input {
  width: 100%;
}
</style>
