<script setup lang="ts">
import { computed, ref, shallowRef } from 'vue';
import { probesApi } from '../../src-core/contract/spatial-probes.ts';
import { tableDensity, tableRays } from '../../src-core/spatial-probes/from-table.ts';
import { isDensityProbe, SPATIAL_PROBES, type ProbeName } from '../../src-core/spatial-probes/probes.ts';
import type { Table } from '../../src-core/tables/table.ts';
import { useWorkspace } from '../app/workspace.ts';
import { useAttempt } from '../sampling/attempt.ts';
import SpecimenSelect from '../sampling/SpecimenSelect.vue';
import ColumnSelect from '../tables/ColumnSelect.vue';
import TableInput from '../tables/TableInput.vue';
import NumberField from '../ui/NumberField.vue';

const { probe } = defineProps<{ probe: ProbeName }>();
const workspace = useWorkspace();

const table = shallowRef<Table | null>(null);
const [count, size, length, particle, specimenId] = [0, 1, 2, 3, 4].map(() => ref<string | null>(null));
const [factor, rings] = [null, 1].map((value) => ref<number | null>(value));
const [unit, name] = ['', ''].map((text) => ref(text));

const sized = computed(() => (probe === 'frames' ? 'Frame area' : 'Test length'));
const layout = computed(() => {
  if (probe === 'frames')
    return { rows: 'A row for each frame or section.', example: 'profiles,area (µm²)\n12,2500\n9,2500' };
  if (isDensityProbe(probe))
    return { rows: 'A row for each field or section.', example: 'intersections,length (µm)\n34,400\n28,380' };
  const order = probe === 'circle' ? 'in order around the pivot' : 'line by line, each followed by its opposite';
  return { rows: `A row for each ray, ${order}.`, example: 'particle,length (µm)\n1,4.2\n1,3.9' };
});

const inputs = useAttempt(() => {
  const stated = unit.value.trim() || null;
  if (!table.value) return null;
  if (!isDensityProbe(probe)) {
    const columns = { particle: particle.value, rings: probe === 'sphere' ? (rings.value ?? 0) : 1, unit: stated };
    return length.value ? tableRays(table.value, probe, { ...columns, length: length.value }) : null;
  }
  if (!count.value || (size.value === null && factor.value === null)) return null;
  return tableDensity(table.value, probe, {
    count: count.value,
    size: size.value,
    factor: factor.value ?? 1,
    unit: stated,
  });
});

async function estimate(): Promise<void> {
  const [{ value }, about] = [
    inputs.value,
    { name: name.value.trim() || 'entered counts', specimenId: specimenId.value },
  ];
  if (value && 'fields' in value) await workspace.act(probesApi.typedDensity, { ...about, inputs: value });
  else if (value) await workspace.act(probesApi.typedRays, { ...about, inputs: value });
}
</script>

<template>
  <div class="stack">
    <p class="muted">{{ layout.rows }} {{ SPATIAL_PROBES[probe].requirement }}</p>
    <TableInput v-model="table" label="Counts" :placeholder="layout.example" />
    <template v-if="table">
      <template v-if="isDensityProbe(probe)">
        <ColumnSelect
          v-model="count"
          label="Count column"
          :table
          :prefer="['intersections', 'profiles', 'count', 'I', 'Q']"
        />
        <ColumnSelect
          v-model="size"
          :label="`${sized} column`"
          :table
          none="The same in every row"
          :prefer="['length', 'area', 'L', 'A']"
        />
        <NumberField
          v-model="factor"
          :label="size === null ? `${sized} of a row` : 'Multiply it by'"
          :placeholder="size === null ? '' : '1'"
          :help="
            size === null ? undefined : `If the column counts test points: the ${sized.toLowerCase()} for each point.`
          "
        />
      </template>
      <template v-else>
        <ColumnSelect v-model="length" label="Ray length column" :table :prefer="['length', 'radius', 'r']" />
        <ColumnSelect
          v-model="particle"
          label="Particle column"
          :table
          none="All of one particle"
          :prefer="['particle', 'cell']"
        />
        <NumberField v-if="probe === 'sphere'" v-model="rings" label="Rings" />
      </template>
      <label class="field"
        ><span>Unit of length</span><input v-model="unit" placeholder="as in the heading" maxlength="20"
      /></label>
      <SpecimenSelect v-model="specimenId" />
      <label class="field"
        ><span>Name</span><input v-model="name" placeholder="entered counts" maxlength="200"
      /></label>
    </template>
    <p v-if="inputs.problem" class="warning" role="status">{{ inputs.problem }}</p>
    <button class="primary" :disabled="!inputs.value" @click="estimate">Estimate</button>
  </div>
</template>
