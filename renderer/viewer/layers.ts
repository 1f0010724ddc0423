import { computed, type ComputedRef } from 'vue';
import { detectionsApi, type ShapesInView } from '../../src-core/contract/detections.ts';
import { inflate } from '../../src-core/geometry/box.ts';
import type { ReferenceSpace } from '../../src-core/geometry/region.ts';
import type { Detection } from '../../src-core/project/records.ts';
import type { Colour, Drawing } from '../../src-core/report/drawing.ts';
import type { Target } from '../../src-core/survey/targets.ts';
import { useQuery } from '../api/use-query.ts';
import { dimOutside, specks } from './paint.ts';
import { useLayer, useViewer, type Painter } from './viewer.ts';

export function useRegionLayer(space: () => ReferenceSpace | null): void {
  useLayer(() => {
    const rings = space()?.rings;
    return rings ? [dimOutside(rings), { kind: 'area', rings, colour: 'region' }] : [];
  }, -1);
}

export function shapeDrawings(
  { shapes, centres }: ShapesInView,
  target: Target,
  colour: Colour = 'detection',
): (Drawing | Painter)[] {
  const pathsOf = (kind: string): ArrayLike<number>[] =>
    shapes.flatMap((shape) => (shape.kind === kind ? shape.paths : []));
  return [
    // A phase is stored in pieces, whose outlines would show the seams.
    { kind: 'area', rings: pathsOf('profile'), colour, filled: target === 'phase' },
    ...pathsOf('curve').map((path): Drawing => ({ kind: 'line', path, colour, thin: true })),
    ...pathsOf('point').map((path): Drawing => ({
      kind: 'symbol',
      at: { x: path[0], y: path[1] },
      symbol: 'ring',
      colour,
    })),
    specks(centres, colour),
  ];
}

/** The stored shapes in and around the view, fetched again whenever it comes to rest. */
export function useShapesInView(detection: () => Detection | null): ComputedRef<ShapesInView | null> {
  const viewer = useViewer();
  const { data } = useQuery(detectionsApi.inView, () => {
    const [detectionId, box] = [detection()?.id, viewer.visible];
    return detectionId && box ? { detectionId, box: inflate(box, box.width / 4) } : null;
  });
  return computed(() => data.value);
}

export function useDetectionLayer(detection: () => Detection | null): void {
  const shapes = useShapesInView(detection);
  useLayer(() => {
    const shown = detection();
    return shown && shapes.value ? shapeDrawings(shapes.value, shown.target) : [];
  }, -2);
}
