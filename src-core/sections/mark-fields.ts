import { indexShapes } from '../geometry/shape-index.ts';
import type { Shape } from '../geometry/shape.ts';
import type { Mark } from '../survey/marks.ts';
import type { Field, Probe, Scene } from '../survey/probe.ts';

/** The marks of each field. `planes` holds the shapes that count on each slice from `firstSlice` on. */
export function markFields(
  probe: Probe,
  fields: readonly Field[],
  scene: Scene,
  planes: readonly (readonly Shape[])[],
  firstSlice: number,
): Mark[][] {
  const finders = planes.map(indexShapes);
  return fields.map((field) =>
    finders.flatMap((find, i) =>
      probe
        .detectedMarks(field, find(field.bounds), scene)
        .map((mark) => ({ ...mark, shapeId: null, depth: firstSlice + i })),
    ),
  );
}
