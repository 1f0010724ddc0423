import { computed, shallowRef, watch } from 'vue';
import { doomedPath, nearestTrace, type TraceEdit } from '../../src-core/curves/edit-traces.ts';
import { distanceBetween, endsOf, isClosed } from '../../src-core/curves/polyline.ts';
import { fillSteps, smoothLine } from '../../src-core/curves/tracing/refine.ts';
import type { Point } from '../../src-core/geometry/box.ts';
import { curveShape } from '../../src-core/geometry/shape.ts';
import type { Drawing } from '../../src-core/report/drawing.ts';
import { useShortcuts } from '../app/shortcuts.ts';
import { useMeasure } from '../measure/measure.ts';
import { shapeDrawings, useShapesInView } from '../viewer/layers.ts';
import { useLayer, useTool, useViewer, type Tool } from '../viewer/viewer.ts';

export type TraceTool = TraceEdit['kind'];

/** In screen pixels. */
const REACH = 8;
const STROKE_SMOOTHING = 4;
/** With more traces in view, dots at their ends would hide them. */
const MOST_ENDS_MARKED = 600;

/** A freehand stroke without the steps of the screen's pixels, which would add to its length. */
function smoothStroke(points: readonly Point[], zoom: number): Point[] {
  const scaled = (line: readonly Point[], factor: number): Point[] =>
    line.map(({ x, y }) => ({ x: x * factor, y: y * factor }));
  const smooth = smoothLine(fillSteps(scaled(points, zoom)), false, STROKE_SMOOTHING);
  return scaled(
    smooth.filter((_, i) => i % STROKE_SMOOTHING === 0 || i === smooth.length - 1),
    1 / zoom,
  );
}

/** Shows the traces, and turns the pointer's work into edits. */
export function useTraceTool(tool: () => TraceTool, apply: (edit: TraceEdit) => Promise<void>): void {
  const viewer = useViewer();
  const measure = useMeasure();
  const inView = useShapesInView(() => measure.detection);
  const traces = computed(() => inView.value?.shapes.map(({ paths }) => curveShape(paths)) ?? []);
  const points = shallowRef<Point[]>([]);
  const reach = (): number => REACH / viewer.zoom;
  const isOnTrace = (point: Point): boolean => nearestTrace(traces.value, point, reach()) !== null;
  const stroke = shallowRef<Point[]>([]);
  const giveUp = (): unknown => ([points.value, stroke.value] = [[], []]);
  watch(tool, giveUp);

  function finish(line: Point[]): unknown {
    giveUp();
    return line.length > 1 && apply({ kind: 'draw', points: line, reach: reach() });
  }

  const tools: Record<TraceTool, Tool> = {
    draw: {
      click(point) {
        const [first, last] = [points.value[0], points.value.at(-1)];
        if (last && distanceBetween(point, last) <= reach()) return finish(points.value);
        points.value = [...points.value, point];
        return points.value.length > 3 && distanceBetween(point, first) <= reach() && finish(points.value);
      },
      drag(from, to) {
        stroke.value = stroke.value.length > 0 ? [...stroke.value, to] : [from, to];
      },
      dragEnd(_, to) {
        const line = smoothStroke([...stroke.value, to], viewer.zoom);
        return finish([...points.value, ...line]);
      },
    },
    delete: {
      click: (point, { shift }) =>
        isOnTrace(point) && apply({ kind: 'delete', points: [point], reach: reach(), whole: shift }),
    },
    join: {
      click(point) {
        const [first] = points.value;
        if (!isOnTrace(point)) return;
        points.value = first ? [] : [point];
        return first && apply({ kind: 'join', points: [first, point], reach: reach() });
      },
    },
    split: { click: (point) => isOnTrace(point) && apply({ kind: 'split', points: [point], reach: reach() }) },
  };
  useTool(() => tools[tool()]);

  useLayer(() => {
    const ends = traces.value.flatMap(({ paths }) => paths.filter((path) => !isClosed(path))).flatMap(endsOf);
    const dots =
      ends.length > MOST_ENDS_MARKED
        ? []
        : ends.map((at): Drawing => ({ kind: 'symbol', at, symbol: 'dot', colour: 'detection' }));
    return inView.value ? [...shapeDrawings(inView.value, 'curves'), ...dots] : [];
  }, -2);
  useLayer((): Drawing[] => {
    const { cursor } = viewer;
    const pending = [...points.value, ...stroke.value, ...(cursor ? [cursor] : [])];
    if (pending.length > 1) return [{ kind: 'line', path: pending.flatMap(({ x, y }) => [x, y]), colour: 'accept' }];
    if (!cursor) return [];
    if (tool() === 'delete') {
      const path = doomedPath(traces.value, cursor, reach());
      return path ? [{ kind: 'line', path, colour: 'forbid' }] : [];
    }
    const paths = nearestTrace(traces.value, cursor, reach())?.shape.paths ?? [];
    return paths.map((path) => ({ kind: 'line', path, colour: 'region' }));
  });

  useShortcuts([
    { keys: ['Enter'], label: 'Finish the line', run: () => finish(points.value) },
    { keys: ['Backspace'], label: 'Take back the last point', run: () => (points.value = points.value.slice(0, -1)) },
    { keys: ['Escape'], label: 'Give up the line', run: giveUp },
  ]);
}
