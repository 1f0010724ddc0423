import type { Progress } from '../analysis/analysis.ts';
import type { DataTable } from '../report/blocks.ts';
import { displayUnit, formatPercent } from '../units/format.ts';
import { predict, type Prediction } from './estimator.ts';
import { cellsInRegion, placesOfCells, type Grid } from './grid.ts';
import type { MapData, MapSubject } from './map-data.ts';
import type { Method } from './method.ts';
import { AXES, extentOf, type Places } from './samples.ts';

export const LAYER_NAMES = [
  'estimate',
  'standardError',
  'yamamotoDeviation',
  'alpha',
  'legra',
  'legraPercent',
] as const;
export type LayerName = (typeof LAYER_NAMES)[number];

const rootOf = (variance: number | null): number | null => (variance === null ? null : Math.sqrt(variance));

/** Variances are shown by their roots, which have the unit of the values. */
export const LAYERS: Record<LayerName, { label: string; of(at: Prediction): number | null }> = {
  estimate: { label: 'Estimate', of: (at) => at.estimate },
  standardError: { label: 'Kriging standard error', of: (at) => rootOf(at.krigingVariance) },
  yamamotoDeviation: { label: 'Yamamoto deviation', of: (at) => rootOf(at.yamamoto) },
  alpha: { label: 'Legrá α', of: (at) => at.alpha },
  legra: { label: 'Legrá L', of: (at) => at.legra },
  legraPercent: {
    label: 'Legrá L over the estimate',
    of: ({ legra, estimate }) => (legra === null || estimate === 0 ? null : (100 * legra) / Math.abs(estimate)),
  },
};

/** Null outside the region, and where a measure is not valid. */
export type LayerValues = (number | null)[];

export interface MapRaster {
  readonly grid: Grid;
  readonly layers: Record<LayerName, LayerValues>;
  /** 1 or 0 for each cell. */
  readonly extrapolated: number[];
  /** Which error measures are withheld, and why. */
  readonly withheld: string[];
}

export interface GridPredictions {
  readonly cells: number[];
  readonly targets: Places;
  readonly predictions: Prediction[];
}

export function predictGrid(subject: MapSubject, method: Method, grid: Grid, progress?: Progress): GridPredictions {
  const cells = cellsInRegion(subject, grid);
  const targets = placesOfCells(grid, cells, subject.samples.places.length);
  return { cells, targets, predictions: predict(subject.samples, method, targets, { progress }) };
}

export function rasterOf(grid: Grid, method: Method, { cells, predictions }: GridPredictions): MapRaster {
  const spread = <Value>(empty: Value, of: (at: Prediction) => Value): Value[] => {
    const values = new Array<Value>(grid.x.count * grid.y.count).fill(empty);
    cells.forEach((cell, i) => (values[cell] = of(predictions[i])));
    return values;
  };
  const layers = Object.fromEntries(LAYER_NAMES.map((name) => [name, spread(null, LAYERS[name].of)]));
  return {
    grid,
    layers: layers as MapRaster['layers'],
    extrapolated: spread(0, (at) => Number(at.extrapolated)),
    withheld: withheldErrors(method, predictions),
  };
}

export function withheldErrors({ theta }: Method, predictions: readonly Prediction[]): string[] {
  const reasons = [
    [
      'krigingVariance',
      'The kriging variance',
      theta.family === 'kriging' ? 'it needs a constant in the drift' : 'it needs a variogram of the data',
    ],
    ['yamamoto', "Yamamoto's variance", 'it needs weights that are not negative and add up to 1'],
    ['legra', "Legrá's L", 'it needs at least three points'],
  ] as const;
  return reasons.flatMap(([key, name, reason]) => {
    const share = predictions.filter((at) => at[key] === null).length / predictions.length;
    const where =
      share === 1 ? '' : share > 0.99 ? ' at nearly all places' : ` at ${formatPercent(share)} of the places`;
    return share > 0 ? [`${name} is withheld${where}: ${reason}.`] : [];
  });
}

/** The unit of a layer as it is stored and exported. */
export function layerUnit(name: LayerName, unit: string, lengthUnit: string): string {
  if (name === 'legraPercent') return lengthUnit ? `% × ${lengthUnit}` : '%';
  return name === 'legra' ? [unit, lengthUnit].filter(Boolean).join(' × ') : unit;
}

/** The unit in which a layer is shown, and the factor that takes its values there. */
export function shownUnit(
  { samples, unit, isFraction, lengthUnit }: MapData,
  name: LayerName,
): { unit: string; factor: number } {
  const { low, high } = extentOf(samples.values);
  const shown = isFraction ? { unit: '%', factor: 100 } : displayUnit(Math.max(-low, high), unit);
  return { unit: layerUnit(name, shown.unit, lengthUnit), factor: name === 'legraPercent' ? 1 : shown.factor };
}

export const withUnit = (label: string, unit: string): string => (unit ? `${label} (${unit})` : label);

/** `headed` puts units into the headings. */
export function predictionTable(
  data: MapData,
  targets: Places,
  predictions: readonly Prediction[],
  headed: boolean,
): DataTable {
  const { unit, lengthUnit } = headed ? data : { unit: '', lengthUnit: '' };
  return {
    name: 'Map',
    columns: [
      ...targets.map((_, k) => withUnit(AXES[k], lengthUnit)),
      withUnit('estimate', unit),
      ...['krigingVariance', 'yamamoto', 'alpha', 'legra', 'legraPercent', 'extrapolated'],
    ],
    rows: predictions.map((at, i) => [
      ...targets.map((axis) => axis[i]),
      ...[at.estimate, at.krigingVariance, at.yamamoto, at.alpha, at.legra, LAYERS.legraPercent.of(at)],
      String(at.extrapolated),
    ]),
  };
}
