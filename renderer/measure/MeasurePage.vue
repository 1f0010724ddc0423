<script setup lang="ts">
import { computed } from 'vue';
import { useShortcuts } from '../app/shortcuts.ts';
import { useWorkspace } from '../app/workspace.ts';
import AddImageButtons from '../images/AddImageButtons.vue';
import ImageList from '../images/ImageList.vue';
import EmptyState from '../ui/EmptyState.vue';
import SidePanelLayout from '../ui/SidePanelLayout.vue';
import ImageViewer from '../viewer/ImageViewer.vue';
import { useRegionLayer } from '../viewer/layers.ts';
import { useMeasure } from './measure.ts';
import { STEPS } from './steps.ts';

const workspace = useWorkspace();
const measure = useMeasure();
const step = computed(() => STEPS.find(({ name }) => name === measure.step) ?? STEPS[0]);
const stepProps = computed(() => (step.value.wholeProject ? {} : { image: measure.image }));
const isLocked = computed(() =>
  workspace.project?.signOffs.some(({ specimenId }) => specimenId === measure.image?.specimenId),
);

useRegionLayer(() => measure.image?.scene.space ?? null);
useShortcuts([
  {
    keys: STEPS.map((_, i) => `Alt+${i + 1}`),
    label: 'Go to a step',
    run: (key) => (measure.step = STEPS[Number(key.at(-1)) - 1].name),
  },
]);
</script>

<template>
  <div class="page">
    <ImageList class="images" />
    <nav class="row steps" aria-label="Steps">
      <button
        v-for="({ name }, i) in STEPS"
        :key="name"
        class="quiet"
        :aria-current="name === measure.step ? 'step' : undefined"
        @click="measure.step = name"
      >
        <span class="number" aria-hidden="true">{{ i + 1 }}</span>{{ name }}
      </button>
    </nav>
    <EmptyState v-if="step.revealing && workspace.project?.blind" title="Hidden in blind mode">
      When all the reviews are done, unblind on the Project page to see the results.
    </EmptyState>
    <SidePanelLayout v-else-if="measure.image || step.wholeProject" :title="step.name">
      <component :is="step.content" v-if="step.content" v-bind="stepProps" />
      <ImageViewer v-else-if="measure.image" :key="measure.image.id" :image="measure.image" />
      <template #panel>
        <p v-if="isLocked && !step.content" class="warning">
          This specimen is signed off, so nothing in it can be changed.
        </p>
        <component :is="step.panel" :key="`${step.name} ${measure.image?.id}`" v-bind="stepProps" />
      </template>
    </SidePanelLayout>
    <EmptyState v-else title="Add your images">
      Crofton reads TIFF, PNG, JPEG and many microscope formats. The files stay where they are, and are never changed.
      Each folder that you add becomes a specimen.
      <template #actions><AddImageButtons primary /></template>
    </EmptyState>
  </div>
</template>

<style scoped>
.page {
  display: grid;
  grid-template: auto minmax(0, 1fr) / 232px minmax(0, 1fr);
}

.images {
  grid-row: span 2;
}

.steps {
  gap: 2px;
  padding: 5px 8px;
  border-bottom: 1px solid var(--line);
  background: var(--surface);
}

.number {
  width: 18px;
  border-radius: 50%;
  background: var(--surface-hover);
  font-size: 11px;
  line-height: 18px;
}

[aria-current] .number {
  background: var(--accent);
  color: var(--accent-ink);
}
</style>
