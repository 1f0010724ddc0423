import { annotationsApi } from '../../../src-core/contract/annotations.ts';
import { tablesApi } from '../../../src-core/contract/tables.ts';
import { handle, type BackendFeature } from '../api/feature.ts';
import { runTask } from '../jobs/pool.ts';
import { exportDetection } from './export-detection.ts';
import { importDetection, importRegion, importRequest, reviewAgainstFile } from './import-annotations.ts';
import { importFolder } from './import-folder.ts';

export const annotationsBackend: BackendFeature = {
  handlers: [
    handle(tablesApi.read, (request) => runTask('annotations', 'readTableFile', request)),
    handle(annotationsApi.preview, ({ imageId, purpose, selection }, { project }) =>
      runTask('annotations', 'previewImport', importRequest(project, imageId, purpose, selection)),
    ),
    handle(annotationsApi.importDetection, (request, { project, job }) => importDetection(project, request, job)),
    handle(annotationsApi.importFolder, (request, { project, job }) => importFolder(project, request, job)),
    handle(annotationsApi.importRegion, ({ imageId, selection }, { project, job }) =>
      importRegion(project, imageId, selection, job),
    ),
    handle(annotationsApi.reviewByReference, ({ surveyId, selection }, { project, job }) =>
      reviewAgainstFile(project, surveyId, selection, job),
    ),
    handle(annotationsApi.exportDetection, ({ detectionId, path }, { project, job }) =>
      exportDetection(project, detectionId, path, job),
    ),
  ],
};
