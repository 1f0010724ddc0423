<script setup lang="ts">
import { computed, reactive, watch } from 'vue';
import { methodRequestSchema, type Drift, type MethodRequest } from '../../src-core/interpolation/method.ts';
import NumberField from '../ui/NumberField.vue';
import SelectField from '../ui/SelectField.vue';

/** Null while the form is incomplete. */
const emit = defineEmits<{ change: [request: MethodRequest | null] }>();

const FAMILIES = [
  { value: 'automatic', label: 'Automatic', help: 'Kriging, with the variogram that best predicts points left out.' },
  { value: 'kriging', label: 'Kriging', help: 'The only method that gives a standard error.' },
  { value: 'idw', label: 'Inverse distance', help: 'Weights 1 / d^p. It passes through every value, noise included.' },
  { value: 'rbf', label: 'Radial basis', help: '(d² + R²)^(p/2). It passes through every value, noise included.' },
  {
    value: 'power',
    label: 'Power of distance',
    help: '(d² + δ²)^(q/2). It passes through every value, noise included.',
  },
  { value: 'basis', label: 'Basis of functions', help: 'With fewer functions than points, a least-squares surface.' },
] as const;
const MODELS = [
  { value: null, label: 'The best of the four' },
  { value: 'spherical', label: 'Spherical' },
  { value: 'exponential', label: 'Exponential' },
  { value: 'gaussian', label: 'Gaussian' },
  { value: 'power', label: 'Power' },
] as const;
const DRIFTS = [
  { value: null, label: 'The usual for the method' },
  { value: 'none', label: 'None' },
  { value: 'constant', label: 'Constant' },
  { value: 'linear', label: 'Linear' },
  { value: 'quadratic', label: 'Quadratic' },
  { value: 'fitted', label: 'My own terms, fitted' },
  { value: 'known', label: 'Known' },
] as const;

const form = reactive(methodRequestSchema.parse({}));
const variogram = reactive<Record<'nugget' | 'partialSill' | 'range', number | null>>({
  nugget: null,
  partialSill: null,
  range: null,
});
const typed = reactive({ drift: null as Drift['kind'] | null, expression: '', basis: '' });
const hasParameters = computed(() => form.family === 'kriging' && form.model !== null);
const hasExpression = computed(() => typed.drift === 'fitted' || typed.drift === 'known');
watch(
  () => form.family,
  () => Object.assign(form, { model: null, exponent: null, smoothing: null }),
);

const outcome = computed((): { request: MethodRequest | null; problem?: string } => {
  const given = hasParameters.value && Object.values(variogram).some((value) => value !== null);
  if (given && (variogram.partialSill === null || variogram.range === null)) {
    return { request: null, problem: 'Give both the partial sill and the range, or leave all three empty.' };
  }
  const { data, error } = methodRequestSchema.safeParse({
    ...form,
    parameters: given ? { ...variogram, nugget: variogram.nugget ?? 0 } : null,
    basis: (form.family === 'basis' && typed.basis.trim()) || null,
    drift: typed.drift && { kind: typed.drift, expression: typed.expression },
  });
  return { request: data ?? null, problem: error?.issues[0].message };
});
watch(outcome, ({ request }) => emit('change', request), { immediate: true });
</script>

<template>
  <SelectField
    v-model="form.family"
    label="Method"
    :choices="FAMILIES"
    :help="FAMILIES.find(({ value }) => value === form.family)?.help"
  />
  <SelectField v-if="form.family === 'kriging'" v-model="form.model" label="Variogram" :choices="MODELS" />
  <template v-if="hasParameters">
    <div class="row bottom">
      <NumberField v-model="variogram.nugget" label="Nugget" placeholder="Fitted" />
      <NumberField
        v-model="variogram.partialSill"
        :label="form.model === 'power' ? 'Slope' : 'Partial sill'"
        placeholder="Fitted"
      />
      <NumberField
        v-model="variogram.range"
        :label="form.model === 'power' ? 'Exponent' : 'Range'"
        placeholder="Fitted"
      />
    </div>
    <p class="hint">In the units of the variogram's plot.</p>
  </template>
  <div v-if="['idw', 'rbf', 'power'].includes(form.family)" class="row bottom">
    <NumberField
      v-model="form.exponent"
      class="grow"
      label="Exponent"
      :placeholder="form.family === 'idw' ? '2' : form.family === 'rbf' ? '1' : '1.5'"
    />
    <NumberField
      v-if="form.family !== 'idw'"
      v-model="form.smoothing"
      class="grow"
      label="Smoothing distance"
      :placeholder="form.family === 'rbf' ? 'The spacing' : '0'"
    />
  </div>
  <label v-if="form.family === 'basis'" class="field">
    <span>Functions</span>
    <input v-model="typed.basis" spellcheck="false" placeholder="A polynomial; or such as 1, x, y, sqrt(x*y)" />
  </label>
  <details>
    <summary>More options</summary>
    <div class="stack tight">
      <SelectField v-model="typed.drift" label="Drift" :choices="DRIFTS" />
      <label v-if="hasExpression" class="field">
        <span>Drift expression</span>
        <input
          v-model="typed.expression"
          spellcheck="false"
          :placeholder="typed.drift === 'known' ? '2 + 0.1x' : '1, x + 2y, exp(-x/50)'"
        />
      </label>
      <div class="row bottom">
        <NumberField v-model="form.neighbours" label="Neighbours" placeholder="Automatic" />
        <slot />
      </div>
      <label class="row"><input v-model="form.positiveWeights" type="checkbox" />Drop negative weights</label>
    </div>
  </details>
  <p v-if="outcome.problem" class="warning" role="status">{{ outcome.problem }}</p>
</template>
