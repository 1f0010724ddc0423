import { resultText } from '../../../src-core/estimators/result-text.ts';
import type { Specimen } from '../../../src-core/project/records.ts';
import { isUnreviewed } from '../../../src-core/project/result-state.ts';
import type { ProjectView } from '../../../src-core/project/view.ts';
import type { BlockOf, ReportDocument } from '../../../src-core/report/blocks.ts';
import { formatCount, formatTime } from '../../../src-core/units/format.ts';
import { APP_VERSION } from '../assets.ts';
import type { Job } from '../jobs/job.ts';
import { drawBlocks } from '../results/result-blocks.ts';
import type { Project } from '../store/project.ts';
import { unfinishedReviews } from '../surveys/unfinished-reviews.ts';
import { auditBlocks } from './audit-section.ts';
import { methodsParagraphs } from './methods.ts';
import { entriesToRead, type ReportEntry } from './report-content.ts';
import type { ReportScope } from './report-scope.ts';
import { resultBlocks } from './result-section.ts';

type TextBlock = BlockOf<never>;

export async function buildReport(project: Project, scope: ReportScope, job: Job): Promise<ReportDocument> {
  const { view } = scope;
  const entries = entriesToRead(view);
  // All text is gathered before the first await, so that it describes the project at one head.
  const outline = [
    { title: 'Summary', blocks: summaryBlocks(project, view, entries) },
    ...[...Map.groupBy(entries, ({ specimen }) => specimen)].map(([specimen, own]) => ({
      title: specimen ? `Specimen: ${specimen.name}${specimen.group ? ` (${specimen.group})` : ''}` : 'Other analyses',
      blocks: [...signOffBlocks(view, specimen), ...own.flatMap((entry) => resultBlocks(project, entry))],
    })),
    { title: 'Methods', blocks: methodsBlocks(project, entries) },
    { title: 'Audit trail', blocks: auditBlocks(project, scope) },
  ];

  const sections = [];
  for (const [i, { title, blocks }] of outline.entries()) {
    job.progress?.(i / outline.length, 'Drawing the pictures');
    sections.push({ title, blocks: await drawBlocks(project, blocks, job) });
  }
  return {
    title: view.name,
    subtitle: `Report on ${scope.covers}, made with Crofton ${APP_VERSION} on ${formatTime(new Date().toISOString())}`,
    footer: `Audit head ${view.head}`,
    sections,
  };
}

export function previewReport(project: Project, { view }: ReportScope): ReportDocument['sections'] {
  const entries = entriesToRead(view);
  return [
    { title: 'Summary', blocks: summaryBlocks(project, view, entries) },
    { title: 'Methods', blocks: methodsBlocks(project, entries) },
  ];
}

function methodsBlocks(project: Project, entries: readonly ReportEntry[]): TextBlock[] {
  return methodsParagraphs(project, entries).map((text) => ({ kind: 'paragraph', text }));
}

function signOffBlocks({ signOffs }: ProjectView, specimen: Specimen | null): TextBlock[] {
  return signOffs
    .filter(({ specimenId }) => specimenId === specimen?.id)
    .map(({ operator, time }) => ({
      kind: 'paragraph',
      tone: 'note',
      text: `Signed off by ${operator} on ${formatTime(time)}.`,
    }));
}

function summaryBlocks(project: Project, { specimens }: ProjectView, entries: readonly ReportEntry[]): TextBlock[] {
  const rows = entries.flatMap(({ result, specimen, image }) =>
    result.headlines.slice(0, 2).map((headline, i) => {
      const { estimate, interval, ce } = resultText(headline.result);
      const state = result.stale ? ' (stale)' : isUnreviewed(result) ? ' (unreviewed)' : '';
      const subject = i === 0 ? [specimen?.name ?? '', image?.name ?? result.title] : ['', ''];
      return [
        ...subject,
        headline.quantity + state,
        estimate,
        ...(headline.result.ci95 ? [interval] : ['none']),
        headline.result.ce === null ? '' : ce,
      ];
    }),
  );
  const unfinished = specimens
    .flatMap(({ id }) => unfinishedReviews(project, id))
    .map(({ name, accepted, fieldCount }): TextBlock => {
      const text = `The review of ${name} is unfinished: ${accepted} of ${formatCount(fieldCount, 'field')} accepted.`;
      return { kind: 'paragraph', tone: 'note', text };
    });
  if (rows.length === 0) return [{ kind: 'paragraph', text: 'There are no estimates yet.' }, ...unfinished];
  return [
    { kind: 'table', columns: ['Specimen', 'From', 'Quantity', 'Estimate', '95% interval', 'CE'], rows },
    ...unfinished,
  ];
}
