<script setup lang="ts">
import { computed, ref, shallowRef, watch } from 'vue';
import type { Settings } from '../../src-core/analysis/controls.ts';
import { surveysApi } from '../../src-core/contract/surveys.ts';
import { messageOf } from '../../src-core/errors.ts';
import { findProbe, PROBES } from '../../src-core/features.ts';
import { clamp } from '../../src-core/math/statistics.ts';
import type { ImageView } from '../../src-core/project/view.ts';
import { createRandom } from '../../src-core/random/generator.ts';
import { formatCount, formatNumber } from '../../src-core/units/format.ts';
import { parseInput } from '../../src-core/validation.ts';
import { useWorkspace } from '../app/workspace.ts';
import { mayOutdate, useMeasure } from '../measure/measure.ts';
import NumberField from '../ui/NumberField.vue';
import SelectField from '../ui/SelectField.vue';
import SettingsForm from '../ui/SettingsForm.vue';
import { useCoverageWarning, useProposal } from './use-proposal.ts';

const { image } = defineProps<{ image: ImageView }>();
const emit = defineEmits<{ drawn: [] }>();
const workspace = useWorkspace();
const measure = useMeasure();

const probes = PROBES.filter(({ target }) => target === measure.target).map(({ name, label }) => ({
  value: name,
  label,
}));
const probeName = ref(probes[0].value);
const probe = computed(() => findProbe(probeName.value));
const wantedPercent = ref<number | null>(5);
const wantedCe = computed(() => (wantedPercent.value && wantedPercent.value > 0 ? wantedPercent.value / 100 : null));
const ignoreDetection = ref(false);
const byHand = computed(() => ignoreDetection.value || !measure.detection);
const classNames = ref('');

const errorPercent = ref<number | null>(null);
const guess = ref<number | null>(null);

const wishes = computed(() => ({
  probe: probe.value,
  wantedCe: wantedCe.value ?? 0.05,
  byHand: byHand.value,
  errorRate: errorPercent.value === null ? null : clamp(errorPercent.value / 100, 0, 1),
  guess: guess.value && guess.value > 0 ? guess.value : null,
}));
const { proposal, automaticRate } = useProposal(() => ({ ...wishes.value, image }));

// A proposal that arrives late must not overwrite what the user has typed meanwhile.
const edited = shallowRef<Settings | null>(null);
watch([wishes, () => image.id], () => (edited.value = null));
const design = computed({
  get: () => edited.value ?? proposal.value.design,
  set(settings) {
    if (JSON.stringify(settings) !== JSON.stringify(design.value)) edited.value = settings;
  },
});

const coverageWarning = useCoverageWarning(() => ({
  imageId: image.id,
  probe: probeName.value,
  design: design.value,
  errorRate: byHand.value ? null : (wishes.value.errorRate ?? automaticRate.value),
}));

/** The number of placements is not folded away when the proposal has several. */
const controls = computed(() =>
  probe.value.controls.map((control) =>
    control.key === 'placements' && proposal.value.design.placements !== 1 ? { ...control, expert: false } : control,
  ),
);

/** A trial placement gives the effort. The real one is drawn by the backend. */
const plan = computed(() => {
  if (wantedPercent.value !== null && (wantedPercent.value <= 0 || wantedPercent.value >= 100))
    return { valid: false, text: 'The CE wanted must lie between 0 and 100%.' };
  try {
    const checked = parseInput(probe.value.design, design.value, 'The grid');
    const fields = probe.value.layFields(image.scene, checked, createRandom(0)).length;
    return {
      valid: true,
      text: `About ${formatCount(fields, probe.value.fieldNoun)}. ${probe.value.describe(checked, image.scene.scale.unit)}.`,
    };
  } catch (error) {
    return { valid: false, text: messageOf(error) };
  }
});

async function draw(): Promise<void> {
  if (!(await mayOutdate([measure.measurement], 'This'))) return;
  const classes = classNames.value
    .split(',')
    .map((name) => name.trim())
    .filter(Boolean);
  await workspace.act(surveysApi.draw, {
    imageId: image.id,
    probe: probeName.value,
    design: design.value,
    byHand: byHand.value,
    wantedCe: wantedCe.value,
    classes: classes.length > 0 ? classes : ['All'],
  });
  emit('drawn');
}
</script>

<template>
  <SelectField v-if="probes.length > 1" v-model="probeName" label="Grid" :choices="probes" />
  <NumberField
    v-model="wantedPercent"
    label="Precision wanted, as CE"
    unit="%"
    :min="0"
    :help="edited ? 'The grid below is as you set it.' : proposal.note"
  />
  <label v-if="measure.detection" class="row"
    ><input v-model="ignoreDetection" type="checkbox" />Count by hand, without the detection</label
  >
  <p v-else class="hint">Nothing has been detected, so you will count by hand.</p>
  <template v-if="measure.target !== 'phase'">
    <NumberField
      v-if="!byHand"
      v-model="errorPercent"
      label="Errors expected in the detection"
      unit="%"
      :min="0"
      :placeholder="`auto: ${formatNumber(100 * automaticRate, 2)}`"
    />
    <NumberField
      v-else
      v-model="guess"
      :label="`Rough guess at the ${measure.target === 'curves' ? 'length' : 'number'}`"
      :unit="measure.target === 'curves' ? image.scene.scale.unit : undefined"
      :min="0"
      :placeholder="measure.detection ? 'from the detection' : 'optional'"
    />
  </template>
  <SettingsForm v-model="design" :controls :length-unit="image.scene.scale.unit" />
  <label class="field">
    <span>Marker classes</span>
    <input v-model="classNames" placeholder="optional, such as: positive, negative" />
  </label>
  <p :class="plan.valid ? 'note' : 'warning'" role="status">{{ plan.text }}</p>
  <p v-if="coverageWarning" class="warning" role="status">{{ coverageWarning }}</p>
  <button class="primary" :disabled="!plan.valid" @click="draw">Draw the grid</button>
</template>
