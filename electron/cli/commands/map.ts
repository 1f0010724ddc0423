import { Option } from 'commander';
import { InputError, isInputError } from '../../../src-core/errors.ts';
import { MethodChooser } from '../../../src-core/interpolation/choose-method.ts';
import { predict } from '../../../src-core/interpolation/estimator.ts';
import {
  axisOver,
  cellsInRegion,
  gridOver,
  nodeOf,
  placesOfCells,
  type Grid,
} from '../../../src-core/interpolation/grid.ts';
import {
  LAYER_NAMES,
  predictionTable,
  rasterOf,
  withheldErrors,
  type LayerName,
} from '../../../src-core/interpolation/layers.ts';
import { comparisonWarnings } from '../../../src-core/interpolation/map-analysis.ts';
import { layoutSchema, withDistinctPlaces, type MapSubject } from '../../../src-core/interpolation/map-data.ts';
import { comparisonTable } from '../../../src-core/interpolation/map-report.ts';
import { describeMethod } from '../../../src-core/interpolation/method-text.ts';
import { AXES, type Places } from '../../../src-core/interpolation/samples.ts';
import { placesAtScale, placesOfTable, tableData } from '../../../src-core/interpolation/table-data.ts';
import { hasColumn } from '../../../src-core/tables/table.ts';
import { formatCount, formatNumber } from '../../../src-core/units/format.ts';
import { micrometreScale } from '../../../src-core/units/scale.ts';
import { writeCsv } from '../../backend/export/csv.ts';
import { writeWholeFile } from '../../backend/files.ts';
import { encodeLayer, mapFormatOf } from '../../backend/maps/map-files.ts';
import { readTable } from '../../backend/tables/read-table.ts';
import { addCommand, finiteNumber, positiveInteger, type CommandGroup, type CommonOptions } from '../options.ts';
import { print, terminalJob, warn } from '../output.ts';
import { addMethodOptions, requestOf, type MethodOptions } from './map-method.ts';

interface MapOptions extends CommonOptions, MethodOptions {
  readonly column: string;
  readonly noisy?: boolean;
  readonly at?: string;
  readonly grid?: number;
  readonly z?: number;
  readonly yUp?: boolean;
  readonly out?: string;
  readonly layer: LayerName;
  readonly compare?: boolean;
  readonly errors: boolean;
}

const MOST_NODES = 1_000_000;

async function readSubject(
  path: string,
  { column, noisy = false, pixelSize, z, yUp }: MapOptions,
): Promise<MapSubject> {
  const table = await readTable(path);
  const axes = AXES.slice(
    0,
    hasColumn(table, 'z') && column !== 'z' ? 3 : hasColumn(table, 'y') && column !== 'y' ? 2 : 1,
  );
  if (z !== undefined && axes.length < 3) throw new InputError(`${table.source} has no z axis for --z to slice.`);
  const data = tableData(table, { axes, value: column, noisy }, pixelSize ? micrometreScale(pixelSize) : null);
  return { ...withDistinctPlaces(data), image: null, layout: layoutSchema.parse({ z, yUp }) };
}

/** The grid is null unless the targets are the cells of one plane. */
async function targetsOf(
  subject: MapSubject,
  { at, grid: count, z, pixelSize }: MapOptions,
): Promise<{ targets: Places; grid: Grid | null }> {
  const { places } = subject.samples;
  if (at !== undefined) {
    const [table, axes] = [await readTable(at), AXES.slice(0, places.length)];
    const read = pixelSize
      ? placesAtScale(table, axes, micrometreScale(pixelSize))
      : placesOfTable(table, axes, subject.lengthUnit);
    return { targets: read.places, grid: null };
  }
  if (count === undefined) throw new InputError('Say where to estimate, with --at TARGETS.csv or --grid N.');
  const whole = places.length === 3 && z === undefined;
  if (count < 2 || count ** (whole ? 3 : Math.min(2, places.length)) > MOST_NODES) {
    throw new InputError(
      `A grid needs at least 2 nodes along each axis, and at most ${formatNumber(MOST_NODES)} in all.`,
    );
  }
  const grid = gridOver(subject, count, count);
  const cells = cellsInRegion(subject, grid);
  if (!whole) return { targets: placesOfCells(grid, cells, places.length), grid };
  const depth = axisOver(places[2], count);
  const slices = Array.from({ length: depth.count }, (_, k) =>
    placesOfCells({ ...grid, z: nodeOf(depth, k) }, cells, 3),
  );
  return { targets: AXES.map((_, axis) => slices.flatMap((slice) => slice[axis])), grid: null };
}

