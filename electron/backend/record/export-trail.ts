import { extname } from 'node:path';
import type { EventFilter } from '../../../src-core/contract/audit.ts';
import { InputError } from '../../../src-core/errors.ts';
import type { DataTable } from '../../../src-core/report/blocks.ts';
import { writeCsv } from '../export/csv.ts';
import { writeWholeFile } from '../files.ts';
import type { Project } from '../store/project.ts';

function trailTable(project: Project, filter: EventFilter): DataTable {
  return {
    name: 'Audit trail',
    columns: ['event', 'time', 'session', 'operator', 'action', 'summary', 'hash'],
    rows: project.events
      .newestFirst(filter)
      .reverse()
      .map((e) => [e.seq, e.time, e.session, e.operator, e.action, e.summary, e.hash]),
  };
}

/** The JSON form has the changes too, so that the hashes can be checked without Crofton. */
export function exportTrail(project: Project, filter: EventFilter, path: string): Promise<void> {
  const extension = extname(path).toLowerCase();
  if (extension === '.csv') return writeWholeFile(path, writeCsv(trailTable(project, filter)));
  if (extension !== '.json') throw new InputError(`"${path}" must end in .csv or .json.`);
  const lines = project.events
    .after(0, -1, filter)
    .map((event) => JSON.stringify({ ...event, changes: JSON.parse(event.changes) as unknown }));
  return writeWholeFile(path, `[\n${lines.join(',\n')}\n]\n`);
}
