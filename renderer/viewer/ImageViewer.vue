<script setup lang="ts">
import { Contrast, Eye, EyeOff, Maximize, ZoomIn, ZoomOut } from '@lucide/vue';
import { computed, onUnmounted, ref, shallowRef, useTemplateRef, watch } from 'vue';
import { imagesApi } from '../../src-core/contract/images.ts';
import type { DisplayRange } from '../../src-core/imaging/image-info.ts';
import type { ImageView } from '../../src-core/project/view.ts';
import { scaleBar } from '../../src-core/report/scale-bar.ts';
import { formatPercent, formatQuantity } from '../../src-core/units/format.ts';
import { useQuery } from '../api/use-query.ts';
import { useShortcuts } from '../app/shortcuts.ts';
import { relinkImages } from '../record/relink.ts';
import EmptyState from '../ui/EmptyState.vue';
import IconButton from '../ui/IconButton.vue';
import ContrastControls from './ContrastControls.vue';
import ImageStage from './ImageStage.vue';
import { hasSquarePixels } from './pixel-shape.ts';
import { useViewer } from './viewer.ts';

/** Give it the image's id as its key. `z` shows another slice of the stack; all of them get the contrast of the middle one. */
const { image, z } = defineProps<{ image: ImageView; z?: number }>();
const viewer = useViewer();
const stage = useTemplateRef('stage');
const ZOOM_STEP = 1.5;

const { data: statistics, error } = useQuery(imagesApi.display, () =>
  image.missing
    ? null
    : { imageId: image.id, plane: { ...image.plane, z: z === undefined ? image.plane.z : image.info.zSlices >> 1 } },
);
const chosenRange = shallowRef<DisplayRange | null>(null);
const range = computed(() => chosenRange.value ?? statistics.value?.automatic);
const contrastShown = ref(false);
watch(statistics, () => (chosenRange.value = null));
onUnmounted(() => (viewer.overlaysShown = true));

const scale = computed(() => image.calibration.scale);
const bar = computed(() => scaleBar(scale.value.x / viewer.zoom, scale.value.unit, 140));
const position = computed(() => {
  if (!viewer.cursor) return `${image.info.width} × ${image.info.height} px`;
  const [{ x, y }, { unit }] = [viewer.cursor, scale.value];
  const pixel = `${Math.floor(x)}, ${Math.floor(y)} px`;
  return unit === 'px'
    ? pixel
    : `${formatQuantity(x * scale.value.x, unit, 4)}, ${formatQuantity(y * scale.value.y, unit, 4)} (${pixel})`;
});

const toggleOverlays = (): boolean => (viewer.overlaysShown = !viewer.overlaysShown);
useShortcuts([
  { keys: ['+', '='], label: 'Zoom in', run: () => stage.value?.zoomBy(ZOOM_STEP) },
  { keys: ['-'], label: 'Zoom out', run: () => stage.value?.zoomBy(1 / ZOOM_STEP) },
  { keys: ['0'], label: 'Show the whole image', run: () => viewer.show(null) },
  { keys: ['H'], label: 'Hide or show the overlays', run: toggleOverlays },
]);
</script>

<template>
  <div class="viewer">
    <EmptyState v-if="image.missing" title="The image file is not where it was">
      Its results are safe. Choose the folder that it has moved to, and Crofton will recognise it by its content.
      <template #actions><button class="primary" @click="relinkImages">Find moved images</button></template>
    </EmptyState>
    <EmptyState v-else-if="error" title="The image cannot be shown">{{ error }}</EmptyState>
    <ImageStage v-else-if="range" ref="stage" :image :plane="{ ...image.plane, z: z ?? image.plane.z }" :range />
    <div v-else class="loading" />
    <ContrastControls v-if="contrastShown && statistics" v-model="chosenRange" class="contrast" :statistics />
    <div class="row status">
      <span class="bar" :style="{ width: `${bar.pixels}px` }" />
      <span>{{ bar.label }}{{ hasSquarePixels(scale) ? '' : ', along x only' }}</span>
      <span class="grow muted truncate position">{{ position }}</span>
      <slot name="status" />
      <span class="muted">{{ formatPercent(viewer.zoom) }}</span>
      <!-- The buttons leave the focus on the image, so that Enter still accepts. -->
      <div @mousedown.prevent>
        <IconButton :icon="ZoomOut" label="Zoom out" @click="stage?.zoomBy(1 / ZOOM_STEP)" />
        <IconButton :icon="ZoomIn" label="Zoom in" @click="stage?.zoomBy(ZOOM_STEP)" />
        <IconButton :icon="Maximize" label="Show the whole image" @click="viewer.show(null)" />
        <IconButton
          :icon="Contrast"
          label="Contrast"
          :aria-pressed="contrastShown"
          @click="contrastShown = !contrastShown"
        />
        <IconButton
          :icon="viewer.overlaysShown ? Eye : EyeOff"
          label="Hide overlays"
          :aria-pressed="!viewer.overlaysShown"
          @click="toggleOverlays"
        />
      </div>
    </div>
  </div>
</template>

<style scoped>
.viewer {
  position: relative;
  display: grid;
  grid-template: minmax(0, 1fr) 34px / minmax(0, 1fr);
}

.loading {
  background: var(--stage);
}

.status {
  padding: 0 4px 0 12px;
  border-top: 1px solid var(--line);
  background: var(--surface);
  font-size: 12px;
  font-variant-numeric: tabular-nums;
  white-space: nowrap;
}

.status > div {
  display: flex;
}

.bar {
  flex: none;
  height: 4px;
  background: var(--ink);
}

.position {
  padding-left: 12px;
}

.contrast {
  position: absolute;
  right: 8px;
  bottom: 42px;
}
</style>
