import { InvalidArgumentError, type Command } from 'commander';
import { seedSchema } from '../../src-core/random/generator.ts';
import { enteredPixelSize, parseLength } from '../../src-core/units/scale.ts';
import { parseInput } from '../../src-core/validation.ts';
import { drawSeed } from '../backend/seed.ts';

export interface CommonOptions {
  readonly json?: boolean;
  readonly seed?: number;
  /** In micrometres. */
  readonly pixelSize?: number;
}

/** Adds the commands of one feature to the program. `electron/cli/commands.ts` lists them. */
export type CommandGroup = (program: Command) => void;

/** A subcommand with the options that all of them take. */
export function addCommand(parent: Command, usage: string, description: string): Command {
  return parent
    .command(usage)
    .description(description)
    .option('--json', 'print one JSON object')
    .option('--seed <n>', 'make the run repeatable', (text) => parseInput(seedSchema, finiteNumber(text), 'The seed'))
    .option('--pixel-size <length>', 'override the calibration, such as 0.5um', (text) =>
      parseInput(enteredPixelSize, parseLength(text), 'The pixel size'),
    );
}

export function seedOf({ seed }: CommonOptions): number {
  return seed ?? drawSeed();
}

export function finiteNumber(text: string): number {
  const value = text.trim() === '' ? NaN : Number(text);
  if (!Number.isFinite(value)) throw new InvalidArgumentError('It must be a number.');
  return value;
}

export function positiveNumber(text: string): number {
  const value = finiteNumber(text);
  if (value <= 0) throw new InvalidArgumentError('It must be greater than zero.');
  return value;
}

export function wholeNumber(text: string): number {
  const value = finiteNumber(text);
  if (!Number.isInteger(value) || value < 0) throw new InvalidArgumentError('It must be a whole number.');
  return value;
}

export function positiveInteger(text: string): number {
  positiveNumber(text);
  return wholeNumber(text);
}
