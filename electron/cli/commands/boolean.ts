import type { CommandGroup } from '../options.ts';

export const booleanCommands: CommandGroup = () => undefined;
