import type { ReviewState } from '../../../src-core/contract/surveys.ts';
import { InputError } from '../../../src-core/errors.ts';
import { findProbe } from '../../../src-core/features.ts';
import type { ShapeFinder } from '../../../src-core/geometry/shape-index.ts';
import {
  FieldReviews,
  Images,
  ReviewProgresses,
  type FieldReview,
  type ReviewProgress,
} from '../../../src-core/project/records.ts';
import type { SurveyView } from '../../../src-core/project/view.ts';
import { applyEdit, netCorrection, type Mark, type MarkEdit } from '../../../src-core/survey/marks.ts';
import type { Field, Probe, Scene } from '../../../src-core/survey/probe.ts';
import { reviewByReference } from '../../../src-core/survey/reference-review.ts';
import { formatCount } from '../../../src-core/units/format.ts';
import { sceneOf } from '../images/image-access.ts';
import { refreshImageResults } from '../results/refresh-results.ts';
import type { Editor, Project } from '../store/project.ts';
import { fieldsOf, liveSurvey } from './survey-state.ts';

/** The actions of a reviewer on one grid. Make a new one for each action: it reads the grid's state once. */
export class Review {
  readonly #project: Project;
  readonly #survey: SurveyView;
  readonly #probe: Probe;
  readonly #fields: readonly Field[];
  readonly #scene: Scene;
  readonly #imageName: string;

  constructor(project: Project, surveyId: string) {
    this.#project = project;
    this.#survey = liveSurvey(project, surveyId);
    this.#probe = findProbe(this.#survey.probe);
    this.#fields = fieldsOf(project, this.#survey);
    const image = project.get(Images, this.#survey.imageId);
    this.#scene = sceneOf(project, image);
    this.#imageName = image.name;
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

  /** Lets a complete annotation stand in for the reviewer, in every field. The report says so, by its name. */
  completeByReference(reference: ShapeFinder, name: string): void {
    this.#commit('review.reference', `Reviewed ${this.#imageName} against ${name}`, (editor) => {
      let net = 0;
      for (const [index, field] of this.#fields.entries()) {
        const marks = reviewByReference(this.#probe, field, this.#scene, this.#detectedMarks(field), reference);
        editor.put(FieldReviews, this.#fieldId(index), { surveyId: this.#survey.id, index, marks, accepted: true });
        net += netCorrection(marks);
      }
      const progress = {
        cursor: 0,
        accepted: this.#fields.length,
        netCorrection: net,
        lastEvent: editor.seq,
        reference: name,
      };
      editor.put(ReviewProgresses, this.#survey.id, progress);
    });
  }

  #commit(action: string, summary: string, edit: (editor: Editor) => void): void {
    this.#project.transaction(() => {
      this.#project.commit(action, summary, edit);
      if (this.#progress().accepted === this.#fields.length) refreshImageResults(this.#project, this.#survey.imageId);
    });
  }

  #store(editor: Editor, field: FieldReview, cursor: number): void {
    const [old, progress] = [this.#field(field.index), this.#progress()];
    const counted = ({ accepted, marks }: FieldReview): number => (accepted ? netCorrection(marks) : 0);
    editor.put(FieldReviews, this.#fieldId(field.index), field);
    editor.put(ReviewProgresses, this.#survey.id, {
      ...progress,
      cursor,
      accepted: progress.accepted + Number(field.accepted) - Number(old.accepted),
      netCorrection: progress.netCorrection + counted(field) - counted(old),
      lastEvent: editor.seq,
    });
  }

  #checked(index: number, edit: MarkEdit): MarkEdit {
    if (edit.kind !== 'toggle' && edit.markerClass >= this.#survey.classes.length) {
      throw new InputError(`This grid has no marker class ${edit.markerClass + 1}.`);
    }
    if (edit.kind !== 'add') return edit;
    const point = this.#probe.placeMark(this.#fields[index], edit.point, this.#scene);
    if (!point) throw new InputError(`No mark can be placed there in this ${this.#probe.fieldNoun}.`);
    if (this.#field(index).marks.some(({ x, y }) => x === point.x && y === point.y))
      throw new InputError('There is already a mark there.');
    return { ...edit, point };
  }

  #field(index: number): FieldReview {
    if (index >= this.#fields.length) throw new InputError(`This grid has no ${this.#probe.fieldNoun} ${index + 1}.`);
    const stored = this.#project.find(FieldReviews, this.#fieldId(index));
    return (
      stored ?? { surveyId: this.#survey.id, index, marks: this.#detectedMarks(this.#fields[index]), accepted: false }
    );
  }

  #detectedMarks(field: Field): Mark[] {
    const { shapes } = this.#survey;
    return shapes === null
      ? []
      : this.#probe.detectedMarks(field, this.#project.shapes.find(shapes, field.bounds), this.#scene);
  }

  /** When all the others are accepted, simply the one after. */
  #nextOpenField(index: number): number {
    const count = this.#fields.length;
    for (let step = 1; step < count; step++) {
      const candidate = (index + step) % count;
      if (!this.#project.find(FieldReviews, this.#fieldId(candidate))?.accepted) return candidate;
    }
    return Math.min(index + 1, count - 1);
  }

  #progress(): ReviewProgress {
    return this.#project.get(ReviewProgresses, this.#survey.id);
  }

  #fieldId(index: number): string {
    return `${this.#survey.id}/${index}`;
  }

  #name(index: number): string {
    return `${this.#probe.fieldNoun} ${index + 1} of ${this.#imageName}`;
  }
}

function keptIn(marks: readonly Mark[]): number {
  return marks.filter((mark) => !mark.removed).length;
}
