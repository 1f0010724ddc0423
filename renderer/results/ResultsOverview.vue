<script setup lang="ts">
import { computed } from 'vue';
import { precisionVerdict } from '../../src-core/estimators/result-text.ts';
import type { ImageView, ResultView } from '../../src-core/project/view.ts';
import { useWorkspace } from '../app/workspace.ts';
import { useMeasure } from '../measure/measure.ts';
import EmptyState from '../ui/EmptyState.vue';
import ResultCard from './ResultCard.vue';

const { image } = defineProps<{ image: ImageView }>();
const workspace = useWorkspace();
const measure = useMeasure();

const isOfTarget = ({ target }: ResultView): boolean => target === null || target === measure.target;
const ofImage = computed(() => workspace.results.filter((result) => result.imageId === image.id && isOfTarget(result)));
const hasSiblings = computed(() =>
  workspace.images.some(({ id, specimenId }) => specimenId === image.specimenId && id !== image.id),
);
/** The pooled result of a specimen with one image only repeats that image's. */
const ofSpecimen = computed(() =>
  workspace.results
    .filter(isOfTarget)
    .filter(
      ({ specimenId, imageId, target }) =>
        specimenId === image.specimenId && !imageId && (hasSiblings.value || !target),
    ),
);
const specimenName = computed(() => workspace.specimens.find(({ id }) => id === image.specimenId)?.name);

function verdictOn({ surveyId, headlines }: ResultView): string | null {
  const survey = image.measurements.find((entry) => entry.survey?.id === surveyId)?.survey;
  return survey ? precisionVerdict(headlines[0].result, survey.wantedCe) : null;
}
</script>

<template>
  <div class="document" tabindex="0" role="region" aria-label="Results of this image">
    <ResultCard v-for="result in ofImage" :key="result.id" :result :title="`${result.title}: ${image.name}`">
      <p v-if="verdictOn(result)" class="note">{{ verdictOn(result) }}</p>
    </ResultCard>
    <ResultCard v-for="result in ofSpecimen" :key="result.id" :result :title="`${specimenName}: ${result.title}`" />
    <EmptyState
      v-if="ofImage.length + ofSpecimen.length === 0"
      :title="`No results for ${measure.target} in this image yet`"
    >
      A result appears once every field of a grid has been reviewed.
      <template #actions>
        <button class="primary" @click="measure.step = measure.survey ? 'Review' : 'Detect'">
          Go to {{ measure.survey ? 'Review' : 'Detect' }}
        </button>
      </template>
    </EmptyState>
  </div>
</template>
