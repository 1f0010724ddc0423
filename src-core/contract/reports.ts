import { z } from 'zod';
import type { ReportDocument } from '../report/blocks.ts';
import { operation } from './operation.ts';
import { pathSchema } from './workspace.ts';

export const REPORT_FORMATS = [
  { extension: 'pdf', label: 'PDF report' },
  { extension: 'html', label: 'HTML report' },
  { extension: 'xlsx', label: 'Workbook with raw counts' },
  { extension: 'csv', label: 'Results as CSV' },
  { extension: 'json', label: 'Results as JSON' },
] as const;
export type ReportFormat = (typeof REPORT_FORMATS)[number]['extension'];

/** Without a session, the whole project. */
const scope = z.object({ session: z.string().optional() });

export const reportsApi = {
  /** The summary and the methods. `head` only makes the request a new one when the project has changed. */
  preview: operation('reports.preview', scope.extend({ head: z.string() })).gives<ReportDocument['sections']>(),
  /** The path's extension picks the format. */
  write: operation('reports.write', scope.extend({ path: pathSchema })).givesAsJob(),
};
