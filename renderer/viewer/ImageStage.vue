<script setup lang="ts">
import { onBeforeUnmount, onMounted, ref, useTemplateRef, watch } from 'vue';
import { boxOfSize, centreOf, inflate } from '../../src-core/geometry/box.ts';
import type { DisplayRange, Plane } from '../../src-core/imaging/image-info.ts';
import type { Image } from '../../src-core/project/records.ts';
import { DeepZoom } from './deep-zoom.ts';
import { paint } from './paint.ts';
import { useViewer } from './viewer.ts';

const { image, plane, range } = defineProps<{ image: Image; plane: Plane; range: DisplayRange }>();
const viewer = useViewer();
const [stage, tiles, overlay] = [useTemplateRef('stage'), useTemplateRef('tiles'), useTemplateRef('overlay')];
const crosshair = ref(false);
const SETTLE_MS = 100;
const ARROWS: Record<string, [number, number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

let deepZoom: DeepZoom | undefined;
let opened = false;
let settling: ReturnType<typeof setTimeout> | undefined;

function redraw(): void {
  const context = overlay.value?.getContext('2d');
  if (!context || !deepZoom || !opened) return;
  const { canvas } = context;
  const [width, height] = [canvas.clientWidth, canvas.clientHeight].map((side) => Math.round(side * devicePixelRatio));
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  context.reset();
  if (!viewer.overlaysShown) return;
  context.scale(devicePixelRatio, devicePixelRatio);
  const { transform } = deepZoom;
  for (const layer of [...viewer.layers].sort((a, b) => a.order - b.order)) {
    for (const drawing of layer.content.value) paint(context, transform, drawing);
  }
}

function moved(): void {
  if (!deepZoom || !opened) return;
  viewer.zoom = deepZoom.transform.zoom;
  if (crosshair.value) viewer.cursor = centreOf(deepZoom.visible);
  redraw();
  clearTimeout(settling);
  settling = setTimeout(() => (viewer.visible = deepZoom?.visible ?? null), SETTLE_MS);
}

function showWanted(): void {
  if (!opened) return;
  const whole = boxOfSize(image.info);
  deepZoom?.fit(viewer.wanted.box ?? inflate(whole, 0.02 * Math.min(whole.width, whole.height)));
  if (viewer.wanted.focus) stage.value?.focus({ preventScroll: true });
  moved();
}

function showPlane(): void {
  deepZoom?.showPlane(plane, range, () => {
    if (opened) return;
    opened = true;
    showWanted();
  });
}

function trackPointer({ clientX, clientY }: PointerEvent): void {
  const { x = 0, y = 0 } = stage.value?.getBoundingClientRect() ?? {};
  crosshair.value = false;
  viewer.cursor = deepZoom?.toImage({ x: clientX - x, y: clientY - y }) ?? null;
}

function handleKey(event: KeyboardEvent): unknown {
  const arrow = ARROWS[event.key];
  if (!deepZoom || !(arrow || event.key === ' ')) return;
  event.preventDefault();
  // A held Space would add and remove a mark by turns.
  if (!arrow) return !event.repeat && viewer.cursor && viewer.tool?.click?.(viewer.cursor, { shift: event.shiftKey });
  const distance = event.altKey ? 2 : 16;
  crosshair.value = true;
  return deepZoom.panBy({ x: arrow[0] * distance, y: arrow[1] * distance });
}

onMounted(() => {
  if (!tiles.value) return;
  deepZoom = new DeepZoom(tiles.value, { id: image.id, ...image.info }, { tool: () => viewer.tool, moved });
  showPlane();
});
onBeforeUnmount(() => {
  clearTimeout(settling);
  deepZoom?.destroy();
  [viewer.visible, viewer.cursor] = [null, null];
});
watch(() => JSON.stringify([plane, range]), showPlane);
watch(() => viewer.wanted, showWanted);
watch(() => [viewer.overlaysShown, [...viewer.layers].map((layer) => layer.content.value)], redraw);

defineExpose({ zoomBy: (factor: number) => deepZoom?.zoomBy(factor) });
</script>

<template>
  <div
    ref="stage"
    class="stage"
    :class="{ tool: viewer.tool }"
    role="application"
    aria-label="Image"
    tabindex="0"
    @pointermove.capture="trackPointer"
    @pointerleave="crosshair || (viewer.cursor = null)"
    @keydown.capture="handleKey"
  >
    <div ref="tiles" />
    <canvas ref="overlay" />
    <span v-if="crosshair" class="crosshair" />
  </div>
</template>

<style scoped>
.stage {
  position: relative;
  overflow: hidden;
  outline-offset: -2px;
  background: var(--stage);
  cursor: grab;
}

.stage.tool {
  cursor: crosshair;
}

.stage > div,
canvas {
  position: absolute;
  width: 100%;
  height: 100%;
}

.stage :deep(.openseadragon-canvas) {
  outline: none;
}

canvas,
.crosshair {
  pointer-events: none;
}

.crosshair {
  position: absolute;
  inset: calc(50% - 8px);
  border: 2px solid #fff;
  border-radius: 50%;
  box-shadow: 0 0 0 1px #000;
}
</style>
