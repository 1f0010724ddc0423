import { phaseApi } from '../../../src-core/contract/phase.ts';
import { enteredFractions } from '../../../src-core/phase/entered-fields.ts';
import { fieldFractionsAnalysis } from '../../../src-core/phase/field-fractions.ts';
import { points } from '../../../src-core/phase/points.ts';
import { Images, Specimens } from '../../../src-core/project/records.ts';
import { handle, type BackendFeature } from '../api/feature.ts';
import { detect } from '../detections/detect.ts';
import { choosePreset } from '../detections/segment.ts';
import type { Example } from '../examples/example-project.ts';
import { runAndSave } from '../results/result-store.ts';
import { drawProposedGrid } from '../surveys/draw-grid.ts';
import { reviewedFractions } from './over-fields.ts';

/** The brown stain of the picture whose nuclei are counted, left for the user to review. */
const stainExample: Example = async ({ project, random, job, addImage }) => {
  const colon = project.list(Images).find(({ name }) => name === 'ihc.png') ?? (await addImage('ihc.png', 'Colon'));
  const { detector, settings } = choosePreset('phase', 'dab');
  await detect(project, colon.id, { detector, settings }, job);
  drawProposedGrid(project, colon.id, points, 0.05, random.seed());
};

export const phaseBackend: BackendFeature = {
  examples: [stainExample],
  handlers: [
    handle(phaseApi.overFields, async ({ specimenId, entered }, { project, job }) => {
      const { id } = project.get(Specimens, specimenId);
      const { fractions, dependencies } = entered
        ? { fractions: enteredFractions(entered.table, entered.column), dependencies: [] }
        : reviewedFractions(project, id);
      const subject = { key: `${fieldFractionsAnalysis.name}/${id}`, specimenId, dependencies };
      await runAndSave(
        project,
        fieldFractionsAnalysis,
        { source: entered ? 'entered' : 'images', fractions },
        subject,
        job,
      );
    }),
  ],
};
