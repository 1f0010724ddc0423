import { compareGroups, groupInputsSchema } from '../../../src-core/groups/compare-groups.ts';
import { differenceSentences, effortVerdict, groupAnalysis } from '../../../src-core/groups/group-analysis.ts';
import { tableValues } from '../../../src-core/groups/table-values.ts';
import { hasColumn } from '../../../src-core/tables/table.ts';
import { parseInput } from '../../../src-core/validation.ts';
import { readTable } from '../../backend/tables/read-table.ts';
import { addCommand, type CommandGroup, type CommonOptions } from '../options.ts';
import { print, resultLines, warn } from '../output.ts';

export const groupCommands: CommandGroup = (program) => {
  addCommand(program, 'groups <table>', 'compare groups, from a row for each specimen')
    .requiredOption('--column <name>', 'the values')
    .option('--group <name>', 'the column of groups', 'group')
    .option('--specimen <name>', 'the column of names')
    .option('--ce <name>', "the column of each value's coefficient of error")
    .option('--reference-group <group>', 'what the others are compared with; the first by default')
    .action(groups);
};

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
