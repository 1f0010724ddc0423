import type { CommandGroup } from '../options.ts';

export const designCommands: CommandGroup = () => undefined;
