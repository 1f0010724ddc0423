import type { CommandGroup } from '../options.ts';

export const samplingCommands: CommandGroup = () => undefined;
