import type { Pilot } from '../../../src-core/contract/design.ts';
import { measureErrors } from '../../../src-core/design/pilot.ts';
import {
  FieldReviews,
  measurementId,
  Measurements,
  ReviewProgresses,
  Surveys,
} from '../../../src-core/project/records.ts';
import type { Target } from '../../../src-core/survey/targets.ts';
import { runTask } from '../jobs/pool.ts';
import type { Project } from '../store/project.ts';
import { detectedShapes } from './truth.ts';

/** The latest reviews are the most likely to have had the present detection settings. */
const PILOT_REVIEWS = 10;

export async function pilotFor(project: Project, imageId: string, target: Target): Promise<Pilot> {
  const reviews = project
    .list(Measurements)
    .flatMap(({ surveyId, target: measured }) =>
      surveyId && measured === target ? [project.get(Surveys, surveyId)] : [],
    )
    .map((survey) => ({ survey, progress: project.get(ReviewProgresses, survey.id) }))
    .filter(({ survey, progress }) => survey.shapes !== null && progress.accepted === survey.fieldCount)
    .sort((a, b) => Number(b.progress.lastEvent) - Number(a.progress.lastEvent))
    .slice(0, PILOT_REVIEWS);
  const errors = measureErrors(
    reviews.flatMap(({ survey }) => project.list(FieldReviews, survey.id).map(({ marks }) => marks)),
  );
  const hasParticles =
    target === 'particles' && project.find(Measurements, measurementId(imageId, target))?.detectionId;
  const particleSize = hasParticles
    ? await runTask('design', 'particleSize', detectedShapes(project, imageId, target))
    : null;
  return { particleSize, errors };
}
