<script setup lang="ts">
import { computed, reactive, ref, shallowRef, watch } from 'vue';
import type { MapSource } from '../../src-core/contract/maps.ts';
import { PARTICLE_MEASURES, type ParticleMeasure } from '../../src-core/interpolation/image-data.ts';
import type { ImageView, MeasurementView } from '../../src-core/project/view.ts';
import type { Table } from '../../src-core/tables/table.ts';
import { useWorkspace } from '../app/workspace.ts';
import ColumnSelect from '../tables/ColumnSelect.vue';
import TableInput from '../tables/TableInput.vue';
import SelectField from '../ui/SelectField.vue';

const emit = defineEmits<{ change: [source: MapSource | null] }>();
const workspace = useWorkspace();

const KINDS = [
  {
    value: 'density',
    label: 'Density from a reviewed count',
    needs: 'Finish the review of a count on the Measure page first.',
  },
  {
    value: 'fraction',
    label: 'Area fraction from a reviewed phase',
    needs: 'Finish the review of a phase on the Measure page first.',
  },
  { value: 'size', label: 'Size of the detected particles', needs: 'Detect particles on the Measure page first.' },
  { value: 'table', label: 'A table', needs: '' },
] as const;
type Kind = (typeof KINDS)[number]['value'];
const MEASURES = Object.entries(PARTICLE_MEASURES).map(([value, { label }]) => ({
  value: value as ParticleMeasure,
  label,
}));

const targetOf = (kind: Kind): 'phase' | 'particles' => (kind === 'fraction' ? 'phase' : 'particles');
const measurementOf = (image: ImageView | undefined, kind: Kind): MeasurementView | undefined =>
  image?.measurements.find(({ target }) => target === targetOf(kind));

function imagesFor(kind: Kind): readonly ImageView[] {
  return workspace.images.filter((image) => {
    const { detection, survey } = measurementOf(image, kind) ?? {};
    if (kind === 'table' || kind === 'size') return kind === 'table' || detection;
    return survey && !survey.outdated && survey.progress.accepted === survey.fieldCount;
  });
}

const kind = ref<Kind>(KINDS.find(({ value }) => imagesFor(value).length > 0)?.value ?? 'table');
const imageId = ref<string | null>(null);
const markerClass = ref<number | null>(null);
const measure = ref<ParticleMeasure>('diameter');
const table = shallowRef<Table | null>(null);
const columns = reactive<Record<'x' | 'y' | 'z' | 'value', string | null>>({ x: null, y: null, z: null, value: null });
const noisy = ref(false);

const images = computed(() => imagesFor(kind.value));
const imageChoices = computed(() => [
  ...(kind.value === 'table' ? [{ value: null, label: 'No image' }] : []),
  ...images.value.map(({ id, name }) => ({ value: id, label: name })),
]);
const classes = computed(
  () =>
    measurementOf(
      images.value.find(({ id }) => id === imageId.value),
      kind.value,
    )?.survey?.classes ?? [],
);
watch(kind, () => (imageId.value = imageChoices.value[0]?.value ?? null), { immediate: true });
watch([kind, imageId], () => (markerClass.value = null));

const source = computed((): MapSource | null => {
  if (kind.value === 'table') {
    const { x, y, z, value } = columns;
    if (!table.value || x === null || value === null) return null;
    const axes = y === null ? [x] : z === null ? [x, y] : [x, y, z];
    return { kind: 'table', imageId: imageId.value, table: table.value, columns: { axes, value, noisy: noisy.value } };
  }
  if (imageId.value === null) return null;
  return kind.value === 'size'
    ? { kind: 'particles', imageId: imageId.value, measure: measure.value }
    : { kind: 'review', imageId: imageId.value, target: targetOf(kind.value), markerClass: markerClass.value };
});
watch(source, (now) => emit('change', now), { immediate: true });
</script>

<template>
  <SelectField v-model="kind" label="Data" :choices="KINDS" />
  <template v-if="kind === 'table'">
    <TableInput v-model="table" :placeholder="'x,y,value\n0,0,1.2\n10,0,1.9'" />
    <div v-if="table" class="columns">
      <ColumnSelect v-model="columns.x" label="x" :table :prefer="['x']" />
      <ColumnSelect v-model="columns.y" label="y" none="None" :table :prefer="['y']" />
      <ColumnSelect v-model="columns.value" label="Value" :table :prefer="['value']" />
      <ColumnSelect v-if="columns.y !== null" v-model="columns.z" label="z" none="None" :table :prefer="['z']" />
    </div>
    <SelectField
      v-if="images.length > 0"
      v-model="imageId"
      label="Lies over"
      :choices="imageChoices"
      :help="imageId ? 'Places are in pixels, unless their headings name a unit, as in x (µm).' : undefined"
    />
    <label class="row"><input v-model="noisy" type="checkbox" />The values are noisy: smooth them</label>
  </template>
  <p v-else-if="images.length === 0" class="note">{{ KINDS.find(({ value }) => value === kind)?.needs }}</p>
  <template v-else>
    <SelectField v-model="imageId" label="From image" :choices="imageChoices" />
    <SelectField v-if="kind === 'size'" v-model="measure" label="Measurement" :choices="MEASURES" />
    <SelectField
      v-else-if="classes.length > 1"
      v-model="markerClass"
      label="Marker class"
      :choices="[{ value: null, label: 'All together' }, ...classes.map((label, value) => ({ value, label }))]"
    />
  </template>
</template>

<style scoped>
.columns {
  display: grid;
  grid-template-columns: 1fr 1fr;
  gap: 8px;
}
</style>
