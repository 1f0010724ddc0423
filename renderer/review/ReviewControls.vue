<script setup lang="ts">
import { ChevronLeft, ChevronRight, Undo2 } from '@lucide/vue';
import { computed } from 'vue';
import { CLASS_COLOURS } from '../../src-core/report/drawing.ts';
import { useShortcuts } from '../app/shortcuts.ts';
import IconButton from '../ui/IconButton.vue';
import type { ReviewSession } from './use-review.ts';

/** The buttons and keys of every review. `noun` is what a field is called. */
const { session, noun, fieldCount, classes } = defineProps<{
  session: ReviewSession;
  noun: string;
  fieldCount: number;
  classes: readonly string[];
}>();
const emit = defineEmits<{ refocus: [] }>();

const { state, markerClass, accept, undo, go } = session;
const index = computed(() => state.value?.field.index ?? -1);
const marks = computed(() => state.value?.field.marks ?? []);
const finished = computed(() => state.value?.progress.accepted === fieldCount);
const countOf = (chosen: number): number =>
  marks.value.filter((mark) => !mark.removed && mark.markerClass === chosen).length;

useShortcuts([
  { keys: ['Enter'], label: `Accept the ${noun} and move on`, run: accept },
  { keys: ['Ctrl+Z'], label: 'Undo', run: undo },
  { keys: ['[', 'PageUp'], label: `Previous ${noun}`, run: () => go(index.value - 1) },
  { keys: [']', 'PageDown'], label: `Next ${noun}`, run: () => go(index.value + 1) },
  { keys: ['F'], label: `Back to the ${noun}`, run: () => emit('refocus') },
  {
    keys: classes.map((_, i) => String(i + 1)),
    label: 'Pick a marker class',
    run: (key) => (markerClass.value = Number(key) - 1),
  },
]);
</script>

<template>
  <!-- The buttons leave the focus on the image, so that Enter always accepts. -->
  <div v-if="state" class="stack" @mousedown.prevent>
    <div class="row">
      <h3 class="grow place" role="status">{{ noun }} {{ index + 1 }} of {{ fieldCount }}</h3>
      <span v-if="state.field.accepted" class="badge good">accepted</span>
      <IconButton :icon="ChevronLeft" :label="`Previous ${noun}`" :disabled="index === 0" @click="go(index - 1)" />
      <IconButton
        :icon="ChevronRight"
        :label="`Next ${noun}`"
        :disabled="index === fieldCount - 1"
        @click="go(index + 1)"
      />
    </div>
    <progress :value="state.progress.accepted" :max="fieldCount" aria-label="Accepted so far" />
    <p v-if="finished" class="note"><b>The review is complete.</b> Its result is ready.</p>
    <slot v-else name="instructions" />
    <div role="group" aria-label="Marker classes">
      <button
        v-for="(name, i) in classes"
        :key="name"
        class="item"
        :aria-pressed="i === markerClass"
        @click="markerClass = i"
      >
        <span class="swatch" :style="{ background: CLASS_COLOURS[i] }" />
        <span class="grow truncate">{{ classes.length > 1 ? name : `Marks in this ${noun}` }}</span>
        <b>{{ countOf(i) }}</b>
        <kbd v-if="classes.length > 1">{{ i + 1 }}</kbd>
      </button>
    </div>
    <div class="row">
      <button class="grow" :class="{ primary: !finished }" :disabled="finished" @click="accept">
        Accept <kbd>Enter</kbd>
      </button>
      <button :disabled="state.progress.lastEvent === null" @click="undo"><Undo2 />Undo</button>
    </div>
    <slot />
  </div>
</template>

<style scoped>
.place::first-letter {
  text-transform: uppercase;
}

.swatch {
  width: 12px;
  height: 12px;
  border: 1px solid var(--ink-muted);
  border-radius: 50%;
}
</style>
