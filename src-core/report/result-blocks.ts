import type { Headline } from '../analysis/analysis.ts';
import { displayUnitOf, resultText } from '../estimators/result-text.ts';
import type { Result } from '../estimators/result.ts';
import { formatNumber, formatPercent } from '../units/format.ts';
import type { BlockOf } from './blocks.ts';

type PlainBlock = BlockOf<never>;

export function headlineTable(headlines: readonly Headline[]): PlainBlock {
  return {
    kind: 'table',
    columns: ['Quantity', 'Estimate', '95% interval', 'CE'],
    rows: headlines.map(({ quantity, result }) => {
      const { estimate, interval, ce } = resultText(result);
      return [quantity, estimate, interval, ce];
    }),
  };
}

/** A warning that does not concern the first headline starts with the quantities that it does concern. */
export function warningBlocks(headlines: readonly Headline[]): PlainBlock[] {
  return [...new Set(headlines.flatMap(({ result }) => result.warnings))].map((warning) => {
    const concerned = headlines.filter(({ result }) => result.warnings.includes(warning));
    const about = concerned[0] === headlines[0] ? '' : `${concerned.map(({ quantity }) => quantity).join('; ')}. `;
    return { kind: 'paragraph', tone: 'warning', text: about + warning };
  });
}

/** The recommended variance, and each named predictor beside it, in the unit in which the estimate is shown. */
export function predictorTable(result: Result, notes: Record<string, string> = {}): PlainBlock {
  const { estimate, variance, predictors } = result;
  const { unit, factor } = displayUnitOf(result);
  const row = (name: string, value: number | null, note: string): string[] => [
    name,
    value === null ? 'not available' : formatNumber(value * factor ** 2),
    value === null || estimate <= 0 ? 'not available' : formatPercent(Math.sqrt(value) / estimate),
    note,
  ];
  return {
    kind: 'table',
    caption: 'Predictors of the sampling variance',
    columns: ['Predictor', unit ? `Variance in (${unit})²` : 'Variance', 'CE', 'Note'],
    rows: [
      row('recommended', variance, 'Used for the interval'),
      ...Object.entries(predictors).map(([name, value]) => row(name, value, notes[name] ?? '')),
    ],
  };
}

/** Estimates of one quantity with their intervals, one to a row. */
export function intervalChart(quantity: string, rows: readonly { label: string; result: Result }[]): PlainBlock {
  const { unit, factor } = displayUnitOf(rows[0].result);
  // Equal labels would fall on one row of the chart.
  const labels = rows.map(({ label }, i) =>
    rows.findIndex((row) => row.label === label) < i ? `${label} (${i + 1})` : label,
  );
  const intervals = rows.flatMap(({ result: { ci95 } }, i) =>
    ci95 ? [{ y: labels[i], low: ci95[0] * factor, high: ci95[1] * factor }] : [],
  );
  return {
    kind: 'chart',
    caption: `${quantity}, with 95% intervals`,
    chart: {
      x: { label: unit ? `${quantity} (${unit})` : quantity, includeZero: true },
      y: { label: '' },
      layers: [
        { kind: 'dots', points: rows.map(({ result }, i) => ({ x: result.estimate * factor, y: labels[i] })) },
        { kind: 'intervals-x', points: intervals },
      ],
    },
  };
}
