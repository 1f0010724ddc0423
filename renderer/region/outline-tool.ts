import { shallowRef, watch } from 'vue';
import { ringOfBox, type Point } from '../../src-core/geometry/box.ts';
import { boundsOf } from '../../src-core/geometry/path.ts';
import { useShortcuts } from '../app/shortcuts.ts';
import { useLayer, useTool, useViewer, type Tool } from '../viewer/viewer.ts';

export type OutlineForm = 'rectangle' | 'polygon';

/** A click this near the first or last corner, in screen pixels, closes a polygon; so a double click does too. */
const CLOSING_DISTANCE = 8;

const flatten = (points: readonly Point[]): number[] => points.flatMap(({ x, y }) => [x, y]);
const rectangle = (corners: readonly Point[]): number[] => ringOfBox(boundsOf([flatten(corners)]));

/** Lets the user draw rings on the image while `form` is not null. */
export function useOutlineTool(form: () => OutlineForm | null, drawn: (ring: number[]) => unknown): void {
  const viewer = useViewer();
  const corners = shallowRef<Point[]>([]);
  watch(form, () => (corners.value = []));

  function finish(ring: number[]): unknown {
    corners.value = [];
    return drawn(ring);
  }

  const closePolygon = (): unknown => corners.value.length >= 3 && finish(flatten(corners.value));
  const isNear = (a: Point, b?: Point): boolean =>
    b !== undefined && Math.hypot(a.x - b.x, a.y - b.y) * viewer.zoom < CLOSING_DISTANCE;

  const tools: Record<OutlineForm, Tool> = {
    rectangle: {
      drag: (from) => (corners.value = [from]),
      dragEnd: (from, to) => finish(rectangle([from, to])),
      click: (point) =>
        corners.value.length === 1 && !isNear(point, corners.value[0])
          ? finish(rectangle([corners.value[0], point]))
          : (corners.value = [point]),
    },
    polygon: {
      click: (point) =>
        isNear(point, corners.value[0]) || isNear(point, corners.value.at(-1))
          ? closePolygon()
          : (corners.value = [...corners.value, point]),
    },
  };

  useTool(() => {
    const chosen = form();
    return chosen && tools[chosen];
  });
  useLayer(() => {
    if (corners.value.length === 0) return [];
    const points = viewer.cursor ? [...corners.value, viewer.cursor] : corners.value;
    return [
      { kind: 'area', rings: [form() === 'rectangle' ? rectangle(points) : flatten(points)], colour: 'detection' },
      ...corners.value.map((at) => ({ kind: 'symbol', at, symbol: 'dot', colour: 'detection' }) as const),
    ];
  });
  useShortcuts([
    { keys: ['Enter'], label: 'Close the polygon', run: closePolygon },
    {
      keys: ['Backspace'],
      label: 'Take back the last corner',
      run: () => (corners.value = corners.value.slice(0, -1)),
    },
    { keys: ['Escape'], label: 'Give up the outline', run: () => (corners.value = []) },
  ]);
}
