import { Option, type Command } from 'commander';
import { InputError } from '../../../src-core/errors.ts';
import { estimateNumber } from '../../../src-core/sections/estimate-number.ts';
import { estimateVolume } from '../../../src-core/sections/estimate-volume.ts';
import {
  numberFromTable,
  numberTableSchema,
  volumeFromTable,
  volumeTableSchema,
  type NumberTable,
} from '../../../src-core/sections/table-inputs.ts';
import { lengthUnitOf, type SeriesColumns } from '../../../src-core/sections/table-rows.ts';
import { suggestColumn } from '../../../src-core/tables/suggest-column.ts';
import { columnIndex, listColumns, type Table } from '../../../src-core/tables/table.ts';
import { checkInPixels, checkStatedUnit, isPixels, unitInHeading } from '../../../src-core/units/column-unit.ts';
import { formatNumber } from '../../../src-core/units/format.ts';
import { parseInput } from '../../../src-core/validation.ts';
import { addCommand, positiveNumber, type CommandGroup, type CommonOptions } from '../options.ts';
import { print, resultLines, warn } from '../output.ts';

interface TableOptions extends CommonOptions {
  readonly column?: string;
  readonly sectionColumn?: string;
  readonly fillGaps?: boolean;
}

interface VolumeOptions extends TableOptions {
  readonly spacing: number;
  readonly areaPerPoint?: number;
  readonly shapeFactor?: number;
  readonly thickness?: number;
  readonly slab?: number;
  readonly unit?: string;
}

interface FractionatorOptions extends TableOptions {
  readonly sectionFraction: number;
  readonly areaFraction: number;
  readonly heightFraction?: number;
  readonly disectorHeight?: number;
  readonly thicknessColumn?: string;
  readonly meanThickness?: boolean;
}

/** `0.25`, or `1/6`. */
function fraction(text: string): number {
  const [, above, below] = /^([^/]+)\/([^/]+)$/.exec(text) ?? [];
  return above ? positiveNumber(above) / positiveNumber(below) : positiveNumber(text);
}

function addTableCommand(program: Command, name: string, description: string, values: string): Command {
  return addCommand(program, `${name} <table>`, description)
    .option('--column <name>', `the column of ${values}`)
    .option('--section-column <name>', 'the column of section numbers (default: "section", if there is one)')
    .option('--fill-gaps', 'estimate missing sections from their neighbours');
}

async function readColumns(path: string, options: TableOptions): Promise<[Table, SeriesColumns & { subject: string }]> {
  const table = await (await import('../../backend/tables/read-table.ts')).readTable(path);
  const column = options.column ?? suggestColumn(table, [], true);
  if (column === null) throw new InputError(`${table.source} needs --column, with one of ${listColumns(table)}.`);
  const sectionColumn = options.sectionColumn ?? suggestColumn(table, ['section'], false);
  return [table, { subject: '', column, sectionColumn, fillGaps: options.fillGaps ?? false }];
}

/** The unit of the options and of the result, and what turns the column into its square. */
function unitsOf(
  table: Table,
  column: string,
  { pixelSize, unit, areaPerPoint }: VolumeOptions,
): { unit: string; areaFactor: number } {
  if (pixelSize) {
    // Points have no unit, and the area per point is in micrometres like every option.
    if (areaPerPoint) return { unit: 'µm', areaFactor: 1 };
    checkInPixels(table, column);
    return { unit: 'µm', areaFactor: pixelSize ** 2 };
  }
  if (unit) checkStatedUnit(table, column, unit);
  const own = isPixels(unitInHeading(table, column)) ? 'px' : lengthUnitOf(table.columns[columnIndex(table, column)]);
  return { unit: unit ?? own ?? 'unit', areaFactor: 1 };
}

