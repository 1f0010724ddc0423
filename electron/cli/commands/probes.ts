import { Option, type Command } from 'commander';
import { InputError } from '../../../src-core/errors.ts';
import { densityAnalysis } from '../../../src-core/spatial-probes/density-analysis.ts';
import { tableDensity, tableRays } from '../../../src-core/spatial-probes/from-table.ts';
import {
  RAY_LAYOUTS,
  SPATIAL_PROBES,
  type DensityProbe,
  type RayLayout,
} from '../../../src-core/spatial-probes/probes.ts';
import { rayAnalysis } from '../../../src-core/spatial-probes/ray-analysis.ts';
import { hasColumn } from '../../../src-core/tables/table.ts';
import { parseInput } from '../../../src-core/validation.ts';
import { readTable } from '../../backend/tables/read-table.ts';
import { addCommand, positiveInteger, positiveNumber, type CommandGroup, type CommonOptions } from '../options.ts';
import { print, resultLines, warn } from '../output.ts';

export const probeCommands: CommandGroup = (program) => {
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
    .addOption(unitOption())
    .action(rays);
};

function unitOption(): Option {
  return new Option('--unit <name>', 'the unit of length, if the heading has none').conflicts('pixelSize');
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
    .addOption(unitOption());
}

async function density(path: string, probe: DensityProbe, options: DensityOptions): Promise<void> {
  const { column, sizeColumn = null, size, unit = null, pixelSize } = options;
  if (sizeColumn === null && size === undefined)
    throw new InputError('Give the size of the test system with --size or --size-column.');
  const inputs = tableDensity(await readTable(path), probe, {
    count: column,
    size: sizeColumn,
    factor: size ?? 1,
    // With a pixel size, --size is in micrometres like every option.
    ...(pixelSize && size !== undefined ? { unit: 'µm' } : { unit, pixelSize }),
  });
  const [{ quantity, result }] = densityAnalysis.headlines(inputs, densityAnalysis.run(inputs));
  warn(...result.warnings);
  print(options, result, [...resultLines(quantity, result), SPATIAL_PROBES[probe].requirement]);
}

async function rays(
  path: string,
  options: CommonOptions & { column: string; layout: RayLayout; particle?: string; rings: number; unit?: string },
): Promise<void> {
  const { column, layout, rings, unit = null, pixelSize } = options;
  const table = await readTable(path);
  const particle = options.particle ?? (hasColumn(table, 'particle') ? 'particle' : null);
  const inputs = parseInput(
    rayAnalysis.inputs,
    tableRays(table, layout, { length: column, particle, rings, unit, pixelSize }),
    table.source,
  );
  const output = rayAnalysis.run(inputs);
  const [{ quantity, result }] = rayAnalysis.headlines(inputs, output);
  const particles = inputs.particles.map(({ label }, i) => ({ name: label, estimate: output.sizes[i] }));
  warn(...result.warnings);
  print(options, { ...result, particles }, resultLines(quantity, result));
}
