import { z } from 'zod';
import { planeSchema } from '../imaging/image-info.ts';
import { defineKind, type RecordOf } from '../project/kind.ts';
import type { Image } from '../project/records.ts';
import { classifierTargetSchema } from './model.ts';
import { strokeSchema } from './strokes.ts';

/** Listed under its target. `event` is the one that painted it, and so gives the order of the strokes. */
export const Strokes = defineKind(
  'stroke',
  strokeSchema.extend({ event: z.int(), imageId: z.string(), plane: planeSchema, target: classifierTargetSchema }),
  (stroke) => stroke.target,
);
export type StoredStroke = RecordOf<typeof Strokes>;

/** Whether a stroke was painted on the plane of the image that is shown. */
export function isOnPlane({ imageId, plane: { channel, z, time } }: StoredStroke, { id, plane }: Image): boolean {
  return imageId === id && channel === plane.channel && z === plane.z && time === plane.time;
}

/** Under its target: the model in use, by its digest, and the events of the strokes it was learnt from. */
export const Classifiers = defineKind('classifier', z.object({ model: z.string(), strokes: z.array(z.int()) }));
