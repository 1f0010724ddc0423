<script setup lang="ts">
import { computed, ref } from 'vue';
import { curvesApi } from '../../src-core/contract/curves.ts';
import {
  describeTestCurve,
  exponentialSumPath,
  parseExponents,
  withoutCommonFactor,
} from '../../src-core/curves/exponential-sum.ts';
import { messageOf } from '../../src-core/errors.ts';
import { formatNumber } from '../../src-core/units/format.ts';
import { useWorkspace } from '../app/workspace.ts';
import { useMeasure } from '../measure/measure.ts';
import ModalDialog from '../ui/ModalDialog.vue';

const emit = defineEmits<{ close: [] }>();
const workspace = useWorkspace();
const measure = useMeasure();
const text = ref('1, 3, 4, 11');
const PREVIEW_VERTICES_PER_TURN = 60;

const curve = computed(() => {
  try {
    const exponents = withoutCommonFactor(parseExponents(text.value));
    const points = exponentialSumPath(exponents, PREVIEW_VERTICES_PER_TURN).join(' ');
    const reach = 1.05 * exponents.length;
    return { ...describeTestCurve(exponents), points, view: [-reach, -reach, 2 * reach, 2 * reach].join(' ') };
  } catch (error) {
    return messageOf(error);
  }
});

async function add(): Promise<void> {
  const { imageId } = await workspace.act(curvesApi.addPracticeImage, { exponents: text.value }, 'Drawing the curve');
  const added = workspace.images.find(({ id }) => id === imageId);
  emit('close');
  if (added) measure.select(added);
}
</script>

<template>
  <ModalDialog title="Test curve" @close="emit('close')">
    <p class="muted">
      A sum of circular motions, each making a whole number of turns. Its length is known exactly, so you can check your
      own estimate.
    </p>
    <label class="field">Turns<input v-model="text" spellcheck="false" /></label>
    <p v-if="typeof curve === 'string'" class="warning" role="status">{{ curve }}</p>
    <template v-else>
      <svg :viewBox="curve.view" role="img" aria-label="The test curve"><polyline :points="curve.points" /></svg>
      <dl class="facts">
        <dt>Exact length</dt>
        <dd>{{ formatNumber(curve.length, 6) }} µm</dd>
        <dt>Symmetry group</dt>
        <dd>{{ curve.symmetry }}</dd>
      </dl>
    </template>
    <template #actions>
      <button class="primary" :disabled="typeof curve === 'string'" @click="add">Add as a practice image</button>
    </template>
  </ModalDialog>
</template>

<style scoped>
svg {
  height: 280px;
}

polyline {
  fill: none;
  stroke: var(--accent);
  stroke-width: 1.5;
  vector-effect: non-scaling-stroke;
}
</style>
