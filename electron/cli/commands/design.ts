import { addPlanCommand } from '../design/plan.ts';
import { addPointSetCommand } from '../design/point-set.ts';
import { addSimulateCommand } from '../design/simulate.ts';
import type { CommandGroup } from '../options.ts';

export const designCommands: CommandGroup = (program) => {
  addSimulateCommand(program);
  addPlanCommand(program);
  addPointSetCommand(program);
};
