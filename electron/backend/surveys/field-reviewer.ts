import type { ReviewApi, ReviewState } from '../../../src-core/contract/surveys.ts';
import { InputError } from '../../../src-core/errors.ts';
import {
  FieldReviews,
  ReviewProgresses,
  type FieldReview,
  type ReviewProgress,
} from '../../../src-core/project/records.ts';
import { applyEdit, netCorrection, type Mark, type MarkEdit, type MarkPlace } from '../../../src-core/survey/marks.ts';
import { pairMarks } from '../../../src-core/survey/reference-review.ts';
import { formatCount } from '../../../src-core/units/format.ts';
import { handle, type Handler } from '../api/feature.ts';
import type { Editor, Project } from '../store/project.ts';

/** Fields to be reviewed: the grid on one image, or the grids on a sample of sections. */
export interface ReviewSubject {
  /** Its `FieldReviews` and `ReviewProgresses` are stored under this. */
  readonly id: string;
  readonly name: string;
  readonly fieldNoun: string;
  readonly fieldCount: number;
  readonly classCount: number;
  detectedMarks(index: number): Mark[];
  placeMark(index: number, point: MarkPlace): MarkPlace | null;
  /** As `Probe.cellOf`. */
  cellOf?(index: number, mark: Mark): string | undefined;
  /** Stores the result, in the transaction that accepts the last field. */
  finished(): void;
}

export function reviewHandlers(api: ReviewApi, open: (project: Project, surveyId: string) => FieldReviewer): Handler[] {
  return [
    handle(api.show, ({ surveyId, index }, { project }) => open(project, surveyId).show(index)),
    handle(api.edit, ({ surveyId, index, edit }, { project }) => open(project, surveyId).edit(index, edit)),
    handle(api.accept, ({ surveyId, index }, { project }) => open(project, surveyId).accept(index)),
    handle(api.undo, ({ surveyId }, { project }) => open(project, surveyId).undo()),
  ];
}

/** The actions of a reviewer. Make a new one for each action: its subject reads the project's state once. */
export class FieldReviewer {
  readonly #project: Project;
  readonly #subject: ReviewSubject;

  constructor(project: Project, subject: ReviewSubject) {
    this.#project = project;
    this.#subject = subject;
  }

  show(index?: number): ReviewState {
    const progress = this.#progress();
    return { field: this.#field(index ?? progress.cursor), progress };
  }

  /** An edited field has to be accepted again. */
  edit(index: number, requested: MarkEdit): ReviewState {
    const field = this.#field(index);
    const edit = this.#checked(index, requested);
    const marks = applyEdit(field.marks, edit);
    const verb =
      edit.kind === 'classify' ? 'Changed the class of' : keptIn(marks) > keptIn(field.marks) ? 'Added' : 'Removed';
    const summary = `${verb} a mark in ${this.#name(index)}`;
    this.#commit('review.mark', summary, (editor) => this.#store(editor, { ...field, marks, accepted: false }, index));
    return this.show();
  }

  /** Moves on to the next field that is not yet accepted. */
  accept(index: number): ReviewState {
    const field = this.#field(index);
    const next = this.#nextOpenField(index);
    if (field.accepted) return this.show(next);
    const summary = `Accepted ${this.#name(index)} with ${formatCount(keptIn(field.marks), 'mark')}`;
    this.#commit('review.accept', summary, (editor) => this.#store(editor, { ...field, accepted: true }, next));
    return this.show();
  }

  /** Shows the field in which the action was taken back. */
  undo(): ReviewState {
    const { lastEvent } = this.#progress();
    if (lastEvent === null) throw new InputError('There is nothing to undo in this review.');
    const { summary, changes } = this.#project.events.at(lastEvent);
    this.#commit('review.undo', `Undid event ${lastEvent}: ${summary}`, (editor) => editor.revert(lastEvent));
    const touched = (JSON.parse(changes) as { kind: string; new: FieldReview }[]).find(
      ({ kind }) => kind === FieldReviews.name,
    );
    return this.show(touched?.new.index);
  }

  /** Accepts every field with the marks that a reference gives it. The report says so, by the reference's name. */
  completeWith(referenceMarks: (index: number) => Mark[], name: string): void {
    const { id: surveyId, fieldCount } = this.#subject;
    this.#commit('review.reference', `Reviewed ${this.#subject.name} against ${name}`, (editor) => {
      let net = 0;
      for (let index = 0; index < fieldCount; index++) {
        const marks = pairMarks(this.#subject.detectedMarks(index), referenceMarks(index), (mark) =>
          this.#subject.cellOf?.(index, mark),
        );
        editor.put(FieldReviews, this.#fieldId(index), { surveyId, index, marks, accepted: true });
        net += netCorrection(marks);
      }
      const progress = { cursor: 0, accepted: fieldCount, netCorrection: net, lastEvent: editor.seq, reference: name };
      editor.put(ReviewProgresses, surveyId, progress);
    });
  }

  #commit(action: string, summary: string, edit: (editor: Editor) => void): void {
    this.#project.transaction(() => {
      this.#project.commit(action, summary, edit);
      if (this.#progress().accepted === this.#subject.fieldCount) this.#subject.finished();
    });
  }

  #store(editor: Editor, field: FieldReview, cursor: number): void {
    const [old, progress] = [this.#field(field.index), this.#progress()];
    const counted = ({ accepted, marks }: FieldReview): number => (accepted ? netCorrection(marks) : 0);
    editor.put(FieldReviews, this.#fieldId(field.index), field);
    editor.put(ReviewProgresses, this.#subject.id, {
      ...progress,
      cursor,
      accepted: progress.accepted + Number(field.accepted) - Number(old.accepted),
      netCorrection: progress.netCorrection + counted(field) - counted(old),
      lastEvent: editor.seq,
    });
  }

  #checked(index: number, edit: MarkEdit): MarkEdit {
    if (edit.kind !== 'toggle' && edit.markerClass >= this.#subject.classCount) {
      throw new InputError(`This grid has no marker class ${edit.markerClass + 1}.`);
    }
    if (edit.kind !== 'add') return edit;
    const point = this.#subject.placeMark(index, edit.point);
    if (!point) throw new InputError(`No mark can be placed there in this ${this.#subject.fieldNoun}.`);
    if (this.#field(index).marks.some(({ x, y, depth }) => x === point.x && y === point.y && depth === point.depth))
      throw new InputError('There is already a mark there.');
    return { ...edit, point };
  }

  #field(index: number): FieldReview {
    if (index >= this.#subject.fieldCount)
      throw new InputError(`This grid has no ${this.#subject.fieldNoun} ${index + 1}.`);
    const stored = this.#project.find(FieldReviews, this.#fieldId(index));
    return stored ?? { surveyId: this.#subject.id, index, marks: this.#subject.detectedMarks(index), accepted: false };
  }

  /** When all the others are accepted, simply the one after. */
  #nextOpenField(index: number): number {
    const count = this.#subject.fieldCount;
    for (let step = 1; step < count; step++) {
      const candidate = (index + step) % count;
      if (!this.#project.find(FieldReviews, this.#fieldId(candidate))?.accepted) return candidate;
    }
    return Math.min(index + 1, count - 1);
  }

  #progress(): ReviewProgress {
    return this.#project.get(ReviewProgresses, this.#subject.id);
  }

  #fieldId(index: number): string {
    return `${this.#subject.id}/${index}`;
  }

  #name(index: number): string {
    return `${this.#subject.fieldNoun} ${index + 1} of ${this.#subject.name}`;
  }
}

function keptIn(marks: readonly Mark[]): number {
  return marks.filter((mark) => !mark.removed).length;
}
