import { Images, Measurements, ReviewProgresses, Specimens, type Image } from '../../../src-core/project/records.ts';
import { measureSchema, QUANTITIES } from '../../../src-core/spatial-probes/probes.ts';
import { currentProbe, whyOutdated } from '../spatial-probes/probe-surveys.ts';
import { currentSamples } from '../sections/sample-state.ts';
import type { Project } from '../store/project.ts';
import { viewSurvey } from './survey-state.ts';

export interface UnfinishedReview {
  /** To follow "the review of". */
  readonly name: string;
  readonly accepted: number;
  readonly fieldCount: number;
}

type Begun = Omit<UnfinishedReview, 'accepted'> & { readonly id: string };

/** The grids, test systems and samples of sections of a specimen that still hold, and still have fields to accept. */
export function unfinishedReviews(project: Project, specimenId: string): UnfinishedReview[] {
  const name = `the sections of ${project.get(Specimens, specimenId).name}`;
  const samples = currentSamples(project, specimenId).filter(({ outdated }) => !outdated);
  return [
    ...project.list(Images, specimenId).flatMap((image) => [...gridsOn(project, image), ...probesOn(project, image)]),
    ...samples.map(({ id, fieldCount }) => ({ id, fieldCount, name })),
  ]
    .map(({ id, ...review }) => ({ ...review, accepted: project.get(ReviewProgresses, id).accepted }))
    .filter(({ accepted, fieldCount }) => accepted < fieldCount);
}

function gridsOn(project: Project, { id, name }: Image): Begun[] {
  return project.list(Measurements, id).flatMap(({ surveyId }) => {
    const survey = surveyId && viewSurvey(project, surveyId);
    return survey && !survey.outdated ? [{ id: survey.id, fieldCount: survey.fieldCount, name }] : [];
  });
}

function probesOn(project: Project, image: Image): Begun[] {
  return measureSchema.options.flatMap((measure) => {
    const survey = currentProbe(project, image.id, measure);
    const name = `${image.name} for its ${QUANTITIES[measure].toLowerCase()}`;
    return survey && !whyOutdated(project, survey) ? [{ id: survey.id, fieldCount: survey.fieldCount, name }] : [];
  });
}
