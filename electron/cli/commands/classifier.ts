import type { CommandGroup } from '../options.ts';

export const classifierCommands: CommandGroup = () => undefined;
