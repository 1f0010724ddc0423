import { DEFAULT_OPTIONS } from '../../../src-core/boolean-model/options.ts';
import { simulationAnalysis } from '../../../src-core/boolean-model/simulation-analysis.ts';
import { booleanApi } from '../../../src-core/contract/boolean-model.ts';
import { InputError } from '../../../src-core/errors.ts';
import { micrometreScale } from '../../../src-core/units/scale.ts';
import { handle, type BackendFeature } from '../api/feature.ts';
import type { Example } from '../examples/example-project.ts';
import { addImages } from '../images/add-images.ts';
import { setScale } from '../images/edit-image.ts';
import { refuseImageOfProject } from '../images/protect-images.ts';
import { saveResult } from '../results/result-store.ts';
import { drawSeed } from '../seed.ts';
import { fitImages } from './fit-images.ts';
import { writeSimulation } from './write-simulation.ts';

const overlappingGrains: Example = async ({ project, random, job, addImage }) => {
  const { id } = await addImage('overlapping-grains.png', 'Overlapping grains');
  await setScale(project, id, micrometreScale(0.5), 'as drawn');
  const options = { ...DEFAULT_OPTIONS, simulations: 29 };
  await fitImages(project, { imageIds: [id], source: 'white', options, seed: random.seed() }, job);
};

export const booleanModelBackend: BackendFeature = {
  handlers: [
    handle(booleanApi.fit, async (request, { project, job }) => ({
      resultId: (await fitImages(project, { ...request, seed: drawSeed() }, job)).id,
    })),
    handle(booleanApi.simulate, async ({ path, simulation }, { project, job }) => {
      await refuseImageOfProject(project, path);
      const seed = drawSeed();
      await writeSimulation(path, simulation, seed, job);
      const { imageIds, problems } = await addImages(project, [path], 'Simulations', job);
      if (problems.length > 0) throw new InputError(problems[0]);
      const [imageId] = imageIds;
      const inputs = { simulation, seed, imageId };
      const subject = { key: `boolean-simulation/${imageId}`, imageId, dependencies: [] };
      const { id } = saveResult(project, simulationAnalysis, inputs, simulationAnalysis.run(inputs), subject);
      return { imageId, resultId: id };
    }),
  ],
  examples: [overlappingGrains],
};
