import type { Pilot } from '../../../src-core/contract/design.ts';
import { measureErrors } from '../../../src-core/design/pilot.ts';
import { FieldReviews, Images, Measurements, ReviewProgresses, Surveys } from '../../../src-core/project/records.ts';
import type { Target } from '../../../src-core/survey/targets.ts';
import { currentDetection } from '../detections/current-detection.ts';
import { sceneOf } from '../images/image-access.ts';
import { runTask } from '../jobs/pool.ts';
import type { Project } from '../store/project.ts';

/** The latest reviews are the most likely to have had the present detection settings. */
const PILOT_REVIEWS = 10;
const PARTICLES_MEASURED = 5000;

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
  return { particleSize: target === 'particles' ? await sizeOfParticles(project, imageId) : null, errors };
}

/** From the middle of a large detection, so that a whole slide is not read for one median. */
async function sizeOfParticles(project: Project, imageId: string): Promise<number | null> {
  const detection = currentDetection(project, imageId, 'particles');
  if (!detection) return null;
  const { shapes, count } = detection;
  const scene = sceneOf(project, project.get(Images, imageId));
  const { bounds } = scene.space;
  const share = Math.min(1, PARTICLES_MEASURED / count);
  const band = { ...bounds, y: bounds.y + (bounds.height * (1 - share)) / 2, height: bounds.height * share };
  return runTask('design', 'particleSize', {
    target: 'particles',
    scene,
    chunks: project.shapes.chunksMeeting(shapes, band),
  });
}
