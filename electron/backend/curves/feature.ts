import { curvesApi } from '../../../src-core/contract/curves.ts';
import { parseExponents } from '../../../src-core/curves/exponential-sum.ts';
import { handle, type BackendFeature } from '../api/feature.ts';
import { editDetection, restoreDetection } from './edit-detection.ts';
import { curvesExample } from './example.ts';
import { measureTraces } from './measure-traces.ts';
import { addPracticeImage } from './practice-image.ts';

let lastEdit: Promise<unknown> = Promise.resolve();

/** An edit builds on the one before it. `saveDetection` takes the project's own turn, so this cannot. */
function afterLastEdit(work: () => Promise<void>): Promise<void> {
  const outcome = lastEdit.then(work);
  lastEdit = outcome.catch(() => undefined);
  return outcome;
}

export const curvesBackend: BackendFeature = {
  handlers: [
    handle(curvesApi.edit, ({ imageId, edit }, { project }) =>
      afterLastEdit(() => editDetection(project, imageId, edit)),
    ),
    handle(curvesApi.restore, ({ imageId, detectionId }, { project }) =>
      afterLastEdit(() => restoreDetection(project, imageId, detectionId)),
    ),
    handle(curvesApi.measure, ({ imageId }, { project, job }) => measureTraces(project, imageId, job)),
    handle(curvesApi.addPracticeImage, async ({ exponents }, { project, job }) => ({
      imageId: await addPracticeImage(project, parseExponents(exponents), job),
    })),
  ],
  examples: [curvesExample],
};
