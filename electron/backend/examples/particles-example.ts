import { quadrats } from '../../../src-core/count/quadrats.ts';
import { drawPracticeParticles } from '../../../src-core/count/practice-particles.ts';
import { indexShapes } from '../../../src-core/geometry/shape-index.ts';
import { micrometreScale } from '../../../src-core/units/scale.ts';
import { detect } from '../detections/detect.ts';
import { choosePreset } from '../detections/segment.ts';
import { setScale } from '../images/edit-image.ts';
import { drawProposedGrid } from '../surveys/draw-grid.ts';
import { Review } from '../surveys/review.ts';
import type { Example } from './example-project.ts';

/** The real picture is left for the user to review. The drawn one is reviewed against its own truth. */
export const particlesExample: Example = async ({ project, random, job, addImage }) => {
  const colon = await addImage('ihc.png', 'Colon');
  await detect(project, colon.id, choosePreset('particles', 'histology'), job);
  drawProposedGrid(project, colon.id, quadrats, 0.05, random.seed());

  const practice = await addImage('practice-nuclei.png', 'Practice nuclei');
  await setScale(project, practice.id, micrometreScale(0.5), 'as drawn');
  await detect(project, practice.id, choosePreset('particles', 'fluorescence'), job);
  const survey = drawProposedGrid(project, practice.id, quadrats, 0.02, random.seed());
  const truth = drawPracticeParticles().map(({ shape }) => shape);
  new Review(project, survey.id).completeByReference(
    indexShapes(truth),
    `the known outlines of the ${truth.length} drawn nuclei`,
  );
};
