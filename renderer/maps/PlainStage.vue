<script setup lang="ts">
import { computed, useTemplateRef, watchPostEffect } from 'vue';
import { centreOf, type Box, type Point } from '../../src-core/geometry/box.ts';
import type { Drawing } from '../../src-core/report/drawing.ts';
import { scaleBar } from '../../src-core/report/scale-bar.ts';
import { useElementSize } from '../ui/use-element-size.ts';
import { paint } from '../viewer/paint.ts';
import type { Painter, ViewTransform } from '../viewer/viewer.ts';

/** Shows a map that lies over no image. The arrow keys move the cursor, as the pointer does. */
const { bounds, content, unit } = defineProps<{ bounds: Box; content: readonly (Drawing | Painter)[]; unit: string }>();
const cursor = defineModel<Point | null>({ required: true });
const canvas = useTemplateRef('canvas');
const size = useElementSize(canvas);
const FILL = 0.92;
const KEY_STEP = 8;

const transform = computed((): ViewTransform => {
  const { width, height } = size.value;
  const zoom = FILL * Math.min(width / bounds.width, height / bounds.height) || 1;
  const { x, y } = centreOf(bounds);
  return { zoom, origin: { x: x - width / zoom / 2, y: y - height / zoom / 2 } };
});
const bar = computed(() => scaleBar(1 / transform.value.zoom, unit, 140));

watchPostEffect(() => {
  const context = canvas.value?.getContext('2d');
  if (!context) return;
  context.canvas.width = size.value.width * devicePixelRatio;
  context.canvas.height = size.value.height * devicePixelRatio;
  context.scale(devicePixelRatio, devicePixelRatio);
  for (const drawing of content) paint(context, transform.value, drawing);
  if (cursor.value)
    paint(context, transform.value, { kind: 'symbol', at: cursor.value, symbol: 'plus', colour: '#ffffff' });
});

function point({ offsetX, offsetY }: PointerEvent): void {
  const { origin, zoom } = transform.value;
  cursor.value = { x: origin.x + offsetX / zoom, y: origin.y + offsetY / zoom };
}

function nudge(across: number, down: number): void {
  const [{ x, y }, step] = [cursor.value ?? centreOf(bounds), KEY_STEP / transform.value.zoom];
  cursor.value = { x: x + across * step, y: y + down * step };
}
</script>

<template>
  <div class="plain">
    <canvas
      ref="canvas"
      role="application"
      aria-label="Map"
      tabindex="0"
      @pointermove="point"
      @pointerleave="cursor = null"
      @keydown.left.prevent="nudge(-1, 0)"
      @keydown.right.prevent="nudge(1, 0)"
      @keydown.up.prevent="nudge(0, -1)"
      @keydown.down.prevent="nudge(0, 1)"
    />
    <div class="row scale"><span :style="{ width: `${bar.pixels}px` }" />{{ bar.label }}</div>
  </div>
</template>

<style scoped>
.plain {
  position: relative;
  background: var(--stage);
}

canvas {
  position: absolute;
  width: 100%;
  height: 100%;
  outline-offset: -2px;
  cursor: none;
}

.scale {
  position: absolute;
  bottom: 4px;
  left: 12px;
  color: #ffffff;
  font-size: 12px;
  pointer-events: none;
}

.scale span {
  height: 4px;
  background: currentColor;
}
</style>
