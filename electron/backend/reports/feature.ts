import { reportsApi } from '../../../src-core/contract/reports.ts';
import { handle, type BackendFeature } from '../api/feature.ts';
import { previewReport } from './build-report.ts';
import { reportScope } from './report-scope.ts';
import { writeReport } from './write-report.ts';

export const reportsBackend: BackendFeature = {
  handlers: [
    handle(reportsApi.preview, ({ session }, { project }) => previewReport(project, reportScope(project, session))),
    handle(reportsApi.write, ({ path, session }, { project, job }) => writeReport(project, path, job, session)),
  ],
};
