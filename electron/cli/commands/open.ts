import type { CommandGroup } from '../options.ts';

export const openCommands: CommandGroup = () => undefined;
