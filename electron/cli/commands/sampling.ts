import { Option, type Command } from 'commander';
import { InputError } from '../../../src-core/errors.ts';
import { compareGroups, groupInputsSchema } from '../../../src-core/groups/compare-groups.ts';
import { differenceSentences, effortVerdict, groupAnalysis } from '../../../src-core/groups/group-analysis.ts';
import { tableValues } from '../../../src-core/groups/table-values.ts';
import { sum } from '../../../src-core/math/statistics.ts';
import { DESIGN_NAMES, planSchema, type DesignName } from '../../../src-core/sampling/designs.ts';
import { drawSample } from '../../../src-core/sampling/draw.ts';
import { estimateTotal } from '../../../src-core/sampling/estimate-total.ts';
import { exactVariance, orderVariances, skewness } from '../../../src-core/sampling/exact-variance.ts';
import { tablePopulation } from '../../../src-core/sampling/from-table.ts';
import { orderSchema, type Order } from '../../../src-core/sampling/orders.ts';
import { orderingKeys, populationSchema } from '../../../src-core/sampling/plan-analysis.ts';
import { skewWarnings } from '../../../src-core/sampling/plan-report.ts';
import { densityAnalysis } from '../../../src-core/spatial-probes/density-analysis.ts';
import { tableDensity, tableRays } from '../../../src-core/spatial-probes/from-table.ts';
import {
  RAY_LAYOUTS,
  SPATIAL_PROBES,
  type DensityProbe,
  type RayLayout,
} from '../../../src-core/spatial-probes/probes.ts';
import { rayAnalysis } from '../../../src-core/spatial-probes/ray-analysis.ts';
import { hasColumn, numberColumn, splitHeading } from '../../../src-core/tables/table.ts';
import { formatNumber } from '../../../src-core/units/format.ts';
import { parseInput } from '../../../src-core/validation.ts';
import { readTable } from '../../backend/tables/read-table.ts';
import {
  addCommand,
  positiveInteger,
  positiveNumber,
  seedOf,
  type CommandGroup,
  type CommonOptions,
} from '../options.ts';
import { print, resultLines, warn } from '../output.ts';

export const samplingCommands: CommandGroup = (program) => {
  addCommand(program, 'sample <table>', 'compare sampling designs on a list of units, and draw a sample')
    .requiredOption('--size <n>', 'how many units to take', positiveInteger)
    .option('--column <name>', 'the known value of every unit')
    .option('--order-by <name>', 'the column to order by; the values by default')
    .option('--label <name>', 'the column that names the units')
    .addOption(
      new Option('--order <name>', 'balanced by default, if there is something to order by').choices(
        orderSchema.options,
      ),
    )
    .addOption(new Option('--design <name>', 'the design').choices(DESIGN_NAMES).default('systematic'))
    .option('--starts <n>', 'random starts of the replicated design', positiveInteger, 2)
    .option('--measured <name>', 'with the seed of the draw: the column that holds the values of the sampled units')
    .action(sample);

  addCommand(program, 'groups <table>', 'compare groups, from a row for each specimen')
    .requiredOption('--column <name>', 'the values')
    .option('--group <name>', 'the column of groups', 'group')
    .option('--specimen <name>', 'the column of names')
    .option('--ce <name>', "the column of each value's coefficient of error")
    .option('--reference-group <group>', 'what the others are compared with; the first by default')
    .action(groups);

  densityCommand(program, 'surface <table>', 'estimate a surface density from intersections', 'length')
    .addOption(new Option('--probe <name>', 'the test system').choices(['lines', 'cycloids']).default('lines'))
    .action((path: string, options: DensityOptions & { probe: DensityProbe }) => density(path, options.probe, options));
  densityCommand(program, 'length-density <table>', 'estimate a length density from profiles in frames', 'area').action(
    (path: string, options: DensityOptions) => density(path, 'frames', options),
  );

  addCommand(program, 'rays <table>', 'estimate profile areas or particle volumes from a row for each ray')
    .requiredOption('--column <name>', 'the lengths of the rays')
    .addOption(new Option('--layout <name>', 'how the rays were laid').choices(RAY_LAYOUTS).makeOptionMandatory())
    .option('--particle <name>', 'the column that names the particles')
    .option('--rings <n>', 'rings of lines on the sphere', positiveInteger, 1)
    .option('--unit <name>', 'the unit of length, if the heading has none')
    .action(rays);
};

interface SampleOptions extends CommonOptions {
  readonly size: number;
  readonly column?: string;
  readonly orderBy?: string;
  readonly label?: string;
  readonly order?: Order;
  readonly design: DesignName;
  readonly starts: number;
  readonly measured?: string;
}

