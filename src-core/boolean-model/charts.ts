import type { Point } from '../geometry/box.ts';
import type { Block } from '../report/blocks.ts';
import type { ChartLayer } from '../report/chart.ts';
import { displayUnit, formatNumber, formatQuantity } from '../units/format.ts';
import { unitToPower } from '../units/scale.ts';
import { priorCurve, type Posterior } from './bayes.ts';
import type { Envelope } from './envelopes.ts';
import { unitOf } from './model.ts';
import type { PriorQuantity } from './posterior.ts';
import type { BooleanOutput } from './schemas.ts';
import { QUANTITY_LABELS } from './wording.ts';

const SHARE_IN_CONTACT = 'Share in contact, H';

function curveLayers(curve: readonly { x: number; observed: number; model: number }[]): ChartLayer[] {
  return [
    { kind: 'line', series: 'Model', dashed: true, points: curve.map(({ x, model }) => ({ x, y: model })) },
    { kind: 'line', series: 'Image', points: curve.map(({ x, observed }) => ({ x, y: observed })) },
  ];
}

export function curveCharts({ curves }: BooleanOutput, unit: string): Block[] {
  const x = { label: `Distance x (${unit})`, includeZero: true };
  const withEnvelope = (caption: string, label: string, curve: Envelope): Block => ({
    kind: 'chart',
    caption: `${caption} The band holds 95% of the simulations at each distance.`,
    chart: { x, y: { label }, layers: [{ kind: 'band', series: 'Model', points: curve }, ...curveLayers(curve)] },
  });
  const charts = [
    withEnvelope('Covariance: the chance that two points are both covered.', 'Covariance', curves.covariance),
    withEnvelope(
      'Spherical contact: from an uncovered point to the nearest grain.',
      SHARE_IN_CONTACT,
      curves.spherical,
    ),
    withEnvelope('Linear contact: from an uncovered point along a line.', SHARE_IN_CONTACT, curves.linear),
    withEnvelope(
      'Contact by octagons, which gives a straight line in a Boolean model.',
      `−ln(1 − H)/x (${unitToPower(unit, -1)})`,
      curves.contactRate,
    ),
  ];
  if (curves.gaps.length === 0) return charts;
  const gaps = { x, y: { label: SHARE_IN_CONTACT }, layers: curveLayers(curves.gaps) };
  return [
    ...charts,
    { kind: 'chart', caption: 'From an isolated disc to the rest of the set, for gaps above two pixels.', chart: gaps },
  ];
}

export function meanGrainChart({ meanGrain, separateGrains }: BooleanOutput, unit: string): Block {
  const layers: ChartLayer[] = [{ kind: 'polygon', series: 'Mean grain', points: meanGrain.polygon }];
  let caption = 'The mean grain, drawn from its widths in eight directions.';
  if (separateGrains) {
    const closed = (points: readonly Point[]): Point[] => [...points, points[0]];
    layers.push(
      { kind: 'line', series: 'Mean separate piece', points: closed(separateGrains.mean) },
      { kind: 'line', series: 'Median separate piece', dashed: true, points: closed(separateGrains.median) },
    );
    caption += ` The ${formatNumber(separateGrains.count)} separate convex pieces measured have a support function of variance ${formatQuantity(separateGrains.variance, unitToPower(unit, 2))}. They favour small grains, and may include pairs that overlap closely.`;
  }
  const chart = { x: { label: `x (${unit})` }, y: { label: `y (${unit})` }, equalAxes: true, layers };
  return { kind: 'chart', caption, chart };
}

export function posteriorChart(output: BooleanOutput, quantity: PriorQuantity, lengthUnit: string): Block {
  const { bayes, discrepancy } = output.posteriors[quantity];
  const { estimate } = output[quantity];
  const { unit, factor } = displayUnit(estimate, unitOf(quantity, lengthUnit));
  const end = 1.5 * Math.max(estimate, bayes?.credible95[1] ?? 0, discrepancy?.median ?? 0);
  const line = (series: string, curve: readonly Point[] = []): ChartLayer => ({
    kind: 'line',
    series,
    dashed: series === 'Prior',
    points: curve.filter(({ x }) => x <= end).map(({ x, y }) => ({ x: x * factor, y })),
  });
  const summary = (name: string, posterior: Posterior | null): string => {
    if (!posterior) return ` The prior leaves no ${name} posterior near the data.`;
    const [median, low, high] = [posterior.median, ...posterior.credible95].map((value) =>
      formatNumber(value * factor),
    );
    return ` The ${name} posterior has its median at ${median} ${unit}, and 95% of its mass from ${low} to ${high}.`;
  };
  return {
    kind: 'chart',
    caption: `${QUANTITY_LABELS[quantity]}.${summary('Bayes', bayes)}${summary('discrepancy', discrepancy)}`,
    chart: {
      x: { label: `${QUANTITY_LABELS[quantity]} (${unit})`, includeZero: true },
      y: { label: 'Density, relative to its peak', includeZero: true },
      layers: [
        line('Prior', priorCurve(output.prior, quantity, end)),
        line('Bayes', bayes?.curve),
        line('Discrepancy', discrepancy?.curve),
      ],
    },
  };
}
