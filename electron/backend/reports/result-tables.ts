import type { ProjectView } from '../../../src-core/project/view.ts';
import type { DataTable } from '../../../src-core/report/blocks.ts';
import { sceneArea } from '../../../src-core/survey/probe.ts';
import { APP_VERSION } from '../assets.ts';
import { valuesOf } from '../results/result-blocks.ts';
import type { Project } from '../store/project.ts';
import { methodsParagraphs } from './methods.ts';
import { reportEntries, type ReportEntry } from './report-content.ts';
import type { ReportScope } from './report-scope.ts';

const SUBJECT_COLUMNS = ['group', 'specimen', 'image', 'analysis', 'title', 'stale'];

function subjectCells({ result, specimen, image }: ReportEntry): string[] {
  return [
    specimen?.group ?? '',
    specimen?.name ?? '',
    image?.name ?? '',
    result.analysis,
    result.title,
    result.stale ? 'yes' : 'no',
  ];
}

/** One row for each headline, unrounded. */
export function resultsTable(view: ProjectView): DataTable {
  return {
    name: 'Results',
    columns: [
      ...SUBJECT_COLUMNS,
      'quantity',
      'estimate',
      'unit',
      'low95',
      'high95',
      'variance',
      'ce',
      'warnings',
      'event',
    ],
    rows: reportEntries(view).flatMap((entry) =>
      entry.result.headlines.map(({ quantity, result: { estimate, unit, ci95, variance, ce, warnings } }) => [
        ...subjectCells(entry),
        ...[quantity, estimate, unit, ci95?.[0] ?? null, ci95?.[1] ?? null, variance, ce],
        ...[warnings.join(' '), entry.result.event],
      ]),
    ),
  };
}

/** The raw tables of all results. Those with the same name and columns are stacked into one. */
function rawTables(project: Project, view: ProjectView): DataTable[] {
  const parts = reportEntries(view).flatMap((entry) => {
    const { analysis, inputs, output } = valuesOf(project, entry.result);
    return (analysis.tables?.(inputs, output) ?? []).map((table) => ({ table, subject: subjectCells(entry) }));
  });
  return [...Map.groupBy(parts, ({ table }) => JSON.stringify([table.name, table.columns])).values()].map((alike) => ({
    name: alike[0].table.name,
    columns: [...SUBJECT_COLUMNS, ...alike[0].table.columns],
    rows: alike.flatMap(({ table, subject }) => table.rows.map((row) => [...subject, ...row])),
  }));
}

export function workbookTables(project: Project, { view, covers }: ReportScope): DataTable[] {
  const specimens = new Map(view.specimens.map((specimen) => [specimen.id, specimen]));
  const images: DataTable = {
    name: 'Images',
    columns: [
      'group',
      'specimen',
      'image',
      'path',
      'sha256',
      'width',
      'height',
      'pixel width',
      'pixel height',
      'unit',
      'scale from',
      'region area',
    ],
    rows: view.images.map(({ specimenId, name, path, sha256, info, calibration: { scale, source }, scene }) => [
      ...[specimens.get(specimenId)?.group ?? '', specimens.get(specimenId)?.name ?? '', name, path, sha256],
      ...[info.width, info.height, scale.x, scale.y, scale.unit, source, sceneArea(scene)],
    ]),
  };
  const record: DataTable = {
    name: 'Record',
    columns: ['item', 'text'],
    rows: [
      ['project', view.name],
      ['covers', covers],
      ['audit head', view.head],
      ['events', view.events],
      ...methodsParagraphs(project, reportEntries(view)).map((text) => ['methods', text]),
    ],
  };
  return [resultsTable(view), ...rawTables(project, view), images, record];
}

/** The current results, each with what it is about. */
export function listResults(
  view: ProjectView,
): (Record<string, unknown> & Pick<ReportEntry['result'], 'inputs' | 'output'>)[] {
  return reportEntries(view).map(({ result, specimen, image }) => ({
    ...result,
    ...result.headlines.at(0)?.result,
    group: specimen?.group ?? null,
    specimen: specimen?.name ?? null,
    image: image?.name ?? null,
  }));
}

export function resultsJson(project: Project, { view, covers }: ReportScope): object {
  return {
    project: view.name,
    covers,
    crofton: APP_VERSION,
    events: view.events,
    head: view.head,
    images: view.images,
    results: listResults(view).map((result) => ({
      ...result,
      inputs: project.data.get(result.inputs),
      output: project.data.get(result.output),
    })),
  };
}
