import type { BlockOf } from '../report/blocks.ts';
import type { ChartLayer } from '../report/chart.ts';
import { formatNumber, formatPercent } from '../units/format.ts';
import { modelName } from './anticipated.ts';
import { DESIGN_LABELS } from './designs.ts';
import { ORDER_LABELS } from './orders.ts';
import type { Outlook, PlanInputs } from './plan-analysis.ts';

type PlainBlock = BlockOf<never>;

const SERIES = { balanced: 'Balanced', increasing: 'Increasing', simpleRandom: 'Simple random', given: 'As given' };
type CurvePoint = { size: number } & Partial<Record<keyof typeof SERIES, number>>;

const NOTES: Partial<Record<keyof typeof DESIGN_LABELS, string>> = {
  'whole-interval': 'The size can differ',
  centred: 'Biased; mean squared error',
  yates: 'Slightly biased; mean squared error',
  replicated: 'Gives an unbiased variance',
};

const VERY_SKEWED = 2;

export function skewWarnings(skewness: number | null): string[] {
  return skewness !== null && Math.abs(skewness) > VERY_SKEWED
    ? [
        'A few units dominate the total, so a sample that misses them gives too narrow an interval. Measure the largest ones separately, and sample the rest.',
      ]
    : [];
}

export function planBlocks(inputs: PlanInputs, { exact, unitVariance, anticipated }: Outlook): PlainBlock[] {
  const unit = unitVariance === null ? ', in units of the variance of one unit' : '';
  return [
    ...(exact ? exactBlocks(inputs, exact) : []),
    varianceChart(
      `Anticipated variance of the total if the units come from a ${modelName(inputs.shape)} distribution and are ordered by ` +
        `their own values${unit}. It includes the variation between populations, so it never reaches zero.`,
      anticipated,
      unitVariance ?? 1,
      inputs.plan.size,
    ),
  ];
}

function exactBlocks({ population, plan }: PlanInputs, exact: NonNullable<Outlook['exact']>): PlainBlock[] {
  const { total, skewness, curve, designs } = exact;
  const ce = (variance: number): string => (total > 0 ? formatPercent(Math.sqrt(variance) / total) : '');
  const [at] = curve.filter(({ size }) => size === plan.size);
  const isOwnKey = !population.values || !population.keys;
  return [
    {
      kind: 'facts',
      facts: [
        ['Units', formatNumber(population.labels.length)],
        ['Total of the known values', formatNumber(total, 6)],
        ['Skewness', skewness === null ? 'none: all are equal' : formatNumber(Number(skewness.toFixed(2)))],
      ],
    },
    ...skewWarnings(skewness).map((text): PlainBlock => ({ kind: 'paragraph', tone: 'warning', text })),
    varianceChart(
      'Exact variance of the total of the known values, over every start. A variance of zero lies below the chart.' +
        (isOwnKey ? ' What is measured later will follow the order less closely, and vary more.' : ''),
      curve,
      1,
      plan.size,
    ),
    {
      kind: 'table',
      caption: `Orders, for a systematic sample of ${plan.size}`,
      columns: ['Order', 'Variance', 'CE'],
      rows: (['given', 'increasing', 'balanced'] as const).map((order) => [
        ORDER_LABELS[order],
        formatNumber(at[order]),
        ce(at[order]),
      ]),
    },
    {
      kind: 'table',
      caption: `Designs, for a sample of ${plan.size} in the order "${ORDER_LABELS[plan.order]}"`,
      columns: ['Design', 'Variance', 'CE', 'Note'],
      rows: designs.map(({ design, variance }) =>
        variance === null
          ? [DESIGN_LABELS[design], '', '', 'Not possible at this size']
          : [DESIGN_LABELS[design], formatNumber(variance), ce(variance), NOTES[design] ?? ''],
      ),
    },
  ];
}

function varianceChart(caption: string, curve: readonly CurvePoint[], factor: number, chosen: number): PlainBlock {
  const lines = (Object.keys(SERIES) as (keyof typeof SERIES)[])
    .filter((key) => key in curve[0])
    .map((key) => ({
      series: SERIES[key],
      points: curve.map((point) => ({ x: point.size, y: factor * (point[key] ?? 0) })),
    }));
  const layers = lines.flatMap((line): ChartLayer[] => [
    { kind: 'line', ...line },
    { kind: 'dots', ...line },
  ]);
  return {
    kind: 'chart',
    caption,
    chart: {
      x: { label: 'Sample size', log: true },
      y: { label: 'Variance of the total', log: lines.some(({ points }) => points.some(({ y }) => y > 0)) },
      layers: [...layers, { kind: 'rule-x', at: chosen }],
    },
  };
}
