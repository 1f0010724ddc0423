import { z } from 'zod';
import { settingsSchema } from '../analysis/controls.ts';
import { nameSchema } from '../project/kind.ts';
import type { FieldReview, ReviewProgress } from '../project/records.ts';
import { CLASS_COLOURS } from '../report/drawing.ts';
import { markEditSchema } from '../survey/marks.ts';
import type { Field } from '../survey/probe.ts';
import { oneImage } from './images.ts';
import { operation, type Operation } from './operation.ts';

const oneSurvey = z.object({ surveyId: z.string() });
const oneField = oneSurvey.extend({ index: z.int().nonnegative() });
const anyField = oneField.partial({ index: true });
const oneEdit = oneField.extend({ edit: markEditSchema });

export const gridRequestSchema = oneImage.extend({
  probe: z.string(),
  design: settingsSchema,
  /** Ignore the detection, and mark everything in the fields. */
  byHand: z.boolean(),
  wantedCe: z.number().positive().nullable(),
  classes: z
    .array(nameSchema)
    .min(1)
    .max(CLASS_COLOURS.length, `There can be at most ${CLASS_COLOURS.length} marker classes.`)
    .refine((names) => new Set(names).size === names.length, 'Two marker classes have the same name.'),
});
export type GridRequest = z.infer<typeof gridRequestSchema>;

/** The field to show, and the review as a whole. */
export interface ReviewState {
  readonly field: FieldReview;
  readonly progress: ReviewProgress;
}

export interface GridView {
  readonly surveyId: string;
  readonly fields: readonly Field[];
  readonly accepted: readonly number[];
}

export interface ReviewApi {
  /** With no index, the field at which the review was left. */
  readonly show: Operation<typeof anyField, ReviewState>;
  readonly edit: Operation<typeof oneEdit, ReviewState>;
  readonly accept: Operation<typeof oneField, ReviewState>;
  readonly undo: Operation<typeof oneSurvey, ReviewState>;
}

export function reviewOperations(prefix: string): ReviewApi {
  return {
    show: operation(`${prefix}.show`, anyField).gives<ReviewState>(),
    edit: operation(`${prefix}.edit`, oneEdit).gives<ReviewState>(),
    accept: operation(`${prefix}.accept`, oneField).gives<ReviewState>(),
    undo: operation(`${prefix}.undo`, oneSurvey).gives<ReviewState>(),
  };
}

export const surveysApi = {
  /** The backend draws the seed: a user who could choose it could choose the sample. */
  draw: operation('surveys.draw', gridRequestSchema).gives(),
  grid: operation('surveys.grid', oneSurvey).gives<GridView>(),
  ...reviewOperations('review'),
};
