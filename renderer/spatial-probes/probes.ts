import { defineStore } from 'pinia';
import { ref } from 'vue';
import type { ProbeName } from '../../src-core/spatial-probes/probes.ts';

/** Where the user is on the Probes page. */
export const useProbes = defineStore('probes', () => {
  const probe = ref<ProbeName>('lines');
  const tab = ref<'image' | 'table' | 'results'>('image');
  /** The plane of a stack that is shown; null for the image's own. */
  const plane = ref<number | null>(null);
  return { probe, tab, plane };
});
