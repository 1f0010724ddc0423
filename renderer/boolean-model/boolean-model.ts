import { defineStore } from 'pinia';
import { computed, ref, watch } from 'vue';
import type { Settings } from '../../src-core/analysis/controls.ts';
import { DEFAULT_OPTIONS } from '../../src-core/boolean-model/options.ts';
import { SIMULATION_DEFAULTS } from '../../src-core/boolean-model/simulation-analysis.ts';
import type { SetSource } from '../../src-core/contract/boolean-model.ts';
import { useWorkspace } from '../app/workspace.ts';

/** The page's forms, which last while other pages are visited. */
export const useBooleanModel = defineStore('boolean-model', () => {
  const workspace = useWorkspace();
  const ticked = ref<string[]>([]);
  const source = ref<SetSource>('detected');
  const options = ref<Settings>({ ...DEFAULT_OPTIONS });
  const simulation = ref<Settings>({ ...SIMULATION_DEFAULTS });
  const resultId = ref<string | null>(null);

  const images = computed(() => workspace.images.filter(({ id }) => ticked.value.includes(id)));
  /** Newest first. */
  const results = computed(() =>
    workspace.results.filter(({ analysis }) => analysis.startsWith('boolean')).sort((a, b) => b.event - a.event),
  );
  const result = computed(() => results.value.find(({ id }) => id === resultId.value) ?? results.value.at(0) ?? null);

  // A prior belongs to one material and one unit.
  watch(
    () => workspace.project?.path,
    () => (options.value = { ...DEFAULT_OPTIONS }),
  );

  return { ticked, source, options, simulation, resultId, images, results, result };
});
