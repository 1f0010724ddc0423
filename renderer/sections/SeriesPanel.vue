<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import { sectionsApi, type SpecimenSections } from '../../src-core/contract/sections.ts';
import { messageOf } from '../../src-core/errors.ts';
import { sectionNumbers } from '../../src-core/sections/choose-sections.ts';
import { commonestStep, listNames } from '../../src-core/sections/gaps.ts';
import { seriesSchema, type Series } from '../../src-core/sections/records.ts';
import { parseInput } from '../../src-core/validation.ts';
import { useWorkspace } from '../app/workspace.ts';
import NumberField from '../ui/NumberField.vue';
import SelectField from '../ui/SelectField.vue';
import { useSections } from './sections.ts';
import { seriesRows } from './series-rows.ts';
import SeriesTable from './SeriesTable.vue';
import { useSeriesPlanes } from './use-series-planes.ts';

const { view } = defineProps<{ view: SpecimenSections }>();
const workspace = useWorkspace();
const sections = useSections();
const { series: saved, specimenId } = view;
const SEPARATE = 'images';

const stacks = computed(() => sections.images.filter(({ info }) => info.zSlices > 1));
const sources = computed(() => [
  ...stacks.value.map(({ id, name }) => ({ value: id, label: `The slices of ${name}` })),
  { value: SEPARATE, label: 'One image for each section' },
]);
const firstSource = saved?.kind === 'stack' ? saved.imageId : !saved && stacks.value.length === 1 && stacks.value[0].id;
const source = ref(sources.value.find(({ value }) => value === firstSource)?.value ?? SEPARATE);

const rows = ref(seriesRows(sections.images, saved, Boolean(workspace.project?.blind)));
const numbered = computed(() =>
  rows.value.flatMap(({ imageId, number, top, bottom }) =>
    number === ''
      ? []
      : [{ imageId, number, top: top === '' ? null : top - 1, bottom: bottom === '' ? null : bottom - 1 }],
  ),
);
const thick = computed(
  () =>
    source.value === SEPARATE &&
    numbered.value.length > 0 &&
    numbered.value.every(({ imageId }) => stacks.value.some(({ id }) => id === imageId)),
);

const stepInFile = (): number | null => (sections.imageOf(source.value) ?? stacks.value.at(0))?.info.zStepUm ?? null;
const step = ref(saved?.step ?? stepInFile());
watch(source, () => (step.value = stepInFile()));
const cutThickness = ref(saved?.kind === 'images' ? saved.cutThickness : null);

/** Sections imaged in pairs, such as 1, 2, 11, 12, have the interval of their first members. */
function guessInterval(): number {
  const numbers = numbered.value.map(({ number }) => number);
  const paired =
    numbers.length > 3 && numbers.every((number, i) => i === 0 || (number - numbers[i - 1] === 1) === (i % 2 === 1));
  return commonestStep(paired ? numbers.filter((_, i) => i % 2 === 0) : numbers);
}
const interval = ref<number | null>(saved?.kind === 'images' ? saved.interval : guessInterval());

function readForm(): Series {
  const { value: imageId } = source;
  const form =
    imageId === SEPARATE
      ? {
          kind: 'images',
          cutThickness: cutThickness.value,
          interval: interval.value,
          step: thick.value ? (step.value ?? NaN) : null,
          sections: numbered.value.toSorted((a, b) => a.number - b.number),
        }
      : { kind: 'stack', imageId, step: step.value };
  return parseInput(seriesSchema, { specimenId, ...form }, 'The series');
}

const gapNote = computed(() => {
  if (source.value !== SEPARATE || !interval.value || interval.value < 1 || numbered.value.length === 0) return null;
  try {
    const expected = sectionNumbers({ sections: numbered.value, interval: interval.value });
    const missing = expected.filter((wanted) => !numbered.value.some(({ number }) => number === wanted));
    return missing.length > 0 ? `The series has a gap: no image of section ${listNames(missing)}.` : null;
  } catch (error) {
    return messageOf(error);
  }
});

/** A thick section that is picked in the table is focused through, to find its top and bottom. */
const picked = ref<string | null>(null);
useSeriesPlanes(() => {
  const imageId = source.value === SEPARATE ? thick.value && (picked.value ?? numbered.value[0].imageId) : source.value;
  return imageId ? { kind: 'stack', imageId } : { kind: 'images', sections: numbered.value };
});

function pick(imageId: string): void {
  picked.value = imageId;
  const at = sections.planes.findIndex((plane) => plane.imageId === imageId);
  if (!thick.value && at >= 0) sections.focus = at;
}

async function save(): Promise<void> {
  await workspace.act(sectionsApi.setSeries, readForm());
  sections.task = 'volume';
}
</script>

<template>
  <form class="stack" novalidate @submit.prevent="save">
    <SelectField v-model="source" label="The sections are" :choices="sources" />
    <template v-if="source === SEPARATE">
      <NumberField
        v-model="cutThickness"
        label="Cut thickness"
        unit="µm"
        help="The microtome's advance, before any shrinkage."
      />
      <NumberField
        v-model="interval"
        label="Section interval"
        help="6 if every sixth section was imaged. For a physical disector, add the section after each."
      />
    </template>
    <NumberField
      v-if="source !== SEPARATE || thick"
      v-model="step"
      label="Distance between slices"
      unit="µm"
      :help="stepInFile() ? 'As the file gives it, unless you change it.' : 'The file does not give it.'"
    />
    <p v-if="gapNote" class="warning" role="status">{{ gapNote }}</p>
    <SeriesTable v-if="source === SEPARATE" v-model="rows" :thick @pick="pick" />
    <p v-if="view.samples.length > 0" class="hint">
      Correcting a distance keeps the samples that were drawn. Changing the sections sets them aside.
    </p>
    <button class="primary">Use this series</button>
  </form>
</template>
