import type { ReviewState } from '../../../src-core/contract/surveys.ts';
import { InputError } from '../../../src-core/errors.ts';
import { inflate } from '../../../src-core/geometry/box.ts';
import { Images } from '../../../src-core/project/records.ts';
import { OUTLINE_MARGIN } from '../../../src-core/spatial-probes/crossings.ts';
import { detectedMarksOf, fieldNoun, placeMarkIn, type ProbeField } from '../../../src-core/spatial-probes/fields.ts';
import { SPATIAL_PROBES } from '../../../src-core/spatial-probes/probes.ts';
import { unfinishedRays } from '../../../src-core/spatial-probes/ray-fields.ts';
import { ProbeSurveys } from '../../../src-core/spatial-probes/records.ts';
import { formatCount } from '../../../src-core/units/format.ts';
import { sceneOf } from '../images/image-access.ts';
import type { Project } from '../store/project.ts';
import { FieldReviewer } from '../surveys/field-reviewer.ts';
import { refreshProbeResult } from './probe-results.ts';
import { probeFields, whyOutdated } from './probe-surveys.ts';

/** The review of the test system on one image. */
export class ProbeReview extends FieldReviewer {
  readonly #fields: readonly ProbeField[];

  constructor(project: Project, surveyId: string) {
    const survey = project.get(ProbeSurveys, surveyId);
    const outdated = whyOutdated(project, survey);
    if (outdated) throw new InputError(outdated);
    const [fields, image, { outlines, design }] = [
      probeFields(project, survey),
      project.get(Images, survey.imageId),
      survey,
    ];
    const scene = sceneOf(project, image);
    super(project, {
      id: surveyId,
      name: image.name,
      fieldNoun: fieldNoun(fields[0]),
      fieldCount: fields.length,
      classCount: 1,
      detectedMarks(index) {
        if (!outlines) return [];
        const shapes = project.shapes.find(outlines.shapes, inflate(fields[index].bounds, OUTLINE_MARGIN));
        return detectedMarksOf(fields[index], shapes, outlines.target, scene);
      },
      placeMark: (index, place) => placeMarkIn(fields[index], place, scene),
      finished: () => refreshProbeResult(project, image.specimenId, SPATIAL_PROBES[design.probe].measure),
    });
    this.#fields = fields;
  }

  /** A ray without its end would pass for one of no length. */
  override accept(index: number): ReviewState {
    const [{ marks }, field] = [this.show(index).field, this.#fields[index]];
    const open = field.kind === 'rays' ? unfinishedRays(field, marks).filter(Boolean).length : 0;
    if (open > 0)
      throw new InputError(
        `${formatCount(open, 'ray is', 'rays are')} unfinished: each needs one mark, or three if it re-enters the particle.`,
      );
    return super.accept(index);
  }
}
