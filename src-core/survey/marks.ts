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
});
export type Mark = z.infer<typeof markSchema>;

export function detectedMark({ x, y }: Point, shapeId: number | null, cut: boolean = false): Mark {
  return { x, y, detected: true, shapeId, removed: false, markerClass: 0, cut };
}

const markerClass = z.int().nonnegative();
const mark = z.int().nonnegative();

export const markEditSchema = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('add'), point: pointSchema, markerClass, cut: z.boolean() }),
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
