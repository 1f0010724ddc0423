<script setup lang="ts">
import { computed } from 'vue';
import type { PlanView } from '../../src-core/contract/sections.ts';
import type { ImageView } from '../../src-core/project/view.ts';
import { usePages } from '../app/pages.ts';
import { useMeasure } from '../measure/measure.ts';
import { useSections } from './sections.ts';

const { plan } = defineProps<{ plan: PlanView }>();
const [sections, measure, pages] = [useSections(), useMeasure(), usePages()];
const sampled = computed(() =>
  plan.sections.flatMap(({ name, slab }) => {
    const image = sections.imageOf(slab?.imageId);
    return image ? [{ name, image }] : [];
  }),
);

function outline(image: ImageView): void {
  measure.select(image);
  [measure.step, pages.name] = ['Region', 'Measure'];
}
</script>

<template>
  <p class="muted">
    Outline the structure on each as its region. The series should hold only the sections that show it.
  </p>
  <div role="group" aria-label="Sampled sections">
    <button v-for="{ name, image } in sampled" :key="name" class="item" @click="outline(image)">
      <span class="grow truncate">Outline {{ name }}</span>
      <span v-if="image.region.outlines.length > 0" class="badge good">outlined</span>
      <span v-else class="badge caution">to do</span>
    </button>
  </div>
</template>
