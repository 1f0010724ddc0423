import { z } from 'zod';
import { InputError } from '../errors.ts';
import { pointSchema, type Point } from '../geometry/box.ts';

/** One counted event in a field: a particle, an intersection or a test point that hits. */
export const markSchema = pointSchema.extend({
  detected: z.boolean(),
  /** The detected shape that gave the mark. */
  shapeId: z.int().nullable(),
  /** A detected mark that the reviewer rejected stays on record; an added one is simply taken away. */
  removed: z.boolean(),
  markerClass: z.int().nonnegative(),
  /** Whether the edge of the region cuts the particle. */
  cut: z.boolean(),
  /** In a field with several planes, such as a disector, the one on which the mark lies. */
  depth: z.int().nonnegative().optional(),
});
export type Mark = z.infer<typeof markSchema>;

export function detectedMark({ x, y }: Point, shapeId: number | null, cut: boolean = false): Mark {
  return { x, y, detected: true, shapeId, removed: false, markerClass: 0, cut };
}

const markPlaceSchema = markSchema.pick({ x: true, y: true, depth: true });
export type MarkPlace = z.infer<typeof markPlaceSchema>;

const markerClass = z.int().nonnegative();
const mark = z.int().nonnegative();

export const markEditSchema = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('add'), point: markPlaceSchema, markerClass, cut: z.boolean() }),
  z.object({ kind: z.literal('toggle'), mark }),
  z.object({ kind: z.literal('classify'), mark, markerClass }),
]);
export type MarkEdit = z.infer<typeof markEditSchema>;

export function applyEdit(marks: readonly Mark[], edit: MarkEdit): Mark[] {
  if (edit.kind === 'add') {
    const { point, markerClass, cut } = edit;
    return [...marks, { ...point, detected: false, shapeId: null, removed: false, markerClass, cut }];
  }
  const old = marks.at(edit.mark);
  if (!old) throw new InputError('That mark no longer exists.');
  if (edit.kind === 'classify') return marks.with(edit.mark, { ...old, markerClass: edit.markerClass, removed: false });
  return old.detected ? marks.with(edit.mark, { ...old, removed: !old.removed }) : marks.toSpliced(edit.mark, 1);
}

/** Reviewed minus detected. */
export function netCorrection(marks: readonly Mark[]): number {
  return marks.filter((m) => !m.detected).length - marks.filter((m) => m.removed).length;
}

export interface Click {
  readonly point: Point;
  /** Where the probe would put a new mark; null if nowhere. */
  readonly placed: MarkPlace | null;
  /** How near to a mark counts as on it, in pixels. */
  readonly reach: number;
  readonly markerClass: number;
  readonly cut: boolean;
}

/** A click on a mark of the chosen class removes or restores it, on another mark changes its class, and elsewhere adds one. */
export function editForClick(
  marks: readonly Mark[],
  { point, placed, reach, markerClass, cut }: Click,
): MarkEdit | null {
  const distances = marks.map(({ x, y }) =>
    x === placed?.x && y === placed.y ? 0 : Math.hypot(x - point.x, y - point.y),
  );
  const nearest = distances.indexOf(Math.min(...distances));
  if (nearest < 0 || distances[nearest] > reach) return placed && { kind: 'add', point: placed, markerClass, cut };
  return marks[nearest].markerClass === markerClass
    ? { kind: 'toggle', mark: nearest }
    : { kind: 'classify', mark: nearest, markerClass };
}
