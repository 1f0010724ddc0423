<script setup lang="ts">
import { computed, ref } from 'vue';
import { findProbe } from '../../src-core/features.ts';
import type { ImageView } from '../../src-core/project/view.ts';
import { formatCount } from '../../src-core/units/format.ts';
import { useMeasure } from '../measure/measure.ts';
import NextStep from '../measure/NextStep.vue';
import TargetChoice from '../measure/TargetChoice.vue';
import { useGrid } from '../review/use-grid.ts';
import { useDetectionLayer } from '../viewer/layers.ts';
import { useLayer } from '../viewer/viewer.ts';
import GridPlanner from './GridPlanner.vue';

defineProps<{ image: ImageView }>();
const measure = useMeasure();
const redrawing = ref(false);

const probe = computed(() => measure.survey && findProbe(measure.survey.probe));
const grid = useGrid(() => measure.survey);

useDetectionLayer(() => (measure.survey?.shapes === null ? null : measure.detection));
useLayer(() => grid.value?.fields.flatMap((field) => probe.value?.guides(field) ?? []) ?? []);
</script>

<template>
  <TargetChoice />
  <p v-if="measure.measurement?.survey?.outdated" class="warning">{{ measure.measurement.survey.outdated }}</p>
  <template v-if="measure.survey && probe">
    <div class="note" role="status">
      <b>{{ formatCount(measure.survey.fieldCount, probe.fieldNoun) }} to review</b>
      <p>{{ probe.describe(measure.survey.currentDesign, image.scene.scale.unit) }}.</p>
      <p>Placed at random, from seed {{ measure.survey.seed }}.</p>
    </div>
    <button v-if="!redrawing" @click="redrawing = true">Plan another grid</button>
    <p v-else class="warning">
      Every grid stays on record, and the report says how many were drawn. Drawing again because of the result would
      bias it.
    </p>
  </template>
  <GridPlanner v-if="!measure.survey || redrawing" :key="measure.target" :image @drawn="redrawing = false" />
  <NextStep v-else to="Review" ready />
</template>
