<script setup lang="ts">
import type { ImageView } from '../../src-core/project/view.ts';
import ReferenceReview from '../annotations/ReferenceReview.vue';
import { useMeasure } from '../measure/measure.ts';
import NextStep from '../measure/NextStep.vue';
import ReviewPanel from './ReviewPanel.vue';
import { useGrid } from './use-grid.ts';

defineProps<{ image: ImageView }>();
const measure = useMeasure();
const grid = useGrid(() => measure.survey);
</script>

<template>
  <template v-if="measure.survey">
    <p v-if="measure.survey.fieldCount === 0" class="warning">
      The grid missed the region, so there is nothing to review.
    </p>
    <ReviewPanel v-else-if="grid" :key="grid.surveyId" :image :survey="measure.survey" :grid />
    <ReferenceReview :survey="measure.survey" />
    <NextStep to="Results" :ready="measure.survey.progress.accepted === measure.survey.fieldCount" />
  </template>
  <template v-else>
    <p class="muted">{{ measure.measurement?.survey?.outdated ?? 'There is no grid on this image yet.' }}</p>
    <button class="primary" @click="measure.step = 'Sample'">Draw a grid</button>
  </template>
</template>
