import { packShapes } from '../../../src-core/geometry/shape-chunks.ts';
import {
  PRACTICE_ORGAN_VOLUME,
  PRACTICE_STACK,
  practiceNuclei,
  practiceOrganProfiles,
  practiceTops,
} from '../../../src-core/sections/practice-stack.ts';
import type { SampleDesign } from '../../../src-core/sections/records.ts';
import type { Shape } from '../../../src-core/geometry/shape.ts';
import { formatQuantity } from '../../../src-core/units/format.ts';
import { micrometreScale } from '../../../src-core/units/scale.ts';
import type { Example } from '../examples/example-project.ts';
import { setScale } from '../images/edit-image.ts';
import { drawSample } from './draw-sample.ts';
import { reviewByStack } from './sample-review.ts';
import { setSeries } from './series.ts';

/** A drawn organ with drawn nuclei, both reviewed against their own truth. */
export const stackExample: Example = async ({ project, random, job, addImage }) => {
  const { id: imageId, specimenId } = await addImage('practice-stack.tif', 'Practice stack');
  await setScale(project, imageId, micrometreScale(1), 'as drawn');
  setSeries(project, { kind: 'stack', specimenId, imageId, step: PRACTICE_STACK.step });
  const measure = async (design: SampleDesign, truth: Shape[][], name: string): Promise<void> => {
    const { id } = await drawSample(project, specimenId, design, random.seed(), { signal: job.signal });
    await reviewByStack(project, id, { planes: truth.map(packShapes), name }, job);
  };
  const common = { subject: '', every: 4, fillGaps: false };
  await measure(
    { ...common, quantity: 'volume', overProjection: false, areas: { from: 'points', spacing: 14, marking: null } },
    practiceOrganProfiles(),
    `the known outline of the drawn organ, whose volume is ${formatQuantity(PRACTICE_ORGAN_VOLUME, 'µm³')}`,
  );
  await measure(
    {
      ...common,
      quantity: 'number',
      frames: { spacing: 80, frame: 68 },
      height: 3,
      guard: 1,
      marking: null,
      classes: ['All'],
    },
    practiceTops(),
    `the known tops of the ${practiceNuclei().length} drawn nuclei`,
  );
};