async function runVolume(path: string, options: VolumeOptions): Promise<void> {
  const { spacing, areaPerPoint, shapeFactor, thickness, slab } = options;
  if ((areaPerPoint === undefined) !== (shapeFactor === undefined)) {
    throw new InputError(
      'Point counts need both --area-per-point and --shape-factor, the boundary length over the root of the area (3.5 for a circle).',
    );
  }
  const [table, columns] = await readColumns(path, options);
  const seen = slab ? { value: slab, seenAs: 'slab' } : thickness && { value: thickness, seenAs: 'projection' };
  const { unit, areaFactor } = unitsOf(table, columns.column, options);
  const given = {
    spacing,
    thickness: seen ?? null,
    areaFactor,
    grid: areaPerPoint ? { areaPerPoint, shapeFactor } : null,
  };
  const request = parseInput(volumeTableSchema, { ...columns, ...given }, 'An option');
  const { volume, corrected, areas, smoothness } = estimateVolume(volumeFromTable(table, request, unit));
  warn(...volume.warnings);
  print(options, { ...volume, corrected, smoothness, sections: areas.length }, [
    ...resultLines('Volume', volume),
    ...(corrected ? resultLines('Corrected for over-projection', corrected).slice(0, 1) : []),
  ]);
}

function heightOf({
  heightFraction,
  disectorHeight,
  thicknessColumn,
  meanThickness,
}: FractionatorOptions): NumberTable['height'] {
  if (heightFraction) return { from: 'fraction', fraction: heightFraction };
  if (disectorHeight && thicknessColumn)
    return { from: 'thickness', disector: disectorHeight, column: thicknessColumn, weighted: !meanThickness };
  throw new InputError(
    'The thickness is missing: give --height-fraction (1 for a physical disector), or --disector-height and --thickness-column.',
  );
}

async function runFractionator(path: string, options: FractionatorOptions): Promise<void> {
  const [{ sectionFraction, areaFraction }, height] = [options, heightOf(options)];
  const [table, columns] = await readColumns(path, options);
  const request = parseInput(numberTableSchema, { ...columns, sectionFraction, areaFraction, height }, 'An option');
  const { total, counts, heightFraction, thickness } = estimateNumber(numberFromTable(table, request, 'unit'));
  warn(...total.warnings);
  print(options, { ...total, heightFraction, thickness, sections: counts.length }, [
    ...resultLines('Total number', total),
    ...(thickness ? [`Height fraction: ${formatNumber(heightFraction, 4)}`] : []),
  ]);
}

export const sectionCommands: CommandGroup = (program) => {
  addTableCommand(
    program,
    'volume',
    "estimate a volume from sections, by Cavalieri's principle",
    'areas or point counts',
  )
    .requiredOption('--spacing <length>', 'from one sampled section to the next', positiveNumber)
    .option('--area-per-point <area>', 'the column holds point counts, each standing for this area', positiveNumber)
    .option('--shape-factor <ratio>', 'boundary length over the root of the area, for point counts', positiveNumber)
    .option('--thickness <length>', 'correct for over-projection in sections this thick', positiveNumber)
    .addOption(
      new Option('--slab <length>', 'each area is the mean through a slab this thick')
        .argParser(positiveNumber)
        .conflicts('thickness'),
    )
    .addOption(new Option('--unit <name>', 'the unit of all lengths, such as mm').conflicts('pixelSize'))
    .action(runVolume);

  addTableCommand(program, 'fractionator', 'estimate a total number from disector counts', 'counts')
    .requiredOption('--section-fraction <f>', 'the share of the sections, such as 1/6', fraction)
    .requiredOption('--area-fraction <f>', 'the frame area over the grid area', fraction)
    .addOption(
      new Option('--height-fraction <f>', 'the disector height over the section thickness')
        .argParser(fraction)
        .conflicts(['disectorHeight', 'thicknessColumn', 'meanThickness']),
    )
    .option('--disector-height <length>', 'in the unit of the thickness column', positiveNumber)
    .option('--thickness-column <name>', 'the measured thickness of each site or section')
    .option('--mean-thickness', 'use the plain mean thickness, not the number-weighted one')
    .action(runFractionator);
};
