import { findProbe } from '../../../src-core/features.ts';
import type { ShapeFinder } from '../../../src-core/geometry/shape-index.ts';
import { Images } from '../../../src-core/project/records.ts';
import type { Mark } from '../../../src-core/survey/marks.ts';
import { sceneOf } from '../images/image-access.ts';
import { refreshImageResults } from '../results/refresh-results.ts';
import type { Project } from '../store/project.ts';
import { FieldReviewer } from './field-reviewer.ts';
import { fieldsOf, liveSurvey } from './survey-state.ts';

/** The review of the grid on one image. */
export class Review extends FieldReviewer {
  readonly #marksOf: (index: number, find: ShapeFinder) => Mark[];

  constructor(project: Project, surveyId: string) {
    const survey = liveSurvey(project, surveyId);
    const { imageId, shapes, classes } = survey;
    const [probe, fields, image] = [findProbe(survey.probe), fieldsOf(project, survey), project.get(Images, imageId)];
    const scene = sceneOf(project, image);
    const marksOf = (index: number, find: ShapeFinder): Mark[] =>
      probe.detectedMarks(fields[index], find(fields[index].bounds), scene);
    super(project, {
      id: surveyId,
      name: image.name,
      fieldNoun: probe.fieldNoun,
      fieldCount: fields.length,
      classCount: classes.length,
      detectedMarks: (index) => (shapes === null ? [] : marksOf(index, (box) => project.shapes.find(shapes, box))),
      placeMark: (index, { x, y }) => probe.placeMark(fields[index], { x, y }, scene),
      cellOf: (index, mark) => probe.cellOf?.(fields[index], mark),
      finished: () => refreshImageResults(project, imageId),
    });
    this.#marksOf = marksOf;
  }

  /** Lets a complete annotation stand in for the reviewer, in every field. */
  completeByReference(reference: ShapeFinder, name: string): void {
    this.completeWith((index) => this.#marksOf(index, reference), name);
  }
}
