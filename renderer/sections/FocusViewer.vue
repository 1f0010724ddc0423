<script setup lang="ts">
import { ChevronDown, ChevronUp } from '@lucide/vue';
import { computed } from 'vue';
import { useShortcuts } from '../app/shortcuts.ts';
import IconButton from '../ui/IconButton.vue';
import ImageViewer from '../viewer/ImageViewer.vue';
import { useRegionLayer } from '../viewer/layers.ts';
import { useSections } from './sections.ts';

const sections = useSections();
const ROLES = { counted: 'Count here', 'look-up': 'Look-up: do not count', outside: 'Do not count here' };

/** The contrast is set on the middle slice, because the first is often empty. */
const image = computed(() => {
  const shown = sections.imageOf(sections.plane?.imageId);
  return shown && { ...shown, plane: { ...shown.plane, z: shown.info.zSlices >> 1 } };
});

function focusByWheel(event: WheelEvent): void {
  if (!event.shiftKey) return;
  event.preventDefault();
  event.stopPropagation();
  // With Shift, some systems turn the wheel sideways.
  sections.moveFocus(Math.sign(event.deltaY || event.deltaX));
}

useRegionLayer(() => image.value?.scene.space ?? null);
useShortcuts([
  { keys: [',', 'Q'], label: 'Focus up, or show the previous section', run: () => sections.moveFocus(-1) },
  { keys: ['.', 'A'], label: 'Focus down, or show the next section', run: () => sections.moveFocus(1) },
]);
</script>

<template>
  <div v-if="image && sections.plane" class="focus-viewer" @wheel.capture="focusByWheel">
    <div class="row bar">
      <IconButton
        :icon="ChevronUp"
        label="Previous plane"
        :disabled="sections.focus === 0"
        @mousedown.prevent
        @click="sections.moveFocus(-1)"
      />
      <IconButton
        :icon="ChevronDown"
        label="Next plane"
        :disabled="sections.focus === sections.planes.length - 1"
        @mousedown.prevent
        @click="sections.moveFocus(1)"
      />
      <input
        v-model.number="sections.focus"
        type="range"
        aria-label="Plane"
        min="0"
        :max="sections.planes.length - 1"
        :aria-valuetext="sections.plane.label"
      />
      <b class="truncate">{{ sections.plane.label }}</b>
      <span v-if="sections.plane.role" class="badge" :class="sections.plane.role === 'counted' ? 'good' : 'caution'">{{
        ROLES[sections.plane.role]
      }}</span>
      <span class="grow hint keys"><kbd>Q</kbd> <kbd>A</kbd> or Shift+wheel</span>
    </div>
    <ImageViewer :key="image.id" :image :z="sections.plane.z" />
  </div>
</template>

<style scoped>
.focus-viewer {
  display: grid;
  grid-template: auto minmax(0, 1fr) / minmax(0, 1fr);
}

.bar {
  padding: 4px 12px 4px 6px;
  border-bottom: 1px solid var(--line);
  background: var(--surface);
  font-variant-numeric: tabular-nums;
}

.bar input {
  flex: 0 0 30%;
}

.keys {
  min-width: max-content;
  text-align: right;
}
</style>
