<script setup lang="ts">
import { ref } from 'vue';
import { groupAnalysis } from '../../src-core/groups/group-analysis.ts';
import ResultStack from '../sampling/ResultStack.vue';
import SegmentedChoice from '../ui/SegmentedChoice.vue';
import SidePanelLayout from '../ui/SidePanelLayout.vue';
import ProjectGroups from './ProjectGroups.vue';
import TypedGroups from './TypedGroups.vue';

const SOURCES = [
  { value: 'project', label: 'This project' },
  { value: 'typed', label: 'A table' },
];
const source = ref('project');
</script>

<template>
  <SidePanelLayout title="Groups" introduction="Compare groups of specimens, with one value for each specimen.">
    <ResultStack :analyses="[groupAnalysis.name]" empty-title="No comparison yet">
      Put the specimens in groups and choose a quantity, or paste values that were measured elsewhere.
    </ResultStack>
    <template #panel>
      <SegmentedChoice v-model="source" label="Values from" :choices="SOURCES" />
      <KeepAlive><component :is="source === 'project' ? ProjectGroups : TypedGroups" /></KeepAlive>
    </template>
  </SidePanelLayout>
</template>
