import type { Block } from '../../../src-core/report/blocks.ts';
import { formatCount, formatNumber, formatTime } from '../../../src-core/units/format.ts';
import type { Project } from '../store/project.ts';
import type { ReportScope } from './report-scope.ts';

/** What a reader who checks for selective reporting looks for. Each is listed in full. */
const NOTABLE = [
  'project.blind',
  'project.unblind',
  'specimen.sign-off',
  'specimen.reopen',
  'image.remove',
  'result.withdraw',
];

export function auditBlocks(project: Project, { view, events }: ReportScope): Block[] {
  const text =
    `The trail holds ${formatCount(view.events, 'event')}. Each event's hash covers the one before it, so the head below stands ` +
    'for the whole record. Given this head, "crofton project verify --head" checks the trail and recomputes every result.';
  const sessions = project.events.sessions().filter(({ session }) => !events.session || session === events.session);
  const notable = NOTABLE.flatMap((action) => project.events.newestFirst({ ...events, action })).sort(
    (a, b) => a.seq - b.seq,
  );
  const actions = project.events.actionCounts(events).map(({ action, count }) => `${action} ${formatNumber(count)}`);
  const blocks: Block[] = [
    { kind: 'paragraph', text },
    { kind: 'paragraph', tone: 'code', text: view.head },
    {
      kind: 'table',
      caption: 'Sessions',
      columns: ['Operator', 'From', 'To', 'Events'],
      rows: sessions.map(({ operator, start, end, count }) => [
        operator,
        formatTime(start),
        formatTime(end),
        formatNumber(count),
      ]),
    },
    { kind: 'paragraph', tone: 'note', text: `Events by action: ${actions.join('; ')}.` },
  ];
  if (notable.length > 0) {
    const rows = notable.map(({ seq, time, operator, summary }) => [String(seq), formatTime(time), operator, summary]);
    blocks.push({
      kind: 'table',
      caption: 'Blinding, sign-offs and removals',
      columns: ['Event', 'Time', 'Operator', 'What was done'],
      rows,
    });
  }
  return blocks;
}
