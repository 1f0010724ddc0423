<script setup lang="ts">
import { computed, ref, shallowRef, watch } from 'vue';
import { InputError } from '../../src-core/errors.ts';
import type { ImageView } from '../../src-core/project/view.ts';
import { sequence } from '../../src-core/sampling/designs.ts';
import { tablePopulation } from '../../src-core/sampling/from-table.ts';
import { MOST_UNITS, type Population } from '../../src-core/sampling/plan-analysis.ts';
import { sceneArea } from '../../src-core/survey/probe.ts';
import { TARGETS, targetSchema } from '../../src-core/survey/targets.ts';
import type { Table } from '../../src-core/tables/table.ts';
import { useWorkspace } from '../app/workspace.ts';
import ColumnSelect from '../tables/ColumnSelect.vue';
import TableInput from '../tables/TableInput.vue';
import NumberField from '../ui/NumberField.vue';
import SegmentedChoice from '../ui/SegmentedChoice.vue';
import SelectField from '../ui/SelectField.vue';
import { useAttempt } from './attempt.ts';

export interface Units {
  readonly population: Population;
  readonly imageIds: string[] | null;
}

const emit = defineEmits<{ units: [units: Units | null] }>();
const workspace = useWorkspace();
const SOURCES = [
  { value: 'table', label: 'A table' },
  { value: 'images', label: 'Images' },
  { value: 'numbered', label: 'Numbered' },
];
const SIZES = [
  { value: 'none', label: 'Nothing' },
  { value: 'area', label: 'Area of the region' },
  ...targetSchema.options.map((value) => ({ value, label: `Detected ${TARGETS[value].label.toLowerCase()}` })),
];

const source = ref('table');
const table = shallowRef<Table | null>(null);
const [label, value, key] = [0, 1, 2].map(() => ref<string | null>(null));
const count = ref<number | null>(null);
const specimenId = ref(workspace.specimens.at(0)?.id ?? '');
const size = ref('none');
const specimens = computed(() => [
  ...workspace.specimens.map(({ id, name }) => ({ value: id, label: name })),
  { value: '', label: 'All specimens' },
]);

function sizeOf({ name, scene, measurements }: ImageView): number {
  if (size.value === 'area') return sceneArea(scene);
  const detected = measurements.find(({ target }) => target === size.value)?.detected;
  if (!detected) throw new InputError(`${name} has no such detection yet; run it on the Measure page.`);
  return detected.total;
}

function imageUnits(): Units {
  const images = workspace.images
    .filter((image) => specimenId.value === '' || image.specimenId === specimenId.value)
    .sort((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true }));
  if (images.length < 2) throw new InputError('A sample needs at least two images to choose from.');
  const keys = size.value === 'none' ? null : images.map(sizeOf);
  return {
    population: { labels: images.map(({ name }) => name), values: null, keys },
    imageIds: images.map(({ id }) => id),
  };
}

function numbered(units: number): Population {
  if (!Number.isInteger(units) || units < 2 || units > MOST_UNITS)
    throw new InputError('The number of units must be a whole number from 2 to 100,000.');
  return { labels: sequence(units, (i) => i + 1).map(String), values: null, keys: null };
}

const units = useAttempt((): Units | null => {
  if (source.value === 'images') return imageUnits();
  if (source.value === 'numbered')
    return count.value === null ? null : { population: numbered(count.value), imageIds: null };
  const columns = { label: label.value, value: value.value, key: key.value };
  return table.value && { population: tablePopulation(table.value, columns), imageIds: null };
});
watch(units, (now) => emit('units', now.value), { immediate: true });
</script>

<template>
  <SegmentedChoice v-model="source" label="Units from" :choices="SOURCES" />
  <div v-show="source === 'table'" class="stack">
    <TableInput v-model="table" label="Units" :placeholder="'block,size\nA1,12.5\nA2,30.1'" />
    <ColumnSelect
      v-model="label"
      label="Name column"
      :table
      none="Row numbers"
      :prefer="['unit', 'name', 'section', 'block', 'field', 'label']"
    />
    <ColumnSelect v-model="key" label="Order by" :table none="Nothing" :prefer="['size', 'area', 'weight']" />
    <ColumnSelect
      v-model="value"
      label="Known values"
      help="From a pilot, to try the designs on."
      :table
      none="None"
      :prefer="['value']"
    />
  </div>
  <template v-if="source === 'images'">
    <SelectField v-model="specimenId" label="Images of" :choices="specimens" />
    <SelectField v-model="size" label="Size of an image" :choices="SIZES" />
  </template>
  <NumberField v-if="source === 'numbered'" v-model="count" label="Number of units" />
  <p v-if="units.problem" class="warning" role="status">{{ units.problem }}</p>
</template>
