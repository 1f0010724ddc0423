<script setup lang="ts">
import { computed } from 'vue';
import { findProbe } from '../../src-core/features.ts';
import type { ReviewProgress } from '../../src-core/project/records.ts';
import type { ImageView, SurveyView } from '../../src-core/project/view.ts';
import { sceneArea } from '../../src-core/survey/probe.ts';
import { TARGETS } from '../../src-core/survey/targets.ts';
import { formatPercent, formatQuantity } from '../../src-core/units/format.ts';
import { unitToPower } from '../../src-core/units/scale.ts';
import { useMeasure } from '../measure/measure.ts';

const { image, survey, progress } = defineProps<{ image: ImageView; survey: SurveyView; progress: ReviewProgress }>();
const measure = useMeasure();
const quantity = computed(() => TARGETS[survey.target][survey.target === 'phase' ? 'density' : 'quantity']);

/** As if the fields still to come needed the same corrections as those accepted. */
const estimate = computed(() => {
  const detected = survey.shapes === null ? 0 : (measure.measurement?.detected?.total ?? 0);
  const correction = (progress.netCorrection * survey.fieldCount) / progress.accepted;
  const total = detected + correction * findProbe(survey.probe).amountPerMark(survey.currentDesign);
  if (survey.target === 'phase') return formatPercent(total / sceneArea(image.scene), 3);
  return formatQuantity(total, unitToPower(image.scene.scale.unit, TARGETS[survey.target].dimension));
});
</script>

<template>
  <p class="row">
    <span class="muted grow"
      >{{ quantity }}{{ progress.accepted < survey.fieldCount ? ' so far (provisional)' : '' }}</span
    >
    <b>{{ progress.accepted > 0 ? estimate : '–' }}</b>
  </p>
</template>
