import { reportsApi } from '../../../src-core/contract/reports.ts';
import { handle, type BackendFeature } from '../api/feature.ts';
import { viewProject } from '../workspace/project-view.ts';
import { previewReport } from './build-report.ts';
import { writeReport } from './write-report.ts';

export const reportsBackend: BackendFeature = {
  handlers: [
    handle(reportsApi.preview, (_, { project }) => previewReport(project, viewProject(project))),
    handle(reportsApi.write, ({ path }, { project, job }) => writeReport(project, path, job)),
  ],
};
