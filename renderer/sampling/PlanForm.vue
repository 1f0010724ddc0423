<script setup lang="ts">
import { computed, ref, shallowRef, watch } from 'vue';
import { samplingApi } from '../../src-core/contract/sampling.ts';
import { DESIGN_LABELS, DESIGN_NAMES, type DesignName } from '../../src-core/sampling/designs.ts';
import { ORDER_LABELS, orderSchema, type Order } from '../../src-core/sampling/orders.ts';
import type { PlanInputs } from '../../src-core/sampling/plan-analysis.ts';
import { useWorkspace } from '../app/workspace.ts';
import NumberField from '../ui/NumberField.vue';
import SelectField from '../ui/SelectField.vue';
import UnitSource, { type Units } from './UnitSource.vue';

defineProps<{ usable: boolean }>();
const emit = defineEmits<{ plan: [inputs: PlanInputs | null]; drawn: [drawId: string] }>();
const workspace = useWorkspace();

const ORDERS = orderSchema.options.map((value) => ({ value, label: ORDER_LABELS[value] }));
const DESIGNS = DESIGN_NAMES.map((value) => ({ value, label: DESIGN_LABELS[value] }));
const MODELS = [
  { value: null, label: 'Uniform' },
  { value: 2, label: 'Normal' },
  { value: 1, label: 'Laplace' },
  { value: 0, label: 'Generalised normal' },
];

const units = shallowRef<Units | null>(null);
const [size, starts, ownShape] = [null, 2, 3].map((initial) => ref<number | null>(initial));
const design = ref<DesignName>('systematic');
const order = ref<Order>('balanced');
const model = ref<number | null>(2);
const name = ref('');

const canOrder = computed(() => Boolean(units.value?.population.keys ?? units.value?.population.values));
const usualSize = computed(() => Math.min(10, Math.ceil((units.value?.population.labels.length ?? 20) / 2)));
const usualName = computed(() => {
  const taken = new Set(workspace.results.map(({ key }) => key));
  let number = 1;
  while (taken.has(`sample/No. ${number}`)) number++;
  return `No. ${number}`;
});
const inputs = computed(
  (): PlanInputs | null =>
    units.value && {
      population: units.value.population,
      plan: {
        design: design.value,
        order: canOrder.value ? order.value : 'given',
        size: size.value ?? usualSize.value,
        starts: (design.value === 'replicated' && starts.value) || 2,
      },
      shape: model.value === 0 ? (ownShape.value ?? 3) : model.value,
    },
);
watch(inputs, (now) => emit('plan', now));

async function draw(): Promise<void> {
  if (!inputs.value || !units.value) return;
  const request = { ...inputs.value, imageIds: units.value.imageIds, name: name.value.trim() || usualName.value };
  emit('drawn', await workspace.act(samplingApi.draw, request, 'Drawing the sample'));
  name.value = '';
}
</script>

<template>
  <div class="stack">
    <UnitSource @units="units = $event" />
    <template v-if="units">
      <NumberField v-model="size" label="Sample size" :placeholder="String(usualSize)" />
      <SelectField
        v-if="canOrder"
        v-model="order"
        label="Order"
        help="Balanced runs small, large, small, and is usually best."
        :choices="ORDERS"
      />
      <SelectField v-model="design" label="Design" :choices="DESIGNS" />
      <NumberField v-if="design === 'replicated'" v-model="starts" label="Random starts" placeholder="2" />
      <details>
        <summary>Model for the anticipated variance</summary>
        <div class="stack">
          <SelectField v-model="model" label="Distribution" :choices="MODELS" />
          <NumberField v-if="model === 0" v-model="ownShape" label="Shape" placeholder="3" />
        </div>
      </details>
      <label class="field"><span>Name</span><input v-model="name" :placeholder="usualName" maxlength="200" /></label>
      <button class="primary" :disabled="!usable" @click="draw">Draw the sample</button>
      <p class="hint">Every draw stays on record, and the report says how many there were.</p>
    </template>
  </div>
</template>
