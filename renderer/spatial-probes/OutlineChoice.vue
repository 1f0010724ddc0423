<script setup lang="ts">
import { computed } from 'vue';
import type { ImageView } from '../../src-core/project/view.ts';
import { TARGETS, type Target } from '../../src-core/survey/targets.ts';
import SelectField from '../ui/SelectField.vue';
import { useDetectionLayer } from '../viewer/layers.ts';

const { image, targets } = defineProps<{ image: ImageView; targets: readonly Target[] }>();
const chosen = defineModel<Target | null>({ required: true });

const detected = computed(() =>
  image.measurements.filter(({ target, detection }) => detection && targets.includes(target)),
);
const choices = computed(() => [
  { value: null, label: 'None: click every mark' },
  ...detected.value.map(({ target }) => ({
    value: target,
    label: `The detected ${TARGETS[target].label.toLowerCase()}`,
  })),
]);
chosen.value = detected.value.at(0)?.target ?? null;
useDetectionLayer(() => detected.value.find(({ target }) => target === chosen.value)?.detection ?? null);
</script>

<template>
  <SelectField
    v-model="chosen"
    label="First marks from"
    :help="choices.length > 1 ? undefined : 'A detection on the Measure page can place them for you to check.'"
    :choices
  />
</template>
