import { z } from 'zod';
import type { Point } from '../geometry/box.ts';
import type { NumberedShape } from '../geometry/shape.ts';
import { clamp } from '../math/statistics.ts';
import { detectedMark, type Mark } from '../survey/marks.ts';
import type { ReviewedField } from '../survey/probe.ts';
import { forEachCrossing, pointAt, positionOf } from './lattice.ts';
import type { LineField, Stretch } from './line-fields.ts';

/** The intersections on one test line within half a spacing of one node. Only those that hold a mark are listed. */
export const lineTallySchema = z.object({
  placement: z.int(),
  family: z.int(),
  line: z.int(),
  node: z.int(),
  detected: z.int(),
  removed: z.int(),
  added: z.int(),
  /** Accepted intersections in each marker class. */
  byClass: z.array(z.int()),
});
export type LineTally = z.infer<typeof lineTallySchema>;

export function intersectionMarks({ lattice, stretches }: LineField, shapes: readonly NumberedShape[]): Mark[] {
  const marks: Mark[] = [];
  for (const family of [0, 1] as const) {
    const own = stretches.filter((stretch) => stretch.family === family);
    if (own.length === 0) continue;
    for (const { id, paths } of shapes) {
      const visit = (line: number, along: number): void => {
        if (own.some((stretch) => stretch.line === line && along >= stretch.from && along < stretch.to))
          marks.push(detectedMark(pointAt(lattice, family, line, along), id));
      };
      for (const path of paths) forEachCrossing(path, lattice, family, visit);
    }
  }
  return marks;
}

export interface PlaceOnLine {
  readonly stretch: Stretch;
  readonly along: number;
  readonly point: Point;
  /** In pixels. */
  readonly distance: number;
}

export function nearestOnLines({ lattice, stretches }: LineField, { x, y }: Point): PlaceOnLine {
  return stretches
    .map((stretch) => {
      const along = clamp(positionOf(lattice, stretch.family, x, y).along, stretch.from, stretch.to);
      const point = pointAt(lattice, stretch.family, stretch.line, along);
      return { stretch, along, point, distance: Math.hypot(point.x - x, point.y - y) };
    })
    .reduce((nearest, place) => (place.distance < nearest.distance ? place : nearest));
}

/** The test line that a mark lies on, and the nearest node along it. */
export function placeOnGrid(field: LineField, mark: Point): Pick<LineTally, 'placement' | 'family' | 'line' | 'node'> {
  const { stretch, along } = nearestOnLines(field, mark);
  return { placement: field.placement, family: stretch.family, line: stretch.line, node: Math.floor(along + 0.5) };
}

export function tallyLines(fields: readonly ReviewedField<LineField>[], classCount: number): LineTally[] {
  const tallies = new Map<string, LineTally>();
  for (const { field, marks } of fields) {
    for (const mark of marks) {
      const place = placeOnGrid(field, mark);
      const key = Object.values(place).join();
      const tally = tallies.get(key) ?? {
        ...place,
        detected: 0,
        removed: 0,
        added: 0,
        byClass: new Array<number>(classCount).fill(0),
      };
      tally[mark.detected ? 'detected' : 'added']++;
      if (mark.removed) tally.removed++;
      else tally.byClass[mark.markerClass]++;
      tallies.set(key, tally);
    }
  }
  return [...tallies.values()];
}
