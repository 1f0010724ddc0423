import { z } from 'zod';
import { defineAnalysis } from '../analysis/analysis.ts';
import { isFibonacci } from '../placement/lattices.ts';
import { axesSchema, PLACED_ONCE, placementSchema, type Axes } from '../placement/placements.ts';
import { PLACEMENT_LABELS } from '../placement/repeated-design.ts';
import type { Block } from '../report/blocks.ts';
import { formatNumber, formatPercent } from '../units/format.ts';
import { denserGrid } from './effort.ts';
import { experimentFacts, experimentSchema, runTrials, truthPhrase } from './experiment.ts';
import { summarySchema } from './summary.ts';

const COUNTS_RULE = 'Give up to six numbers of placements, each a whole number from 2 to 34.';
export const placementCountsSchema = z
  .array(z.int(COUNTS_RULE).min(2, COUNTS_RULE).max(34, COUNTS_RULE))
  .min(1, COUNTS_RULE)
  .max(6, COUNTS_RULE);

const rowSchema = z.object({
  count: z.int(),
  /** Null for one finer grid of the same effort. */
  design: z.object({ placement: placementSchema, axes: axesSchema }).nullable(),
  events: z.number(),
  summary: summarySchema,
});
type Row = z.infer<typeof rowSchema>;

const AXES_LABELS: Record<Axes, string> = { xy: 'both offsets', 'x-angle': 'one offset and the angle' };
const labelOf = ({ design }: Row): string => (design ? PLACEMENT_LABELS[design.placement] : 'One finer grid');

/** The experiment of Cobo (2023, ch. 3), with one finer grid of the same effort for comparison. */
export const placementAnalysis = defineAnalysis({
  name: 'design-placements',
  version: 1,
  title: 'Placements at equal effort',
  inputs: experimentSchema.extend({ counts: placementCountsSchema }),
  output: z.array(rowSchema),

  run(experiment, progress) {
    const { grid } = experiment;
    const cases = [...new Set(experiment.counts)]
      .sort((a, b) => a - b)
      .flatMap((count): Pick<Row, 'count' | 'design'>[] => [
        ...axesSchema.options.flatMap((axes) =>
          placementSchema.options
            .filter((placement) => placement !== 'fibonacci' || isFibonacci(count))
            .map((placement) => ({ count, design: { placement, axes } })),
        ),
        // Frames that would overlap make no grid.
        ...(denserGrid(grid, count).spacing > (grid.frame ?? 0) ? [{ count, design: null }] : []),
      ]);
    const designs = cases.map(({ count, design }) =>
      design
        ? { grid, repetition: { ...design, placements: count } }
        : { grid: denserGrid(grid, count), repetition: PLACED_ONCE },
    );
    return runTrials(experiment, designs, progress).map(({ summary, events }, i) => ({ ...cases[i], events, summary }));
  },

  headlines: () => [],
  blocks: (experiment, rows) => [
    experimentFacts(experiment),
    verdict(rows),
    ...axesSchema.options.flatMap((axes) =>
      comparison(
        axes,
        rows.filter(({ design }) => !design || design.axes === axes),
      ),
    ),
  ],
  methods: (experiment) =>
    `Ways of placing the grid several times were compared at equal effort, by ${formatNumber(experiment.runs)} simulated ` +
    `estimates each on ${truthPhrase(experiment)}. The placements followed point sets under one uniform random shift ` +
    '(Cobo 2023; Hinrichs and Oettershagen 2016).',
  tables: (_, rows) => [
    {
      name: 'Simulated placements',
      columns: ['placements', 'arrangement', 'axes', 'marks', 'truth', 'mean', 'variance', 'coverage'],
      rows: rows.map((row) => {
        const { truth, mean, variance, coverage95 } = row.summary;
        return [row.count, labelOf(row), row.design?.axes ?? null, row.events, truth, mean, variance, coverage95];
      }),
    },
  ],
});

function verdict(rows: readonly Row[]): Block {
  const largest = rows.filter(({ count }) => count === rows.at(-1)?.count);
  const best = largest.reduce((a, b) => (b.summary.ce < a.summary.ce ? b : a));
  const name = labelOf(best).toLowerCase() + (best.design ? `, on ${AXES_LABELS[best.design.axes]}` : '');
  const noise = formatPercent(2 / Math.sqrt(best.summary.runs));
  const text =
    `At the effort of ${best.count} placements the lowest CE was ${formatPercent(best.summary.ce)} (${name}). ` +
    `CEs that differ by less than ${noise} of their size may do so by chance.`;
  return { kind: 'paragraph', tone: 'note', text };
}

function comparison(axes: Axes, rows: readonly Row[]): Block[] {
  const counts = [...new Set(rows.map(({ count }) => count))];
  const series = [...Map.groupBy(rows, labelOf)];
  const cell = (row?: Row): string =>
    row ? `${formatPercent(row.summary.ce)} (${formatPercent(row.summary.coverage95)})` : '–';
  return [
    { kind: 'heading', text: `Moving ${AXES_LABELS[axes]}` },
    {
      kind: 'chart',
      caption: 'The true CE of each arrangement',
      chart: {
        x: { label: 'CE (%)', includeZero: true },
        y: { label: '' },
        layers: counts.map((count) => ({
          kind: 'dots',
          series: `${count} placements`,
          points: rows
            .filter((row) => row.count === count)
            .map((row) => ({ x: 100 * row.summary.ce, y: labelOf(row) })),
        })),
      },
    },
    {
      kind: 'table',
      caption: 'The true CE, and in brackets how often the recommended 95% interval held the truth',
      columns: ['Arrangement', ...counts.map((count) => `${count} placements`)],
      rows: [
        ...series.map(([label, own]) => [
          label,
          ...counts.map((count) => cell(own.find((row) => row.count === count))),
        ]),
        [
          'Marks to review',
          ...counts.map((count) => formatNumber(Math.round(rows.find((row) => row.count === count)?.events ?? 0))),
        ],
      ],
    },
  ];
}
