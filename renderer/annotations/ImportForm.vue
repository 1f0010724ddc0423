<script setup lang="ts">
import { computed, ref, useTemplateRef, watch } from 'vue';
import { annotationsApi, type Purpose, type Selection } from '../../src-core/contract/annotations.ts';
import { formatCount, formatNumber } from '../../src-core/units/format.ts';
import { useQuery } from '../api/use-query.ts';
import { useWorkspace } from '../app/workspace.ts';
import SelectField from '../ui/SelectField.vue';
import { shapeDrawings } from '../viewer/layers.ts';
import { useLayer } from '../viewer/viewer.ts';

const { imageId, path, purpose, submit } = defineProps<{
  imageId: string;
  path: string;
  purpose: Purpose;
  /** The label of the button that goes ahead. */
  action: string;
  submit: (selection: Selection) => Promise<void>;
}>();
defineEmits<{ cancel: [] }>();
const workspace = useWorkspace();

const UNITS = [
  { value: null, label: 'Choose a unit' },
  { value: 'px', label: 'Pixels' },
  { value: 'µm', label: 'Micrometres' },
] as const;
/** More than these are positions in space rather than the slices of a stack. */
const MOST_CHOICES = 500;

const withoutClasses = ref<string[]>([]);
const slice = ref<number | null>(null);
const unit = ref<Selection['unit']>(null);
const running = ref(false);
const selection = computed(() => ({
  path,
  withoutClasses: withoutClasses.value,
  slice: slice.value,
  unit: unit.value,
}));
const {
  data: preview,
  error,
  loading,
} = useQuery(annotationsApi.preview, () => ({ imageId, purpose, selection: selection.value }));

const problem = computed(() => error.value ?? preview.value?.problem);
const slices = computed(() => [
  { value: null, label: 'All, as one plane' },
  ...(preview.value?.slices ?? []).map((value) => ({ value, label: String(value) })),
]);

useLayer(() => (preview.value ? shapeDrawings(preview.value, purpose === 'region' ? 'phase' : purpose) : []), -1);

const buttons = useTemplateRef('buttons');
watch(loading, () => buttons.value?.scrollIntoView({ block: 'center' }), { flush: 'post' });

async function goAhead(): Promise<void> {
  running.value = true;
  await submit(selection.value).finally(() => (running.value = false));
}
</script>

<template>
  <div class="stack" role="group" aria-label="Import" :aria-busy="loading">
    <div>
      <h3 class="truncate" :title="path">{{ path.split(/[/\\]/).at(-1) }}</h3>
      <p v-if="!error" class="hint">{{ preview?.format ?? 'Reading the file…' }}</p>
    </div>
    <template v-if="preview">
      <SelectField v-if="preview.asksUnit" v-model="unit" label="Coordinates are in" :choices="UNITS" />
      <div
        v-if="preview.classes.length > 1 && preview.classes.length <= MOST_CHOICES"
        class="classes"
        role="group"
        aria-label="Classes to import"
      >
        <label v-for="{ name, count } in preview.classes" :key="name" class="row">
          <input
            type="checkbox"
            :checked="!withoutClasses.includes(name)"
            @change="
              withoutClasses = withoutClasses.includes(name)
                ? withoutClasses.filter((other) => other !== name)
                : [...withoutClasses, name]
            "
          />
          <span class="grow truncate">{{ name || 'Unclassified' }}</span>
          <span v-if="!workspace.project?.blind" class="muted">{{ formatNumber(count) }}</span>
        </label>
      </div>
      <SelectField
        v-if="preview.slices.length > 1 && preview.slices.length <= MOST_CHOICES"
        v-model="slice"
        label="Slice, as the file numbers it"
        :choices="slices"
      />
    </template>
    <p v-if="problem" class="warning" role="status">{{ problem }}</p>
    <template v-else-if="preview">
      <p v-if="workspace.project?.blind" class="note" role="status">Check the fit of the preview on the image.</p>
      <p v-else class="note" role="status">
        Preview: {{ formatCount(preview.count, 'object') }}. Check the fit on the image.
      </p>
      <p v-for="warning in preview.warnings" :key="warning" class="warning">{{ warning }}</p>
    </template>
    <div ref="buttons" class="row">
      <button class="primary grow" :disabled="!preview || Boolean(problem) || loading || running" @click="goAhead">
        {{ action }}
      </button>
      <button @click="$emit('cancel')">Cancel</button>
    </div>
  </div>
</template>

<style scoped>
.classes {
  max-height: 140px;
  overflow-y: auto;
}
</style>
