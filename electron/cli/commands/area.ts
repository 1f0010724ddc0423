import { enteredFractions } from '../../../src-core/phase/entered-fields.ts';
import { describeFields, fieldFractionsAnalysis } from '../../../src-core/phase/field-fractions.ts';
import { pointDesignSchema } from '../../../src-core/phase/point-grid.ts';
import { points } from '../../../src-core/phase/points.ts';
import { addCommand, type CommandGroup, type CommonOptions } from '../options.ts';
import { print, warn } from '../output.ts';
import { addSurveyCommand, runSurvey, type SurveyOptions } from '../survey-command.ts';

async function fieldsCommand(path: string, options: CommonOptions & { column: string }): Promise<void> {
  const { readTable } = await import('../../backend/tables/read-table.ts');
  const fractions = enteredFractions(await readTable(path), options.column);
  const { fraction, ...summary } = fieldFractionsAnalysis.run({ source: 'entered', fractions });
  warn(...fraction.warnings);
  print(options, { ...fraction, ...summary }, [`Area fraction: ${describeFields(summary)}`]);
}

export const areaCommands: CommandGroup = (program) => {
  addSurveyCommand(program, 'area', 'estimate the area and the area fraction of a phase').action(
    (input: string, options: SurveyOptions) => {
      const { spacing } = options;
      return runSurvey(input, points, spacing ? pointDesignSchema.parse({ spacing }) : null, options);
    },
  );
  addCommand(program, 'fields <table>', 'give the ASTM E562 figures of area fractions counted in several fields')
    .requiredOption('--column <name>', 'the column of percentages, one for each field')
    .action(fieldsCommand);
};
