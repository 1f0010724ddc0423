import { extname } from 'node:path';
import { REPORT_FORMATS, type ReportFormat } from '../../../src-core/contract/reports.ts';
import { InputError } from '../../../src-core/errors.ts';
import { writeCsv } from '../export/csv.ts';
import { writeWholeFile } from '../files.ts';
import { partOf, type Job } from '../jobs/job.ts';
import { runTask } from '../jobs/pool.ts';
import type { Project } from '../store/project.ts';
import { buildReport } from './build-report.ts';
import { reportScope, type ReportScope } from './report-scope.ts';
import { resultsJson, resultsTable, workbookTables } from './result-tables.ts';

type Writer = (project: Project, scope: ReportScope, job: Job) => Promise<string | Uint8Array> | string;

const documentWriter =
  (task: 'writePdf' | 'writeHtml'): Writer =>
  async (project, scope, job) =>
    runTask('export', task, { document: await buildReport(project, scope, partOf(job, 0, 0.8)) }, job);

const WRITERS: Record<ReportFormat, Writer> = {
  pdf: documentWriter('writePdf'),
  html: documentWriter('writeHtml'),
  xlsx: (project, scope, job) => runTask('export', 'writeWorkbook', { tables: workbookTables(project, scope) }, job),
  csv: (_, { view }) => writeCsv(resultsTable(view)),
  json: (project, scope) => JSON.stringify(resultsJson(project, scope), null, 2),
};

export async function writeReport(project: Project, path: string, job: Job, session?: string): Promise<void> {
  const format = REPORT_FORMATS.find(({ extension }) => `.${extension}` === extname(path).toLowerCase());
  if (!format)
    throw new InputError(
      `"${path}" must end in one of ${REPORT_FORMATS.map(({ extension }) => `.${extension}`).join(', ')}.`,
    );
  await writeWholeFile(path, await WRITERS[format.extension](project, reportScope(project, session), job));
}
