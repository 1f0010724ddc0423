import type { CommandGroup } from '../options.ts';
import { areaCommands } from './area.ts';

export const classifierCommands: CommandGroup = (program) => {
  areaCommands(program);
};
