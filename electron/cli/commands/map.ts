import type { CommandGroup } from '../options.ts';

export const mapCommands: CommandGroup = () => undefined;
