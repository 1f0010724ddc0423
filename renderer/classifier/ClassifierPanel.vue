<script setup lang="ts">
import { Eraser, FolderOpen, Save, Undo2, X } from '@lucide/vue';
import { computed, ref, shallowRef } from 'vue';
import type { ClassifierTarget } from '../../src-core/classifier/model.ts';
import { isOnPlane } from '../../src-core/classifier/records.ts';
import type { Stroke } from '../../src-core/classifier/strokes.ts';
import { classifierApi, type ClassifierState } from '../../src-core/contract/classifier.ts';
import type { ImageView } from '../../src-core/project/view.ts';
import { TARGETS } from '../../src-core/survey/targets.ts';
import { formatCount, formatPercent } from '../../src-core/units/format.ts';
import { call } from '../api/client.ts';
import { createTurns } from '../api/turns.ts';
import { useNotices } from '../app/notices.ts';
import { useShortcuts } from '../app/shortcuts.ts';
import { useWorkspace } from '../app/workspace.ts';
import { fileDialogs } from '../files/host.ts';
import { useMeasure } from '../measure/measure.ts';
import { confirmAction } from '../ui/confirm.ts';
import IconButton from '../ui/IconButton.vue';
import ClassifierDetection from './ClassifierDetection.vue';
import { PAINT_COLOURS, useBrush } from './use-brush.ts';

const { image, target } = defineProps<{ image: ImageView; target: ClassifierTarget }>();
const emit = defineEmits<{ close: [] }>();
const workspace = useWorkspace();
const measure = useMeasure();

const PAINTS = [
  { value: 'target', label: TARGETS[target].label },
  { value: 'background', label: 'Background' },
] as const;

const state = shallowRef<ClassifierState>({ strokes: [], model: null });
const paint = ref<Stroke['paint']>('target');
const width = ref(6);
const matchLevels = ref(true);
const learning = ref(false);

/** One request at a time, so that strokes are stored in the order in which they were painted. */
const inTurn = createTurns();
const earlierRequests = (): Promise<void> => inTurn(() => Promise.resolve());
function update(request: () => Promise<ClassifierState>): Promise<void> {
  return inTurn(async () => void (state.value = await request()));
}
void update(() => call(classifierApi.state, { target })).then(() => (matchLevels.value = !state.value.model?.levels));

const shown = computed(() => state.value.strokes.filter((stroke) => isOnPlane(stroke, image)));
const canLearn = computed(() => {
  const { strokes, model } = state.value;
  const hasBoth = PAINTS.every(({ value }) => strokes.some((stroke) => stroke.paint === value));
  return hasBoth && (!model || model.outdated || matchLevels.value !== !model.levels);
});
/** A protocol brings a model with its detections, though none was trained here. */
const digest = computed(() => state.value.model?.digest ?? measure.detection?.detector?.settings.model);

const status = computed(() => {
  const { strokes, model } = state.value;
  if (canLearn.value) return `${formatCount(strokes.length, 'stroke')} to learn from.`;
  if (!model) return `Paint a few strokes on the ${target} and a few on the background. Shift+drag pans.`;
  const advice = target === 'particles' ? ', and background between particles that touch' : '';
  return `It fits ${formatPercent(model.agreement)} of the painted pixels. Paint more where it is wrong${advice}.`;
});

async function learn(): Promise<void> {
  await earlierRequests();
  if (!canLearn.value || learning.value) return;
  learning.value = true;
  const input = { target, matchLevels: matchLevels.value };
  await update(() => workspace.act(classifierApi.train, input, 'Learning')).finally(() => (learning.value = false));
}

async function erase(which: 'last' | 'all'): Promise<void> {
  await earlierRequests();
  if (shown.value.length === 0) return;
  const question = {
    title: `Erase ${formatCount(shown.value.length, 'stroke')}?`,
    text: 'Strokes on other images are kept.',
    action: 'Erase',
  };
  if (which === 'all' && !(await confirmAction(question))) return;
  await update(() => workspace.act(classifierApi.erase, { imageId: image.id, target, which }));
}

async function save(): Promise<void> {
  const path = await fileDialogs().chooseToSave({ title: 'Save the classifier', name: target, extension: 'json' });
  if (!path) return;
  await call(classifierApi.save, { target, path });
  useNotices().succeed(`Saved ${path}`);
}

async function load(): Promise<void> {
  const [path] = await fileDialogs().chooseToOpen({ title: 'Open a classifier', extensions: ['json'], choose: 'file' });
  if (!path) return;
  await update(() => workspace.act(classifierApi.load, { target, path }));
  matchLevels.value = !state.value.model?.levels;
}

useBrush(
  { paint, width },
  () => shown.value,
  (stroke) => {
    const input = { imageId: image.id, target, stroke };
    return update(() => workspace.act(classifierApi.paint, input));
  },
);
useShortcuts([
  {
    keys: ['1', '2'],
    label: `Paint ${target} or background`,
    run: (key) => (paint.value = PAINTS[Number(key) - 1].value),
  },
  { keys: ['L'], label: 'Learn from the strokes', run: learn },
  { keys: ['Ctrl+Z'], label: 'Take back the last stroke', run: () => erase('last') },
]);
</script>

<template>
  <div class="row">
    <h3 class="grow">Teach by painting</h3>
    <IconButton :icon="FolderOpen" label="Open a classifier" @click="load" />
    <IconButton :icon="Save" label="Save the classifier" :disabled="!state.model" @click="save" />
    <IconButton :icon="X" label="Back to the detector's settings" @click="emit('close')" />
  </div>
  <div role="group" aria-label="Paint">
    <button
      v-for="({ value, label }, i) in PAINTS"
      :key="value"
      class="item"
      :aria-pressed="paint === value"
      @click="paint = value"
    >
      <span class="swatch" :style="{ background: PAINT_COLOURS[value] }" />
      <span class="grow">{{ label }}</span>
      <kbd>{{ i + 1 }}</kbd>
    </button>
  </div>
  <div class="row">
    <label class="row grow">Brush <input v-model.number="width" class="grow" type="range" min="2" max="40" /></label>
    <IconButton :icon="Undo2" label="Take back the last stroke" :disabled="shown.length === 0" @click="erase('last')" />
    <IconButton
      :icon="Eraser"
      label="Erase all strokes on this image"
      :disabled="shown.length === 0"
      @click="erase('all')"
    />
  </div>
  <label class="row" title="Turn this off if all images were taken with the same exposure">
    <input v-model="matchLevels" type="checkbox" />Adjust for each image's contrast
  </label>
  <button :class="{ primary: canLearn }" :disabled="!canLearn || learning" @click="learn">Learn <kbd>L</kbd></button>
  <p class="hint" role="status">{{ status }}</p>
  <ClassifierDetection v-if="typeof digest === 'string'" :image :target :model="digest" :urgent="!canLearn" />
</template>

<style scoped>
.swatch {
  width: 18px;
  height: 8px;
  border-radius: 4px;
}

input[type='range'] {
  min-width: 0;
}
</style>
