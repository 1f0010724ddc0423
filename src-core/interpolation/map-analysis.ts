import { z } from 'zod';
import { defineAnalysis } from '../analysis/analysis.ts';
import { formatNumber } from '../units/format.ts';
import { comparisonSchema, MethodChooser, type Comparison } from './choose-method.ts';
import { gridFor, gridSchema } from './grid.ts';
import { LAYER_NAMES, predictGrid, rasterOf, type LayerValues } from './layers.ts';
import { mapSubjectSchema } from './map-data.ts';
import { mapBlocks, mapMethods, mapTables } from './map-report.ts';
import { methodRequestSchema, methodSchema } from './method.ts';
import { extentOf } from './samples.ts';
import { lagSchema } from './variogram.ts';

const mapInputsSchema = mapSubjectSchema.extend({ request: methodRequestSchema });
export type MapInputs = z.infer<typeof mapInputsSchema>;

const layerSchema = z.array(z.number().nullable());

/** The map is stored only at the report's size. The window and the exports compute theirs from `method`. */
const mapOutputSchema = z.object({
  method: methodSchema,
  lags: z.array(lagSchema),
  comparison: comparisonSchema,
  warnings: z.array(z.string()),
  withheld: z.array(z.string()),
  grid: gridSchema,
  estimate: layerSchema,
  errorLayer: z.enum(LAYER_NAMES),
  error: layerSchema,
  extrapolated: z.array(z.int()),
});
export type MapOutput = z.infer<typeof mapOutputSchema>;

const STORED_CELLS = 96;
/** With more points than this, an estimate from all of them would keep the window waiting. */
const ALL_POINTS_UP_TO = 200;

/** A likelihood ratio statistic: about the 5% point of χ² for the three parameters of a variogram. */
const LEAST_EVIDENCE = 8;

export function comparisonWarnings({ methods: [{ score }], mean, points }: Comparison): string[] {
  if (!score) return ['The method cannot do without any one point, so it has no leave-one-out error.'];
  const warnings: string[] = [];
  if (mean.rmse > 0 && 2 * points * Math.log(mean.rmse / score.rmse) < LEAST_EVIDENCE) {
    warnings.push(
      'This map predicts a point that is left out little or no better than the plain mean does, so its pattern may be noise.',
    );
  }
  if (score.standardised !== null && (score.standardised > 1.4 || score.standardised < 0.7)) {
    warnings.push(
      `Leave-one-out errors are ${formatNumber(score.standardised, 2)} times the size that the variogram predicts, so do not rely on the kriging error.`,
    );
  }
  return warnings;
}

function limitWarnings({ samples, isFraction }: MapInputs, estimates: LayerValues): string[] {
  const [data, map] = [extentOf(samples.values), extentOf(estimates.filter((estimate) => estimate !== null))];
  return [
    ...(data.low >= 0 && map.low < -1e-9 * data.high ? ['below zero'] : []),
    ...(isFraction && map.high > 1 + 1e-9 ? ['above 100%'] : []),
  ].map((where) => `Some estimates are ${where}, though no value is. They are shown as computed.`);
}

export const mapAnalysis = defineAnalysis<MapInputs, MapOutput>({
  name: 'map',
  version: 1,
  title: 'Map',
  inputs: mapInputsSchema,
  output: mapOutputSchema,

  run(inputs, progress) {
    progress?.(0, 'Comparing the methods');
    const chooser = new MethodChooser(inputs.samples, ALL_POINTS_UP_TO);
    const { method, warnings } = chooser.choose(inputs.request);
    const { cells } = inputs.layout;
    const grid = gridFor(inputs, inputs.samples.places.length === 1 ? cells : Math.min(STORED_CELLS, cells));
    const { layers, extrapolated, withheld } = rasterOf(grid, method, predictGrid(inputs, method, grid, progress));
    const comparison = chooser.compare(method);
    const hasVariance = layers.estimate.every((estimate, i) => estimate === null || layers.standardError[i] !== null);
    const errorLayer = hasVariance ? 'standardError' : 'alpha';
    return {
      method,
      lags: chooser.lagsFor(method.theta.family === 'kriging' ? method.drift : { kind: 'constant' }),
      comparison,
      warnings: [
        ...inputs.warnings,
        ...warnings,
        ...comparisonWarnings(comparison),
        ...limitWarnings(inputs, layers.estimate),
      ],
      withheld,
      grid,
      estimate: layers.estimate,
      errorLayer,
      error: layers[errorLayer],
      extrapolated,
    };
  },

  headlines: () => [],
  blocks: mapBlocks,
  methods: mapMethods,
  tables: mapTables,
});
