import { extname } from 'node:path';
import { REPORT_FORMATS, type ReportFormat } from '../../../src-core/contract/reports.ts';
import { InputError } from '../../../src-core/errors.ts';
import type { ProjectView } from '../../../src-core/project/view.ts';
import { writeCsv } from '../export/csv.ts';
import { writeWholeFile } from '../files.ts';
import { partOf, type Job } from '../jobs/job.ts';
import { runTask } from '../jobs/pool.ts';
import type { Project } from '../store/project.ts';
import { viewProject } from '../workspace/project-view.ts';
import { buildReport } from './build-report.ts';
import { rawTables, resultsJson, resultsTable } from './result-tables.ts';

type Writer = (project: Project, view: ProjectView, job: Job) => Promise<string | Uint8Array> | string;

const documentWriter =
  (task: 'writePdf' | 'writeHtml'): Writer =>
  async (project, view, job) =>
    runTask('export', task, { document: await buildReport(project, view, partOf(job, 0, 0.8)) }, job);

const WRITERS: Record<ReportFormat, Writer> = {
  pdf: documentWriter('writePdf'),
  html: documentWriter('writeHtml'),
  xlsx: (project, view, job) =>
    runTask('export', 'writeWorkbook', { tables: [resultsTable(view), ...rawTables(project, view)] }, job),
  csv: (_, view) => writeCsv(resultsTable(view)),
  json: (project, view) => JSON.stringify(resultsJson(project, view), null, 2),
};

export async function writeReport(project: Project, path: string, job: Job): Promise<void> {
  const format = REPORT_FORMATS.find(({ extension }) => `.${extension}` === extname(path).toLowerCase());
  if (!format) {
    throw new InputError(
      `"${path}" must end in one of ${REPORT_FORMATS.map(({ extension }) => `.${extension}`).join(', ')}.`,
    );
  }
  await writeWholeFile(path, await WRITERS[format.extension](project, viewProject(project), job));
}