async function sample(path: string, options: SampleOptions): Promise<void> {
  const { size, design, starts, column = null, orderBy = null, label = null, measured } = options;
  if (measured && options.seed === undefined)
    throw new InputError('--measured needs the --seed with which the sample was drawn.');
  const table = await readTable(path);
  const population = parseInput(
    populationSchema,
    tablePopulation(table, { label, value: column, key: orderBy }),
    table.source,
  );
  const { labels, values } = population;
  const order = options.order ?? ((column ?? orderBy) === null ? 'given' : 'balanced');
  const plan = parseInput(planSchema, { design, order, size, starts }, 'The plan');
  const [keys, seed] = [orderingKeys(population, plan), seedOf(options)];
  const drawn = drawSample(keys, plan, seed);
  const known = values && {
    total: sum(values),
    skewness: skewness(values),
    variance: orderVariances(values, keys, size),
  };
  const ofDrawn = {
    ...table,
    rows: drawn.map(({ unit }) => table.rows[unit]),
    lines: drawn.map(({ unit }) => table.lines[unit]),
  };
  const valueColumn = measured ?? column;
  const observed = valueColumn === null ? null : numberColumn(ofDrawn, valueColumn);
  const result =
    observed &&
    estimateTotal({
      ...{ units: labels.length, design, unit: splitHeading(valueColumn ?? '').unit ?? '' },
      sample: drawn.map((one, i) => ({ ...one, value: observed[i] })),
    });
  const listed = drawn.toSorted((a, b) => a.unit - b.unit);
  warn(...skewWarnings(known?.skewness ?? null), ...(result?.warnings ?? []));
  print(
    options,
    {
      ...(known ?? { total: null, skewness: null, variance: null }),
      selected: listed.map(({ unit }) => unit + 1),
      labels: listed.map(({ unit }) => labels[unit]),
      weights: listed.map(({ weight }) => weight),
      ...{ design, order, seed, designVariance: values && exactVariance(values, keys, plan), result },
    },
    [
      ...(known
        ? [
            `Total ${formatNumber(known.total, 6)}; skewness ${known.skewness === null ? 'none' : formatNumber(known.skewness)}`,
            ...Object.entries(known.variance).map(
              ([name, variance]) => `  exact variance, ${name}: ${formatNumber(variance, 6)}`,
            ),
          ]
        : []),
      `Drew ${listed.length} of ${labels.length} units (${design}, ${order} order, seed ${seed}):`,
      ...listed.map(({ unit }) => `  ${label === null ? 'row ' : ''}${labels[unit]}`),
      ...(result ? resultLines('Total from the sample', result) : []),
    ],
  );
}

async function groups(
  path: string,
  options: CommonOptions & { column: string; group: string; specimen?: string; ce?: string; referenceGroup?: string },
): Promise<void> {
  const table = await readTable(path);
  const usual = (name: string): string | null => (hasColumn(table, name) ? name : null);
  const values = tableValues(table, {
    value: options.column,
    group: options.group,
    specimen: options.specimen ?? usual('specimen'),
    ce: options.ce ?? usual('ce'),
  });
  const reference = options.referenceGroup ?? values.specimens[0].group;
  const inputs = parseInput(groupInputsSchema, { ...values, reference }, table.source);
  const comparison = compareGroups(inputs);
  warn(...comparison.groups.flatMap(({ mean }) => mean.warnings));
  print(options, { reference, ...comparison }, [
    ...groupAnalysis.headlines(inputs, comparison).flatMap(({ quantity, result }) => resultLines(quantity, result)),
    ...differenceSentences(inputs, comparison),
    ...comparison.groups.map(effortVerdict),
  ]);
}

interface DensityOptions extends CommonOptions {
  readonly column: string;
  readonly sizeColumn?: string;
  readonly size?: number;
  readonly unit?: string;
}

function densityCommand(program: Command, usage: string, description: string, size: string): Command {
  return addCommand(program, usage, description)
    .requiredOption('--column <name>', 'the counts')
    .option('--size-column <name>', `the test ${size} in the reference space, or the test points that hit it`)
    .option('--size <value>', `the test ${size} of each row; with --size-column, of each point`, positiveNumber)
    .option('--unit <name>', 'the unit of length, if the heading has none');
}

async function density(path: string, probe: DensityProbe, options: DensityOptions): Promise<void> {
  const { column, sizeColumn = null, size, unit = null } = options;
  if (sizeColumn === null && size === undefined)
    throw new InputError('Give the size of the test system with --size or --size-column.');
  const inputs = tableDensity(await readTable(path), probe, {
    count: column,
    size: sizeColumn,
    factor: size ?? 1,
    unit,
  });
  const [{ quantity, result }] = densityAnalysis.headlines(inputs, densityAnalysis.run(inputs));
  warn(...result.warnings);
  print(options, result, [...resultLines(quantity, result), SPATIAL_PROBES[probe].requirement]);
}

async function rays(
  path: string,
  options: CommonOptions & { column: string; layout: RayLayout; particle?: string; rings: number; unit?: string },
): Promise<void> {
  const { column, layout, rings, unit = null } = options;
  const table = await readTable(path);
  const particle = options.particle ?? (hasColumn(table, 'particle') ? 'particle' : null);
  const inputs = parseInput(
    rayAnalysis.inputs,
    tableRays(table, layout, { length: column, particle, rings, unit }),
    table.source,
  );
  const output = rayAnalysis.run(inputs);
  const [{ quantity, result }] = rayAnalysis.headlines(inputs, output);
  const particles = inputs.particles.map(({ label }, i) => ({ name: label, estimate: output.sizes[i] }));
  warn(...result.warnings);
  print(options, { ...result, particles }, resultLines(quantity, result));
}
