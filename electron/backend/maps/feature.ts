import { basename } from 'node:path';
import { mapsApi } from '../../../src-core/contract/maps.ts';
import { InputError } from '../../../src-core/errors.ts';
import { mapAnalysis, type MapInputs, type MapOutput } from '../../../src-core/interpolation/map-analysis.ts';
import { Images, Results } from '../../../src-core/project/records.ts';
import { refuseImageOfProject } from '../images/protect-images.ts';
import { handle, type BackendFeature } from '../api/feature.ts';
import type { Example } from '../examples/example-project.ts';
import { runTask } from '../jobs/pool.ts';
import { valuesOf } from '../results/result-blocks.ts';
import { refuseIfStale } from '../results/result-store.ts';
import type { Project } from '../store/project.ts';
import { makeMap } from './make-map.ts';
import type { StoredMap } from './tasks.ts';

function storedMap(project: Project, resultId: string): StoredMap {
  const result = project.get(Results, resultId);
  if (result.analysis !== mapAnalysis.name) throw new InputError(`"${result.title}" is not a map.`);
  const { inputs, output } = valuesOf(project, result);
  return { subject: inputs as MapInputs, method: (output as MapOutput).method };
}

/** The practice nuclei were drawn in waves of density, which the map of their reviewed count brings out. */
const densityExample: Example = async ({ project, job }) => {
  const image = project.list(Images).find(({ name }) => name === 'practice-nuclei.png');
  if (!image) return;
  await makeMap(
    project,
    mapsApi.make.input.parse({ source: { kind: 'review', imageId: image.id, target: 'particles' } }),
    job,
  );
};

export const mapsBackend: BackendFeature = {
  examples: [densityExample],
  handlers: [
    handle(mapsApi.make, async (order, { project, job }) => ({ resultId: (await makeMap(project, order, job)).id })),
    handle(mapsApi.raster, ({ resultId }, { project, job }) =>
      runTask('maps', 'screenRaster', storedMap(project, resultId), job),
    ),
    handle(mapsApi.export, async ({ resultId, path, layer }, { project, job }) => {
      refuseIfStale(project, project.get(Results, resultId));
      await refuseImageOfProject(project, path);
      await runTask('maps', 'exportMap', { ...storedMap(project, resultId), path, layer }, job);
      const { title } = project.get(Results, resultId);
      project.commit('map.export', `${title}: exported as "${basename(path)}"`, () => undefined);
    }),
  ],
};
