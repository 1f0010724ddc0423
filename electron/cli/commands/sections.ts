import type { CommandGroup } from '../options.ts';

export const sectionCommands: CommandGroup = () => undefined;
