import { squareGrid } from '../../../src-core/curves/line-probes.ts';
import { practiceCurve } from '../../../src-core/curves/render-curves.ts';
import { indexShapes } from '../../../src-core/geometry/shape-index.ts';
import { curveShape } from '../../../src-core/geometry/shape.ts';
import { detect } from '../detections/detect.ts';
import { choosePreset } from '../detections/segment.ts';
import type { Example } from '../examples/example-project.ts';
import { drawProposedGrid } from '../surveys/draw-grid.ts';
import { Review } from '../surveys/review.ts';
import { measureTraces } from './measure-traces.ts';
import { addPracticeImage } from './practice-image.ts';

const EXPONENTS = [1, 3, 4, 11];

/** The photograph is left for the user to review. The drawn curve is reviewed against its own formula. */
export const curvesExample: Example = async ({ project, random, job, addImage }) => {
  const retina = await addImage('retina.jpg', 'Retina');
  await detect(project, retina.id, choosePreset('curves', 'vessels'), job);
  await measureTraces(project, retina.id, job);
  drawProposedGrid(project, retina.id, squareGrid, 0.05, random.seed());

  const practiceId = await addPracticeImage(project, EXPONENTS, job);
  await detect(project, practiceId, choosePreset('curves'), job);
  const survey = drawProposedGrid(project, practiceId, squareGrid, 0.02, random.seed());
  new Review(project, survey.id).completeByReference(
    indexShapes([curveShape([practiceCurve(EXPONENTS).path])]),
    'the formula of the drawn curve',
  );
};
