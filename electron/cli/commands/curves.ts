import { Option } from 'commander';
import { parallelLines, squareGrid } from '../../../src-core/curves/line-probes.ts';
import { InputError } from '../../../src-core/errors.ts';
import { positiveNumber, type CommandGroup } from '../options.ts';
import { addSurveyCommand, runSurvey, type SurveyOptions } from '../survey-command.ts';

export const curveCommands: CommandGroup = (program) => {
  addSurveyCommand(program, 'length', 'estimate the length of curves')
    .addOption(new Option('--grid <kind>', 'the test lines').choices(['square', 'lines']).default('square'))
    .option('--frame <length>', 'keep only this much of each line around each node of the grid', positiveNumber)
    .action((input: string, options: SurveyOptions & { grid: string; frame?: number }) => {
      const { spacing, frame = null, grid } = options;
      if (frame && !spacing) throw new InputError('A grid with --frame needs --spacing too.');
      return runSurvey(
        input,
        grid === 'lines' ? parallelLines : squareGrid,
        spacing ? { spacing, frame } : null,
        options,
      );
    });
};
