import { FieldReviews, ReviewProgresses } from '../../../src-core/project/records.ts';
import type { Field, ReviewedField } from '../../../src-core/survey/probe.ts';
import type { Editor, Project } from '../store/project.ts';

export function startReview(editor: Editor, surveyId: string): void {
  editor.put(ReviewProgresses, surveyId, {
    cursor: 0,
    accepted: 0,
    netCorrection: 0,
    lastEvent: null,
    reference: null,
  });
}

/** The indices of the fields that are accepted. */
export function acceptedFields(project: Project, surveyId: string): number[] {
  return project.list(FieldReviews, surveyId).flatMap(({ index, accepted }) => (accepted ? [index] : []));
}

/** Each field of a finished review with its marks. */
export function reviewedFields<F extends Field>(
  project: Project,
  surveyId: string,
  fields: readonly F[],
): ReviewedField<F>[] {
  const marks = new Map(project.list(FieldReviews, surveyId).map((review) => [review.index, review.marks]));
  return fields.map((field, index) => ({ field, marks: marks.get(index) ?? [] }));
}
