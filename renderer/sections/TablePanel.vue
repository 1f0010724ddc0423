<script setup lang="ts">
import { computed, reactive, ref, shallowRef, watch } from 'vue';
import { sectionsApi, sectionsResultKey } from '../../src-core/contract/sections.ts';
import { InputError } from '../../src-core/errors.ts';
import { numberTableSchema, volumeTableSchema } from '../../src-core/sections/table-inputs.ts';
import { lengthUnitOf } from '../../src-core/sections/table-rows.ts';
import type { Table } from '../../src-core/tables/table.ts';
import { micrometresPer } from '../../src-core/units/scale.ts';
import { parseInput } from '../../src-core/validation.ts';
import { useWorkspace } from '../app/workspace.ts';
import ColumnSelect from '../tables/ColumnSelect.vue';
import TableInput from '../tables/TableInput.vue';
import { confirmAction } from '../ui/confirm.ts';
import NumberField from '../ui/NumberField.vue';
import SelectField from '../ui/SelectField.vue';
import FractionFields from './FractionFields.vue';
import { useSections } from './sections.ts';
import { emptyFractions, fractionsOf } from './fraction-form.ts';

const workspace = useWorkspace();
const sections = useSections();

const KINDS = [
  { value: 'areas', label: 'Areas, for a volume', columns: ['area'] },
  { value: 'points', label: 'Point counts, for a volume', columns: ['points', 'count', 'p'] },
  { value: 'counts', label: 'Disector counts, for a number', columns: ['count', 'marker count', 'q'] },
];
const AREA_UNITS = ['nm', 'µm', 'mm', 'cm'].map((unit) => ({ value: unit, label: `${unit}²` }));
const THICKNESSES = [
  { value: null, label: 'Thin planes' },
  { value: 'projection', label: 'Thick: correct for over-projection' },
  { value: 'slab', label: 'Slabs: each area is a mean, as in MRI' },
];

const kind = ref(KINDS[0].value);
const preferred = computed(() => KINDS.find(({ value }) => value === kind.value)?.columns);
const table = shallowRef<Table | null>(null);
const common = reactive({
  subject: '',
  column: null as string | null,
  sectionColumn: null as string | null,
  fillGaps: false,
});
const volume = reactive<Record<'spacing' | 'thickness' | 'areaPerPoint' | 'shapeFactor', number | null>>({
  spacing: null,
  thickness: null,
  areaPerPoint: null,
  shapeFactor: null,
});
const seenAs = ref<string | null>(null);
const areaUnit = ref('µm');
watch(
  () => common.column,
  (column) => (areaUnit.value = lengthUnitOf(column ?? '') ?? areaUnit.value),
);
const fractions = ref(emptyFractions());
const newName = ref('');

async function mayReplace(specimenId: string = ''): Promise<boolean> {
  const about = { quantity: kind.value === 'counts' ? 'number' : 'volume', subject: common.subject.trim() };
  if (!workspace.results.some(({ key }) => key === sectionsResultKey(specimenId, about))) return true;
  return confirmAction({
    title: `Replace the ${about.quantity} of this specimen?`,
    text: 'The present one stays on the audit trail. To keep both in the report, name what was measured.',
    action: 'Replace it',
  });
}

async function submit(): Promise<void> {
  if (!table.value) throw new InputError('Type, paste or open a table first.');
  const chosen = newName.value.trim() === '' && sections.specimen;
  const entered = { table: table.value, specimen: chosen ? { specimenId: chosen.id } : { name: newName.value } };
  const { spacing, thickness, ...grid } = volume;
  const forVolume = {
    spacing,
    thickness: seenAs.value && { value: thickness, seenAs: seenAs.value },
    areaFactor: Number(micrometresPer(areaUnit.value)) ** 2,
    grid: kind.value === 'points' ? grid : null,
  };
  if (!chosen && newName.value.trim() === '') throw new InputError('Give the specimen a name.');
  if (
    !(await mayReplace(chosen ? chosen.id : workspace.specimens.find(({ name }) => name === newName.value.trim())?.id))
  )
    return;
  const { specimenId } = await (kind.value === 'counts'
    ? workspace.act(sectionsApi.enterNumber, {
        ...entered,
        request: parseInput(numberTableSchema, { ...common, ...fractionsOf(fractions.value) }, 'The form'),
      })
    : workspace.act(sectionsApi.enterVolume, {
        ...entered,
        request: parseInput(volumeTableSchema, { ...common, ...forVolume }, 'The form'),
      }));
  [sections.chosenId, newName.value] = [specimenId, ''];
}
</script>

<template>
  <form class="stack" novalidate @submit.prevent="submit">
    <SelectField v-model="kind" label="The table holds" :choices="KINDS" />
    <TableInput v-model="table" :placeholder="`section,${preferred?.[0]}\n1,12\n7,31\n13,24`" />
    <ColumnSelect :key="kind" v-model="common.column" label="Column of values" :table :prefer="preferred" />
    <ColumnSelect
      v-model="common.sectionColumn"
      label="Column of section numbers"
      none="None: the rows are in order"
      :table
      :prefer="['section', 'section name']"
    />
    <FractionFields v-if="kind === 'counts'" v-model="fractions" :table />
    <template v-else>
      <NumberField
        v-model="volume.spacing"
        label="Spacing of the sections"
        unit="µm"
        help="From one sampled section to the next."
      />
      <SelectField v-model="areaUnit" label="Unit of area" :choices="AREA_UNITS" />
      <template v-if="kind === 'points'">
        <NumberField v-model="volume.areaPerPoint" label="Area per point" :unit="`${areaUnit}²`" />
        <NumberField
          v-model="volume.shapeFactor"
          label="Shape factor"
          help="Boundary length over the root of the area: 3.5 for a circle, 10 or more if folded."
        />
      </template>
      <SelectField v-model="seenAs" label="The sections are" :choices="THICKNESSES" />
      <NumberField v-if="seenAs" v-model="volume.thickness" label="Section thickness" unit="µm" />
    </template>
    <label class="row"
      ><input v-model="common.fillGaps" type="checkbox" />Fill gaps from the neighbouring sections</label
    >
    <label class="field">
      <span>What was measured (optional)</span>
      <input v-model="common.subject" :placeholder="kind === 'counts' ? 'neurons' : 'cortex'" />
    </label>
    <label v-if="!workspace.project?.blind" class="field">
      <span>{{ sections.specimen ? 'For a new specimen (optional)' : 'Specimen name' }}</span>
      <input v-model="newName" :placeholder="sections.specimen ? `Otherwise for ${sections.specimen.name}` : ''" />
    </label>
    <button class="primary">Estimate the {{ kind === 'counts' ? 'number' : 'volume' }}</button>
  </form>
</template>
