import { z } from 'zod';
import { defineAnalysis } from '../analysis/analysis.ts';
import { quantile } from '../math/statistics.ts';
import { PLACED_ONCE } from '../placement/placements.ts';
import type { Block } from '../report/blocks.ts';
import type { ChartLayer } from '../report/chart.ts';
import { roundLength } from '../survey/proposal.ts';
import { formatNumber, formatPercent } from '../units/format.ts';
import {
  experimentFacts,
  experimentSchema,
  percentOrDash,
  runTrials,
  truthPhrase,
  type Experiment,
} from './experiment.ts';
import { summarySchema, type Summary } from './summary.ts';

/** From half the spacing to twice it, in equal ratios. */
const FACTORS = [-3, -2, -1, 0, 1, 2, 3].map((step) => 2 ** (step / 3));
const ESTIMATES_SHOWN = 20;

const rowSchema = z.object({
  spacing: z.number(),
  events: z.number(),
  summary: summarySchema,
  /** The first few, and the range that holds 95% of them all. */
  estimates: z.array(z.number()),
  range: z.tuple([z.number(), z.number()]),
});
type Row = z.infer<typeof rowSchema>;

/** The experiment of Girón (2020, §4.2): estimates and predicted errors against the spacing of the grid. */
export const spacingAnalysis = defineAnalysis({
  name: 'design-spacing',
  version: 1,
  title: 'Precision against spacing',
  inputs: experimentSchema,
  output: z.array(rowSchema),

  run(experiment, progress) {
    const { grid } = experiment;
    const spacings = FACTORS.map((factor) => (factor === 1 ? grid.spacing : roundLength(factor * grid.spacing))).filter(
      (spacing) => spacing > (grid.frame ?? 0),
    );
    const designs = spacings.map((spacing) => ({ grid: { ...grid, spacing }, repetition: PLACED_ONCE }));
    return runTrials(experiment, designs, progress).map(({ summary, runs, events }, i): Row => {
      const estimates = runs.map(({ estimate }) => estimate);
      const range: Row['range'] = [quantile(estimates, 0.025), quantile(estimates, 0.975)];
      return { spacing: spacings[i], events, summary, estimates: estimates.slice(0, ESTIMATES_SHOWN), range };
    });
  },

  headlines: () => [],
  blocks: (experiment, rows) => [
    experimentFacts(experiment),
    verdict(rows),
    estimatesChart(experiment, rows),
    errorsChart(experiment, rows),
    coverageTable(experiment, rows),
  ],
  methods: (experiment, rows) =>
    `The sampling design was simulated on ${truthPhrase(experiment)}. At each of ${rows.length} spacings the grid was ` +
    `placed ${formatNumber(experiment.runs)} times, and the scatter of the estimates was compared with the predicted errors.`,
  tables: (_, rows) => [
    {
      name: 'Simulated spacings',
      columns: ['spacing', 'marks', 'truth', 'mean', 'variance', 'predictor', 'mean predicted variance', 'coverage'],
      rows: rows.flatMap(({ spacing, events, summary: { truth, mean, variance, predictors } }) =>
        Object.entries(predictors).map(([name, p]) => [
          spacing,
          events,
          truth,
          mean,
          variance,
          name,
          p.meanVariance,
          p.coverage95,
        ]),
      ),
    },
  ],
});

/** Those that were available at some spacing. */
function predictorNames(rows: readonly Row[]): string[] {
  return Object.keys(rows[0].summary.predictors).filter((name) =>
    rows.some(({ summary }) => summary.predictors[name].meanVariance !== null),
  );
}

function verdict(rows: readonly Row[]): Block {
  const coverages = rows.map(({ summary }) => summary.coverage95);
  const [least, most] = [Math.min(...coverages), Math.max(...coverages)];
  const range = [...new Set([least, most].map((share) => formatPercent(share)))].join(' to ');
  const held = `The recommended 95% interval held the truth in ${range} of the runs.`;
  return least >= 0.9
    ? { kind: 'paragraph', tone: 'note', text: held }
    : { kind: 'paragraph', tone: 'warning', text: `${held} Where it is low, use a finer grid or several placements.` };
}

function estimatesChart({ subject }: Experiment, rows: readonly Row[]): Block {
  const truth = rows[0].summary.truth;
  return {
    kind: 'chart',
    caption: 'Estimates against the spacing of the grid',
    chart: {
      x: { label: `Spacing (${subject.unit})` },
      y: { label: subject.target === 'curves' ? `Length (${subject.unit})` : 'Number' },
      layers: [
        {
          kind: 'band',
          series: '95% of the estimates',
          points: rows.map(({ spacing: x, range: [low, high] }) => ({ x, low, high })),
        },
        {
          kind: 'dots',
          series: `The first ${rows[0].estimates.length}`,
          points: rows.flatMap(({ spacing: x, estimates }) => estimates.map((y) => ({ x, y }))),
        },
        { kind: 'line', series: 'Truth', points: rows.map(({ spacing: x }) => ({ x, y: truth })) },
      ],
    },
  };
}

function errorsChart({ subject }: Experiment, rows: readonly Row[]): Block {
  const line = (series: string, variance: (summary: Summary) => number | null): ChartLayer => ({
    kind: 'line',
    series,
    dashed: series !== 'true',
    points: rows
      .map(({ spacing, summary }) => ({ x: spacing, y: (100 * Math.sqrt(variance(summary) ?? 0)) / summary.truth }))
      .filter(({ y }) => y > 0),
  });
  return {
    kind: 'chart',
    caption: 'The true CE, and the CE from the mean variance of each predictor',
    chart: {
      x: { label: `Spacing (${subject.unit})` },
      y: { label: 'CE (%)', log: true },
      layers: [
        line('true', ({ variance }) => variance),
        ...predictorNames(rows).map((name) => line(name, ({ predictors }) => predictors[name].meanVariance)),
      ],
    },
  };
}

function coverageTable({ subject }: Experiment, rows: readonly Row[]): Block {
  const names = predictorNames(rows);
  return {
    kind: 'table',
    caption: 'Bias with its standard error, the true CE, and how often each 95% interval held the truth',
    columns: [`Spacing (${subject.unit})`, 'Marks', 'Bias (%)', 'True CE', ...names],
    rows: rows.map(({ spacing, events, summary: { truth, bias, standardError, ce, predictors } }) => [
      formatNumber(spacing),
      formatNumber(Math.round(events)),
      [bias, standardError].map((value) => formatNumber(Math.round((1e4 * value) / truth) / 100)).join(' ± '),
      formatPercent(ce),
      ...names.map((name) => percentOrDash(predictors[name].coverage95)),
    ]),
  };
}
