import { pointDesignSchema } from '../../../src-core/phase/point-grid.ts';
import { points } from '../../../src-core/phase/points.ts';
import type { CommandGroup } from '../options.ts';
import { addSurveyCommand, runSurvey, type SurveyOptions } from '../survey-command.ts';

export const areaCommands: CommandGroup = (program) => {
  addSurveyCommand(program, 'area', 'estimate the area and the area fraction of a phase').action(
    (input: string, options: SurveyOptions) => {
      const { spacing } = options;
      return runSurvey(input, points, spacing ? pointDesignSchema.parse({ spacing }) : null, options);
    },
  );
};
