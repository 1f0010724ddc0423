import type { CommandGroup } from '../options.ts';

export const curveCommands: CommandGroup = () => undefined;
