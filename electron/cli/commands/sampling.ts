import { Option } from 'commander';
import { InputError } from '../../../src-core/errors.ts';
import { sum } from '../../../src-core/math/statistics.ts';
import { DESIGN_NAMES, planSchema, type DesignName } from '../../../src-core/sampling/designs.ts';
import { drawSample } from '../../../src-core/sampling/draw.ts';
import { estimateTotal } from '../../../src-core/sampling/estimate-total.ts';
import { exactVariance, orderVariances, skewness } from '../../../src-core/sampling/exact-variance.ts';
import { tablePopulation } from '../../../src-core/sampling/from-table.ts';
import { orderSchema, type Order } from '../../../src-core/sampling/orders.ts';
import { orderingKeys, populationSchema } from '../../../src-core/sampling/plan-analysis.ts';
import { skewWarnings } from '../../../src-core/sampling/plan-report.ts';
import { numberColumn, splitHeading } from '../../../src-core/tables/table.ts';
import { formatNumber } from '../../../src-core/units/format.ts';
import { parseInput } from '../../../src-core/validation.ts';
import { readTable } from '../../backend/tables/read-table.ts';
import { addCommand, positiveInteger, seedOf, type CommandGroup, type CommonOptions } from '../options.ts';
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
