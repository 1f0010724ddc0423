import { sum } from '../math/statistics.ts';
import type { Block, DataTable, Picture } from '../report/blocks.ts';
import type { ChartLayer } from '../report/chart.ts';
import { formatCount, formatNumber, formatPercent } from '../units/format.ts';
import type { Comparison } from './choose-method.ts';
import { colourLayer, sampleDots } from './colouring.ts';
import type { Score } from './cross-validation.ts';
import { nodeOf } from './grid.ts';
import { semivariances } from './kernel.ts';
import { LAYERS, shownUnit, withUnit, type LayerName, type LayerValues } from './layers.ts';
import type { MapInputs, MapOutput } from './map-analysis.ts';
import type { MapData } from './map-data.ts';
import { describeMethod } from './method-text.ts';
import { AXES, extentOf } from './samples.ts';

const OPACITY_OVER_IMAGE = 0.85;

function pictureBlock(inputs: MapInputs, output: MapOutput): Block {
  const { image, lengthUnit, layout, samples } = inputs;
  const dots = sampleDots(inputs);
  const picture = (name: LayerName, values: LayerValues): Picture[] => {
    const coloured = colourLayer(inputs, output, name, values, image ? OPACITY_OVER_IMAGE : 1);
    if (!coloured) return [];
    const scale = image?.scale ?? { x: 1, y: 1, unit: lengthUnit };
    const drawings = name === 'estimate' ? [] : dots;
    return [
      { ...coloured, label: LAYERS[name].label, bounds: coloured.raster.bounds, imageId: image?.id, scale, drawings },
    ];
  };
  const caption = [
    samples.places.length === 3 && `The slice at z = ${`${formatNumber(output.grid.z, 6)} ${lengthUnit}`.trim()}.`,
    'Hatching marks extrapolation, outside the convex hull of the data.',
    dots.length > 0 && `Dots are the data${samples.places.length === 3 ? ', at every z' : ''}.`,
    !image && `The y axis points ${layout.yUp ? 'up' : 'down'}.`,
  ];
  return {
    kind: 'pictures',
    caption: caption.filter(Boolean).join(' '),
    pictures: [...picture('estimate', output.estimate), ...picture(output.errorLayer, output.error)],
  };
}

/** Data on one axis give a curve, not a picture. */
function profileBlock(inputs: MapInputs, { grid, estimate, error, errorLayer }: MapOutput): Block {
  const { unit, factor } = shownUnit(inputs, 'estimate');
  const { places, values } = inputs.samples;
  const curve = estimate.map((value, i) => ({
    x: nodeOf(grid.x, i),
    y: (value ?? 0) * factor,
    reach: (error[i] ?? 0) * factor,
  }));
  const band = curve.map(({ x, y, reach }) => ({ x, low: y - reach, high: y + reach }));
  return {
    kind: 'chart',
    caption: `The estimate, with a band of its error on either side (${LAYERS[errorLayer].label})`,
    chart: {
      x: { label: withUnit('x', inputs.lengthUnit) },
      y: { label: withUnit(inputs.quantity, unit) },
      layers: [
        { kind: 'band', series: 'Estimate', points: band },
        { kind: 'line', series: 'Estimate', points: curve },
        { kind: 'dots', series: 'Data', points: values.map((value, i) => ({ x: places[0][i], y: value * factor })) },
      ],
    },
  };
}

function variogramBlocks(inputs: MapInputs, { lags, method: { theta } }: MapOutput): Block[] {
  if (lags.length === 0) return [];
  const { unit, factor } = shownUnit(inputs, 'estimate');
  const points = lags.map(({ distance, gamma }) => ({ x: distance, y: gamma * factor ** 2 }));
  const layers: ChartLayer[] = [{ kind: 'dots', series: 'Empirical', points }];
  if (theta.family === 'kriging') {
    const distances = Array.from({ length: 61 }, (_, i) => (i / 60) * lags[lags.length - 1].distance);
    const curve = semivariances(theta.variogram, distances);
    layers.push({ kind: 'line', series: 'Model', points: distances.map((x, i) => ({ x, y: curve[i] * factor ** 2 })) });
  }
  const x = { label: withUnit('Distance', inputs.lengthUnit), includeZero: true };
  const y = { label: unit ? `Semivariance, in (${unit})²` : 'Semivariance', includeZero: true };
  return [
    { kind: 'chart', caption: 'Variogram: how values differ with the distance between them', chart: { x, y, layers } },
  ];
}

