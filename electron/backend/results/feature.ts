import { resultsApi } from '../../../src-core/contract/results.ts';
import { Results } from '../../../src-core/project/records.ts';
import { handle, type BackendFeature } from '../api/feature.ts';
import { analysisBlocks, drawBlocks, valuesOf } from './result-blocks.ts';
import { viewResult, withdrawResult } from './result-store.ts';

export const resultsBackend: BackendFeature = {
  handlers: [
    handle(resultsApi.blocks, ({ resultId, pictures }, { project }) => {
      const blocks = analysisBlocks(project, viewResult(project, resultId));
      return drawBlocks(
        project,
        blocks.filter(({ kind }) => pictures || kind !== 'pictures'),
        {},
      );
    }),
    handle(resultsApi.values, ({ resultId }, { project }) => {
      const { inputs, output } = valuesOf(project, project.get(Results, resultId));
      return { inputs, output };
    }),
    handle(resultsApi.withdraw, ({ resultId }, { project }) => withdrawResult(project, project.get(Results, resultId))),
  ],
};
