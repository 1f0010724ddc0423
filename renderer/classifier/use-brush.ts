import { shallowRef, type Ref } from 'vue';
import type { Stroke } from '../../src-core/classifier/strokes.ts';
import type { Point } from '../../src-core/geometry/box.ts';
import { useLayer, useTool, useViewer, type Painter } from '../viewer/viewer.ts';

/** From the palette of Okabe and Ito, and apart from the yellow of the preview. */
export const PAINT_COLOURS = { target: '#00c795', background: '#e78ac3' } as const;

export interface Brush {
  readonly paint: Ref<Stroke['paint']>;
  /** In pixels of the screen, so that zooming in gives a finer brush. */
  readonly width: Ref<number>;
}

function strokePainter(strokes: readonly Stroke[]): Painter {
  return (context, { origin, zoom }) => {
    [context.lineCap, context.lineJoin, context.globalAlpha] = ['round', 'round', 0.85];
    for (const { paint, radius, path } of strokes) {
      context.beginPath();
      // The first point comes twice, so that a single dab shows.
      context.moveTo((path[0] - origin.x) * zoom - 0.01, (path[1] - origin.y) * zoom);
      for (let i = 0; i < path.length; i += 2) {
        context.lineTo((path[i] - origin.x) * zoom, (path[i + 1] - origin.y) * zoom);
      }
      [context.strokeStyle, context.lineWidth] = [PAINT_COLOURS[paint], Math.max(1.5, 2 * radius * zoom)];
      context.stroke();
    }
  };
}

/** Paints with the pointer, and shows the strokes. One stays in view while `store` is at work on it. */
export function useBrush(
  brush: Brush,
  stored: () => readonly Stroke[],
  store: (stroke: Stroke) => Promise<void>,
): void {
  const viewer = useViewer();
  const drawn = shallowRef<Stroke | null>(null);
  const pending = shallowRef<readonly Stroke[]>([]);
  const round = (value: number): number => Math.round(10 * value) / 10;

  function extended(from: Point, to: Point): Stroke {
    const radius = Math.max(0.8, round(brush.width.value / 2 / viewer.zoom));
    const stroke = drawn.value ?? { paint: brush.paint.value, radius, path: [round(from.x), round(from.y)] };
    const [x, y] = stroke.path.slice(-2);
    return Math.hypot(to.x - x, to.y - y) < 1
      ? stroke
      : { ...stroke, path: [...stroke.path, round(to.x), round(to.y)] };
  }

  function finish(from: Point, to: Point): Promise<void> {
    const stroke = extended(from, to);
    [drawn.value, pending.value] = [null, [...pending.value, stroke]];
    return store(stroke).finally(() => (pending.value = pending.value.filter((other) => other !== stroke)));
  }

  useTool(() => ({
    click: (point) => finish(point, point),
    drag: (from, to) => (drawn.value = extended(from, to)),
    dragEnd: finish,
  }));
  useLayer(() => [strokePainter([...stored(), ...pending.value, ...(drawn.value ? [drawn.value] : [])])]);
}
