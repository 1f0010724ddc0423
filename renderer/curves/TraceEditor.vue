<script setup lang="ts">
import { Undo2 } from '@lucide/vue';
import { ref } from 'vue';
import type { ImageView } from '../../src-core/project/view.ts';
import { describeDetected } from '../../src-core/survey/targets.ts';
import { useShortcuts } from '../app/shortcuts.ts';
import { useWorkspace } from '../app/workspace.ts';
import { useMeasure } from '../measure/measure.ts';
import SegmentedChoice from '../ui/SegmentedChoice.vue';
import { useTraceEdits } from './trace-edits.ts';
import { useTraceTool, type TraceTool } from './trace-tool.ts';

const { image } = defineProps<{ image: ImageView }>();
defineEmits<{ done: [] }>();
const workspace = useWorkspace();
const measure = useMeasure();
const edits = useTraceEdits();

const TOOLS = [
  { value: 'draw', label: 'Draw' },
  { value: 'delete', label: 'Delete' },
  { value: 'join', label: 'Join' },
  { value: 'split', label: 'Split' },
] as const;
const HINTS = {
  draw: 'Drag along a curve, or click its points and press Enter. Start or stop on a trace to extend it or add a branch. Hold Shift to pan.',
  delete: 'Click a trace to delete it as far as the next forks. Shift-click deletes the whole curve.',
  join: 'Click the end of one trace, then the end or side of another.',
  split: 'Click where a trace should be cut in two, or a fork to part its branch.',
};

const tool = ref<TraceTool>('draw');
useTraceTool(() => tool.value, edits.apply);
useShortcuts([
  {
    keys: ['1', '2', '3', '4'],
    label: 'Draw, delete, join or split',
    run: (key) => (tool.value = TOOLS[Number(key) - 1].value),
  },
  { keys: ['Ctrl+Z'], label: 'Undo', run: edits.undo },
]);
</script>

<template>
  <SegmentedChoice v-model="tool" label="Tool" :choices="TOOLS" />
  <p class="hint">{{ HINTS[tool] }}</p>
  <p v-if="measure.measurement?.detected && !workspace.project?.blind" class="note" role="status">
    Stored: <b>{{ describeDetected('curves', measure.measurement.detected, image.scene) }}</b> in the region.
  </p>
  <p class="hint">
    Editing improves the lengths of single curves. For the total it is not needed: the review corrects that.
  </p>
  <div class="row">
    <button :disabled="!edits.canUndo" @click="edits.undo"><Undo2 />Undo</button>
    <button class="grow" @click="$emit('done')">Back to the settings</button>
  </div>
</template>
