<script setup lang="ts">
import { computed, ref } from 'vue';
import type { SpecimenValue } from '../../src-core/groups/compare-groups.ts';
import SelectField from '../ui/SelectField.vue';

const { specimens } = defineProps<{ specimens: readonly SpecimenValue[]; problem: string | null }>();
const emit = defineEmits<{ compare: [reference: string] }>();

const groups = computed(() => [...new Set(specimens.map(({ group }) => group))]);
const chosen = ref('');
const reference = computed({
  get: () => (groups.value.includes(chosen.value) ? chosen.value : groups.value[0]),
  set: (group) => (chosen.value = group),
});
</script>

<template>
  <SelectField
    v-if="groups.length > 1"
    v-model="reference"
    label="Reference group"
    help="The other groups are compared with this one."
    :choices="groups.map((group) => ({ value: group, label: group }))"
  />
  <p v-if="problem" class="warning" role="status">{{ problem }}</p>
  <button class="primary" :disabled="groups.length === 0" @click="emit('compare', reference)">Compare groups</button>
</template>