export function comparisonTable(data: MapData, { methods, mean }: Comparison): Block & { kind: 'table' } {
  const { unit, factor } = shownUnit(data, 'estimate');
  const row = (name: string, score: Score | null): string[] => [
    name,
    ...[score?.rmse, score?.meanAbsoluteError].map((error) =>
      error === undefined ? 'none' : formatNumber(error * factor),
    ),
    typeof score?.standardised === 'number' ? formatNumber(score.standardised) : '',
  ];
  return {
    kind: 'table',
    caption: 'Leave-one-out errors',
    columns: ['Method', withUnit('RMS error', unit), withUnit('Mean absolute error', unit), 'Actual over predicted'],
    rows: [
      ...methods.map(({ name, score }, i) => row(i === 0 ? `${name} (used)` : name, score)),
      row('The mean of the other points', mean),
    ],
  };
}

function methodText(inputs: MapInputs, { method }: MapOutput): string {
  const { unit, factor } = shownUnit(inputs, 'estimate');
  const text = describeMethod(method, inputs.samples.values.length, inputs.lengthUnit, factor);
  return method.theta.family === 'kriging' && unit ? `${text}; semivariances in (${unit})²` : text;
}

export function mapBlocks(inputs: MapInputs, output: MapOutput): Block[] {
  const { unit, factor } = shownUnit(inputs, 'estimate');
  const span = (values: LayerValues): string => {
    const { low, high } = extentOf(values.filter((value) => value !== null));
    return low > high ? 'none' : `${formatNumber(low * factor)} to ${formatNumber(high * factor)} ${unit}`.trim();
  };
  const mapped = output.estimate.filter((value) => value !== null).length;
  const { places, values } = inputs.samples;
  return [
    ...output.warnings.map((text): Block => ({ kind: 'paragraph', tone: 'warning', text })),
    places.length === 1 ? profileBlock(inputs, output) : pictureBlock(inputs, output),
    {
      kind: 'facts',
      facts: [
        ['Data', `${formatCount(values.length, 'point')}, from ${span(values)}`],
        ['Method', methodText(inputs, output)],
        ['Estimate', span(output.estimate)],
        [LAYERS[output.errorLayer].label, span(output.error)],
        ['Extrapolated', `${formatPercent(sum(output.extrapolated) / Math.max(1, mapped))} of the map`],
      ],
    },
    ...(output.withheld.length > 0
      ? [{ kind: 'paragraph', tone: 'note', text: output.withheld.join(' ') } as const]
      : []),
    ...variogramBlocks(inputs, output),
    comparisonTable(inputs, output.comparison),
  ];
}

export function mapMethods(inputs: MapInputs, output: MapOutput): string {
  const { request, samples } = inputs;
  const kriged = output.method.theta.family === 'kriging';
  const fitted = kriged && !request.parameters;
  return [
    inputs.origin,
    `The map is an (A,U,Θ) estimate (Legrá 2018): ${methodText(inputs, output)}.`,
    fitted &&
      `The variogram was fitted by weighted least squares${request.model ? '' : ', and its model chosen by leave-one-out error'}.`,
    kriged && samples.noise && 'The nugget was treated as noise, so the map and its error refer to the local mean.',
    `The error shown is ${output.errorLayer === 'alpha' ? "Legrá's α, which is no interval" : 'the kriging standard error, which takes the variogram as known'}.`,
  ]
    .filter(Boolean)
    .join(' ');
}

export function mapTables(
  { samples: { places, values, noise }, lengthUnit, quantity, unit }: MapInputs,
  { lags }: MapOutput,
): DataTable[] {
  return [
    {
      name: 'Map data',
      columns: ['Quantity', 'Value', 'Unit', ...AXES, 'Unit of length', 'Support'],
      rows: values.map((value, i) => [
        quantity,
        value,
        unit,
        ...AXES.map((_, k) => places[k]?.[i] ?? null),
        lengthUnit,
        noise?.supports[i] ?? null,
      ]),
    },
    {
      name: 'Variogram',
      columns: ['Quantity', 'Distance', 'Pairs', 'Semivariance'],
      rows: lags.map(({ distance, pairs, gamma }) => [quantity, distance, pairs, gamma]),
    },
  ];
}