/** The engine does not know the file that its refusal is about. */
function naming<Value>(path: string, compute: () => Value): Value {
  try {
    return compute();
  } catch (error) {
    throw isInputError(error) ? new InputError(`${path}: ${error.message}`) : error;
  }
}

async function mapCommand(path: string, options: MapOptions): Promise<void> {
  const { out, errors } = options;
  const [request, format] = [requestOf(options), out === undefined ? null : mapFormatOf(out)];
  const subject = await readSubject(path, options);
  const { targets, grid } = await targetsOf(subject, options);
  if (format && format !== 'csv' && !grid) {
    throw new InputError(`"${out}" is a picture, so it needs --grid, and --z if the table has three axes.`);
  }
  const { samples } = subject;
  const count = samples.values.length;
  const { method, chosenWarnings, predictions, comparison } = naming(path, () => {
    const chooser = new MethodChooser(samples, request.family === 'idw' ? 5000 : 1000);
    const { method, warnings } = chooser.choose(request);
    return {
      method,
      chosenWarnings: warnings,
      predictions: predict(samples, method, targets, { errors, progress: terminalJob().progress }),
      comparison: options.compare ? { ...chooser.compare(method), lags: chooser.lagsFor(method.drift) } : null,
    };
  });
  const warnings = [
    ...subject.warnings,
    ...chosenWarnings,
    ...(request.neighbours === null && method.neighbours < count
      ? [`Each estimate uses the ${method.neighbours} nearest points; --neighbours changes that.`]
      : []),
    ...(comparison ? comparisonWarnings(comparison) : []),
    ...(errors ? withheldErrors(method, predictions) : []),
  ];
  const csv = (): string => writeCsv(predictionTable(subject, targets, predictions, false));
  if (out !== undefined) {
    const predicted = { cells: [...predictions.keys()], targets, predictions };
    const picture = format && format !== 'csv' && grid;
    await writeWholeFile(
      out,
      picture ? await encodeLayer(format, subject, rasterOf(grid, method, predicted), options.layer) : csv(),
    );
  }
  warn(...warnings);

  const placeAt = (i: number): object => Object.fromEntries(targets.map((axis, k) => [AXES[k], axis[i]]));
  if (options.json) {
    const placed = predictions.map((prediction, i) => Object.assign(placeAt(i), prediction));
    return print(options, { method, ...(comparison && { comparison }), warnings, predictions: placed }, []);
  }
  const scores = comparison && comparisonTable(subject, comparison);
  const listed = (): string[] => {
    const { columns, rows } = predictionTable(subject, targets, predictions, true);
    const shown = (cell: string | number | null, k: number): string =>
      typeof cell === 'number' ? String(Number(cell.toPrecision(k < targets.length ? 12 : 6))) : (cell ?? '-');
    return [columns.join('\t'), ...rows.map((row) => row.map(shown).join('\t'))];
  };
  print(options, {}, [
    `${formatCount(count, 'point')}: ${describeMethod(method, count, subject.lengthUnit)}`,
    ...(scores
      ? ['Leave-one-out errors', ...[scores.columns, ...scores.rows].map((row) => `  ${row.join('\t')}`)]
      : []),
    ...(out === undefined ? listed() : [`Saved ${formatCount(predictions.length, 'estimate')} in ${out}`]),
  ]);
}

export const mapCommands: CommandGroup = (program) => {
  addMethodOptions(addCommand(program, 'map <table>', 'interpolate a table of x, y, value, with a map of the error'))
    .option('--column <name>', 'the column of values', 'value')
    .option('--noisy', 'the values hold measurement noise: kriging smooths the nugget away')
    .addOption(new Option('--at <targets>', 'a table of the places to estimate').conflicts('grid'))
    .option(
      '--grid <n>',
      'estimate at n nodes along each axis, from the least coordinate to the greatest',
      positiveInteger,
    )
    .addOption(
      new Option('--z <level>', 'one slice of the grid, for a table with x, y and z')
        .argParser(finiteNumber)
        .conflicts('at'),
    )
    .option('--y-up', 'put the greatest y in the first row, as on a chart')
    .option('--out <file>', 'write a .csv, a float .tif or a .png')
    .addOption(new Option('--layer <name>', 'what a .tif or .png shows').choices(LAYER_NAMES).default('estimate'))
    .option('--compare', 'also give the leave-one-out errors of the methods, and the empirical variogram')
    .addOption(
      new Option('--no-errors', 'estimates only, which is quicker when all points are used').conflicts(
        'positiveWeights',
      ),
    )
    .action(mapCommand);
};
