<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import { usePages } from '../app/pages.ts';
import { useWorkspace } from '../app/workspace.ts';
import ResultCard from '../results/ResultCard.vue';
import EmptyState from '../ui/EmptyState.vue';
import SegmentedChoice from '../ui/SegmentedChoice.vue';
import SelectField from '../ui/SelectField.vue';
import SidePanelLayout from '../ui/SidePanelLayout.vue';
import { useViewer } from '../viewer/viewer.ts';
import FocusViewer from './FocusViewer.vue';
import SamplePanel from './SamplePanel.vue';
import { useSections, type Task } from './sections.ts';
import SeriesPanel from './SeriesPanel.vue';
import TablePanel from './TablePanel.vue';

const workspace = useWorkspace();
const sections = useSections();
const pages = usePages();
const viewer = useViewer();
const TASKS: { value: Task; label: string }[] = [
  { value: 'series', label: 'Series' },
  { value: 'volume', label: 'Volume' },
  { value: 'number', label: 'Number' },
  { value: 'table', label: 'From a table' },
];

const sampleIsDone = ref(false);
const quantity = computed(() => (sections.task === 'volume' || sections.task === 'number' ? sections.task : null));
const showsResults = computed(() => sections.task === 'table' || (quantity.value !== null && sampleIsDone.value));
const results = computed(() => {
  const prefix = `sections/${sections.specimen?.id}/${quantity.value ?? ''}`;
  return workspace.results.filter(({ key }) => key.startsWith(prefix)).sort((a, b) => b.event - a.event);
});
watch(
  () => sections.specimen?.id,
  () => viewer.show(null),
  { immediate: true },
);
</script>

<template>
  <SidePanelLayout title="Sections">
    <div v-if="showsResults && results.length > 0" class="document" tabindex="0" role="region" aria-label="Results">
      <ResultCard
        v-for="result in results"
        :key="result.id"
        :result
        :title="`${result.title}, ${sections.specimen?.name}`"
        removable
      />
    </div>
    <EmptyState v-else-if="showsResults && workspace.project?.blind" title="Results are hidden">
      They are stored, and will show when the project is unblinded.
    </EmptyState>
    <EmptyState v-else-if="sections.task === 'table'" title="Enter counts made elsewhere">
      Type, paste or open a table with a row for each section. Areas or point counts give a volume, and disector counts
      a total number.
    </EmptyState>
    <EmptyState v-else-if="showsResults" title="There is no result yet"
      >The panel says what the sample still needs.</EmptyState
    >
    <FocusViewer v-else-if="sections.imageOf(sections.plane?.imageId)" />
    <EmptyState v-else title="Add a stack, or the images of a series">
      The volume of a specimen and its number of particles come from a sample of its sections. Add its images on the
      Measure page, or enter counts made elsewhere.
      <template #actions>
        <button class="primary" @click="pages.name = 'Measure'">Go to Measure</button>
        <button @click="sections.task = 'table'">Enter a table</button>
      </template>
    </EmptyState>

    <template #panel>
      <SelectField
        v-if="sections.specimen"
        label="Specimen"
        :model-value="sections.specimen.id"
        :choices="workspace.specimens.map(({ id, name }) => ({ value: id, label: name }))"
        @update:model-value="sections.chosenId = $event"
      />
      <SegmentedChoice v-model="sections.task" label="Task" :choices="TASKS" />
      <TablePanel v-if="sections.task === 'table'" />
      <p v-else-if="sections.error" class="warning">{{ sections.error }}</p>
      <p v-else-if="sections.images.length === 0" class="muted">There are no images to work on yet.</p>
      <template v-else-if="sections.view">
        <SeriesPanel v-if="quantity === null" :key="sections.view.specimenId" :view="sections.view" />
        <SamplePanel
          v-else-if="sections.view.series"
          :key="`${sections.view.specimenId} ${quantity}`"
          :series="sections.view.series"
          :samples="sections.view.samples.filter(({ design }) => design.quantity === quantity)"
          :quantity
          @done="sampleIsDone = $event"
        />
        <template v-else>
          <p class="muted">First say which sections this specimen has, and how far apart they are.</p>
          <button class="primary" @click="sections.task = 'series'">Set the series</button>
        </template>
      </template>
    </template>
  </SidePanelLayout>
</template>
