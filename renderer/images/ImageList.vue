<script setup lang="ts">
import { computed } from 'vue';
import type { ImageView } from '../../src-core/project/view.ts';
import { useShortcuts } from '../app/shortcuts.ts';
import { useWorkspace } from '../app/workspace.ts';
import { useMeasure } from '../measure/measure.ts';
import AddImageButtons from './AddImageButtons.vue';

const workspace = useWorkspace();
const measure = useMeasure();

const groups = computed(() => {
  const bySpecimen = Map.groupBy(workspace.images, ({ specimenId }) => specimenId);
  return workspace.specimens
    .map((specimen) => ({ specimen, images: bySpecimen.get(specimen.id) ?? [] }))
    .filter(({ images }) => images.length > 0);
});

function statusOf({ measurements, missing }: ImageView): { text: string; tone: string } | null {
  if (missing) return { text: 'missing', tone: 'caution' };
  const { survey, detection } =
    measurements.find(({ target }) => target === measure.target) ?? measurements.at(0) ?? {};
  if (!survey || survey.outdated) return detection ? { text: 'detected', tone: '' } : null;
  const { accepted } = measure.liveProgress?.surveyId === survey.id ? measure.liveProgress : survey.progress;
  return accepted === survey.fieldCount
    ? { text: 'reviewed', tone: 'good' }
    : { text: `${accepted}/${survey.fieldCount}`, tone: 'caution' };
}

function stepThrough(by: number): void {
  const listed = groups.value.flatMap(({ images }) => images);
  const next = listed[listed.findIndex(({ id }) => id === measure.image?.id) + by];
  if (next) measure.select(next);
}

useShortcuts([
  { keys: ['N'], label: 'Next image', run: () => stepThrough(1) },
  { keys: ['P'], label: 'Previous image', run: () => stepThrough(-1) },
]);
</script>

<template>
  <nav class="list" aria-label="Images">
    <div class="row add"><AddImageButtons /></div>
    <div class="stack groups">
      <p v-if="groups.length === 0" class="hint">Your specimens and their images will be listed here.</p>
      <section v-for="{ specimen, images } in groups" :key="specimen.id">
        <h2 class="truncate" :title="specimen.name">
          {{ specimen.name }} <span class="muted">{{ specimen.group }}</span>
        </h2>
        <button
          v-for="image in images"
          :key="image.id"
          class="item"
          :title="image.name"
          :aria-current="image.id === measure.image?.id || undefined"
          @click="measure.select(image)"
        >
          <span class="grow truncate">{{ image.name }}</span>
          <span v-if="statusOf(image)" class="badge" :class="statusOf(image)?.tone">{{ statusOf(image)?.text }}</span>
        </button>
      </section>
    </div>
  </nav>
</template>

<style scoped>
.list {
  display: grid;
  grid-template: auto minmax(0, 1fr) / minmax(0, 1fr);
  border-right: 1px solid var(--line);
  background: var(--surface);
}

.add {
  gap: 6px;
  padding: 5px 8px;
  border-bottom: 1px solid var(--line);
  white-space: nowrap;
}

.add :deep(button) {
  padding: 0 8px;
}

.groups {
  padding: 10px 8px;
  overflow-y: auto;
}

h2 {
  padding: 0 4px 2px;
  font-size: 12px;
}

h2 span {
  font-weight: 400;
}

.item {
  padding-right: 6px;
}
</style>
