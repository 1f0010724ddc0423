import { quadrats } from '../../../src-core/count/quadrats.ts';
import { InputError } from '../../../src-core/errors.ts';
import { positiveNumber, type CommandGroup } from '../options.ts';
import { addPlacementOptions, placementOf, type PlacementOptions } from '../placement-options.ts';
import { addSurveyCommand, runSurvey, type SurveyOptions } from '../survey-command.ts';

export const countCommands: CommandGroup = (program) => {
  addPlacementOptions(addSurveyCommand(program, 'count', 'estimate the number of particles'))
    .option('--frame <length>', 'the side of a counting frame', positiveNumber)
    .action((input: string, options: SurveyOptions & PlacementOptions & { frame?: number }) => {
      const { spacing, frame } = options;
      if (!spacing !== !frame) throw new InputError('A grid needs both --spacing and --frame.');
      if (options.points && !spacing) throw new InputError('--points needs a grid, given by --spacing and --frame.');
      return runSurvey(input, quadrats, spacing && frame ? { spacing, frame, ...placementOf(options) } : null, options);
    });
};
