<script setup lang="ts">
import { computed } from 'vue';
import { useWorkspace } from '../app/workspace.ts';
import SelectField from '../ui/SelectField.vue';

const specimenId = defineModel<string | null>({ required: true });
const workspace = useWorkspace();
const choices = computed(() => [
  { value: null, label: 'None' },
  ...workspace.specimens.map(({ id, name }) => ({ value: id, label: name })),
]);
</script>

<template>
  <SelectField
    v-if="choices.length > 1"
    v-model="specimenId"
    label="Specimen"
    help="Its result can then be compared on the Groups page."
    :choices
  />
</template>
