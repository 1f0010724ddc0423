import { defineStore } from 'pinia';
import { computed, defineAsyncComponent, ref, watch, type Component } from 'vue';
import MeasurePage from '../measure/MeasurePage.vue';
import { useWorkspace } from './workspace.ts';

interface Page {
  readonly name: string;
  readonly component: Component;
  /** It shows names or estimates, so it is closed in blind mode. */
  readonly revealing?: boolean;
}

export const PAGES: readonly Page[] = [
  { name: 'Measure', component: MeasurePage },
  { name: 'Sections', component: defineAsyncComponent(() => import('../sections/SectionsPage.vue')) },
  { name: 'Probes', component: defineAsyncComponent(() => import('../spatial-probes/ProbesPage.vue')) },
  { name: 'Sampling', revealing: true, component: defineAsyncComponent(() => import('../sampling/SamplingPage.vue')) },
  { name: 'Groups', revealing: true, component: defineAsyncComponent(() => import('../groups/GroupsPage.vue')) },
  { name: 'Design', revealing: true, component: defineAsyncComponent(() => import('../design/DesignPage.vue')) },
  {
    name: 'Boolean model',
    revealing: true,
    component: defineAsyncComponent(() => import('../boolean-model/BooleanPage.vue')),
  },
  { name: 'Maps', revealing: true, component: defineAsyncComponent(() => import('../maps/MapsPage.vue')) },
  { name: 'Project', component: defineAsyncComponent(() => import('../record/ProjectPage.vue')) },
  { name: 'Audit', revealing: true, component: defineAsyncComponent(() => import('../record/AuditPage.vue')) },
];

export const usePages = defineStore('pages', () => {
  const name = ref(PAGES[0].name);
  const page = computed(() => PAGES.find((candidate) => candidate.name === name.value) ?? PAGES[0]);
  const workspace = useWorkspace();
  watch(
    () => workspace.project?.path,
    () => (name.value = PAGES[0].name),
  );
  return { name, page };
});
