import { tablesApi } from '../../../src-core/contract/tables.ts';
import { handle, type BackendFeature } from '../api/feature.ts';
import { runTask } from '../jobs/pool.ts';

export const annotationsBackend: BackendFeature = {
  handlers: [handle(tablesApi.read, (request) => runTask('annotations', 'readTableFile', request))],
};
