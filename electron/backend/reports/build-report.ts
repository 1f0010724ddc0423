import { resultText } from '../../../src-core/estimators/result-text.ts';
import type { ProjectView } from '../../../src-core/project/view.ts';
import type { Block, BlockOf, ReportDocument } from '../../../src-core/report/blocks.ts';
import { formatCount, formatNumber } from '../../../src-core/units/format.ts';
import { APP_VERSION } from '../assets.ts';
import type { Job } from '../jobs/job.ts';
import { drawBlocks } from '../results/result-blocks.ts';
import type { Project } from '../store/project.ts';
import { methodsParagraphs } from './methods.ts';
import { reportEntries, type ReportEntry } from './report-content.ts';
import { resultBlocks } from './result-section.ts';

type TextBlock = BlockOf<never>;

const utc = (time: string): string => `${time.slice(0, 16).replace('T', ' ')} UTC`;

export async function buildReport(project: Project, view: ProjectView, job: Job): Promise<ReportDocument> {
  const entries = reportEntries(view);
  const bySpecimen = [...Map.groupBy(entries, ({ specimen }) => specimen)];
  // All text is gathered before the first await, so that it describes the project at one head.
  const outline = [
    { title: 'Summary', blocks: summaryBlocks(view, entries) },
    ...bySpecimen.map(([specimen, own]) => ({
      title: specimen ? `Specimen: ${specimen.name}${specimen.group ? ` (${specimen.group})` : ''}` : 'Other analyses',
      blocks: own.flatMap((entry) => resultBlocks(project, entry)),
    })),
    { title: 'Methods', blocks: methodsBlocks(project, entries) },
    { title: 'Audit trail', blocks: auditBlocks(project, view) },
  ];
  const sections = [];
  for (const [i, { title, blocks }] of outline.entries()) {
    job.progress?.(i / outline.length, 'Drawing the pictures');
    sections.push({ title, blocks: await drawBlocks(project, blocks, job) });
  }
  return {
    title: view.name,
    subtitle: `Stereology report, made with Crofton ${APP_VERSION} on ${utc(new Date().toISOString())}`,
    footer: `Audit head ${view.head}`,
    sections,
  };
}

export function previewReport(project: Project, view: ProjectView): ReportDocument['sections'] {
  const entries = reportEntries(view);
  return [
    { title: 'Summary', blocks: summaryBlocks(view, entries) },
    { title: 'Methods', blocks: methodsBlocks(project, entries) },
  ];
}

function methodsBlocks(project: Project, entries: readonly ReportEntry[]): TextBlock[] {
  return methodsParagraphs(project, entries).map((text) => ({ kind: 'paragraph', text }));
}

function summaryBlocks({ images }: ProjectView, entries: readonly ReportEntry[]): TextBlock[] {
  const rows = entries.flatMap(({ result, specimen, image }) =>
    result.headlines.slice(0, 2).map((headline) => {
      const { estimate, interval, ce } = resultText(headline.result);
      const state = result.stale ? ' (stale)' : result.analysis === 'detection' ? ' (unreviewed)' : '';
      return [specimen?.name ?? '', image?.name ?? result.title, headline.quantity + state, estimate, interval, ce];
    }),
  );
  const unfinished = images.flatMap(({ name, measurements }) =>
    measurements.flatMap(({ survey }): TextBlock[] => {
      if (!survey || survey.outdated || survey.progress.accepted === survey.fieldCount) return [];
      const text = `The review of ${name} is unfinished: ${survey.progress.accepted} of ${survey.fieldCount} fields are accepted.`;
      return [{ kind: 'paragraph', tone: 'note', text }];
    }),
  );
  if (rows.length === 0) return [{ kind: 'paragraph', text: 'The project has no estimates yet.' }, ...unfinished];
  return [
    { kind: 'table', columns: ['Specimen', 'Of', 'Quantity', 'Estimate', '95% interval', 'CE'], rows },
    ...unfinished,
  ];
}

function auditBlocks(project: Project, { events, head }: ProjectView): Block[] {
  const text =
    `The trail holds ${formatCount(events, 'event')}. Each event's hash covers the one before it, so the head below ` +
    'stands for the whole record. The command "crofton project verify" checks the trail and recomputes every result.';
  return [
    { kind: 'paragraph', text },
    { kind: 'paragraph', tone: 'code', text: head },
    {
      kind: 'table',
      caption: 'Sessions',
      columns: ['Operator', 'From', 'To', 'Events'],
      rows: project.events
        .sessions()
        .map(({ operator, start, end, count }) => [operator, utc(start), utc(end), formatNumber(count)]),
    },
    {
      kind: 'table',
      caption: 'Events by action',
      columns: ['Action', 'Events'],
      rows: project.events.actionCounts().map(({ action, count }) => [action, formatNumber(count)]),
    },
  ];
}
