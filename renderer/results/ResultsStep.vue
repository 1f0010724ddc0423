<script setup lang="ts">
import { computed } from 'vue';
import { resultText } from '../../src-core/estimators/result-text.ts';
import type { ImageView } from '../../src-core/project/view.ts';
import { TARGETS } from '../../src-core/survey/targets.ts';
import { useWorkspace } from '../app/workspace.ts';
import { useMeasure } from '../measure/measure.ts';
import NextStep from '../measure/NextStep.vue';
import TargetChoice from '../measure/TargetChoice.vue';
import OverFields from '../phase/OverFields.vue';

defineProps<{ image: ImageView }>();
const workspace = useWorkspace();
const measure = useMeasure();

const specimens = computed(() =>
  workspace.specimens.flatMap((specimen) => {
    const result = workspace.results.find(
      ({ specimenId, target }) => specimenId === specimen.id && target === measure.target,
    );
    const first = workspace.images.find(({ specimenId }) => specimenId === specimen.id);
    const lines = result?.headlines.slice(0, 2).map((headline) => resultText(headline.result));
    return first && result ? [{ specimen, first, stale: result.stale, lines }] : [];
  }),
);
</script>

<template>
  <TargetChoice />
  <h3>{{ TARGETS[measure.target].quantity }} and {{ TARGETS[measure.target].density.toLowerCase() }}, by specimen</h3>
  <p v-if="specimens.length === 0" class="muted">A specimen is listed here once one of its images has been reviewed.</p>
  <button
    v-for="{ specimen, first, stale, lines } in specimens"
    :key="specimen.id"
    class="item specimen"
    :aria-current="specimen.id === image.specimenId || undefined"
    @click="measure.select(first)"
  >
    <b class="truncate">{{ specimen.name }} <span v-if="stale" class="badge caution">stale</span></b>
    <span v-for="({ estimate, interval }, i) in lines" :key="i"
      >{{ estimate }} <span class="hint">({{ interval }})</span></span
    >
  </button>
  <OverFields v-if="measure.target === 'phase'" :specimen-id="image.specimenId" />
  <NextStep to="Report" ready />
</template>

<style scoped>
.specimen {
  flex-direction: column;
  align-items: stretch;
  gap: 0;
  padding: 6px 10px;
}
</style>
