import { defineStore } from 'pinia';
import { computed, defineAsyncComponent, ref, type Component } from 'vue';
import MeasurePage from '../measure/MeasurePage.vue';

interface Page {
  readonly name: string;
  readonly component: Component;
}

export const PAGES: readonly Page[] = [
  { name: 'Measure', component: MeasurePage },
  { name: 'Sections', component: defineAsyncComponent(() => import('../sections/SectionsPage.vue')) },
  { name: 'Probes', component: defineAsyncComponent(() => import('../spatial-probes/ProbesPage.vue')) },
  { name: 'Sampling', component: defineAsyncComponent(() => import('../sampling/SamplingPage.vue')) },
  { name: 'Groups', component: defineAsyncComponent(() => import('../groups/GroupsPage.vue')) },
  { name: 'Design', component: defineAsyncComponent(() => import('../design/DesignPage.vue')) },
  { name: 'Boolean model', component: defineAsyncComponent(() => import('../boolean-model/BooleanPage.vue')) },
  { name: 'Maps', component: defineAsyncComponent(() => import('../maps/MapsPage.vue')) },
  { name: 'Audit', component: defineAsyncComponent(() => import('../record/AuditPage.vue')) },
];

export const usePages = defineStore('pages', () => {
  const name = ref(PAGES[0].name);
  const page = computed(() => PAGES.find((candidate) => candidate.name === name.value) ?? PAGES[0]);
  return { name, page };
});
