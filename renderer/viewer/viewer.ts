import { defineStore } from 'pinia';
import { computed, onScopeDispose, ref, shallowReactive, shallowRef, watchEffect } from 'vue';
import type { Box, Point } from '../../src-core/geometry/box.ts';
import type { Drawing } from '../../src-core/report/drawing.ts';

/** How image pixels map to the screen: screen = (image − origin) × zoom. */
export interface ViewTransform {
  readonly origin: Point;
  readonly zoom: number;
}

/** Paints by itself, in screen coordinates. */
export type Painter = (context: CanvasRenderingContext2D, transform: ViewTransform) => void;

export interface Layer {
  /** Higher layers lie on top. */
  readonly order: number;
  readonly content: { readonly value: readonly (Drawing | Painter)[] };
}

/** What the pointer does on the image. Points are in image pixels. Without `drag`, dragging pans. */
export interface Tool {
  click?(point: Point, keys: { shift: boolean }): unknown;
  drag?(from: Point, to: Point): unknown;
  dragEnd?(from: Point, to: Point): unknown;
}

/** The state of the one image viewer on the page, shared with the panels beside it. */
export const useViewer = defineStore('viewer', () => {
  const layers = shallowReactive(new Set<Layer>());
  const tool = shallowRef<Tool | null>(null);
  const overlaysShown = ref(true);
  const zoom = ref(1);
  const cursor = shallowRef<Point | null>(null);
  /** The part in view, once it has come to rest. */
  const visible = shallowRef<Box | null>(null);
  /** The part that a panel asks to be shown; null for the whole image. */
  const wanted = shallowRef<{ box: Box | null; focus: boolean }>({ box: null, focus: false });

  function show(box: Box | null, { focus = false }: { focus?: boolean } = {}): void {
    wanted.value = { box, focus };
  }

  return { layers, tool, overlaysShown, zoom, cursor, visible, wanted, show };
});

/** Draws over the image for as long as the calling component is mounted. */
export function useLayer(content: () => readonly (Drawing | Painter)[], order: number = 0): void {
  const { layers } = useViewer();
  const layer = { order, content: computed(content) };
  layers.add(layer);
  onScopeDispose(() => layers.delete(layer));
}

/** Takes over the pointer whenever `tool` gives one. */
export function useTool(tool: () => Tool | null): void {
  const viewer = useViewer();
  watchEffect((onCleanup) => {
    const own = tool();
    if (!own) return;
    viewer.tool = own;
    onCleanup(() => viewer.tool === own && (viewer.tool = null));
  });
}
