import { describeResult } from '../../src-core/estimators/result-text.ts';
import type { Result } from '../../src-core/estimators/result.ts';
import { formatNumber } from '../../src-core/units/format.ts';
import type { Job } from '../backend/jobs/job.ts';
import type { CommonOptions } from './options.ts';

/** Control characters in a user's names must not reach the terminal as commands. */
const printable = (line: string): string => line.replace(/[^\P{Cc}\n\t]/gu, '�');

export function print({ json }: CommonOptions, value: object, lines: readonly string[]): void {
  console.log(json ? JSON.stringify(value, null, 2) : lines.map(printable).join('\n'));
}

export function warn(...messages: readonly string[]): void {
  for (const message of new Set(messages)) console.error(printable(message));
}

export function resultLines(quantity: string, result: Result): string[] {
  const predictors = Object.entries(result.predictors).map(
    ([name, variance]) => `  variance by ${name}: ${variance === null ? 'not available' : formatNumber(variance, 4)}`,
  );
  return [`${quantity}: ${describeResult(result)}`, ...predictors];
}

/** Shows progress on one line of stderr, when that is a terminal. The next output overwrites it. */
export function terminalJob(): Job {
  if (!process.stderr.isTTY) return {};
  return {
    progress: (fraction, label = '') =>
      process.stderr.write(`\x1b[K${Math.round(100 * fraction)}% ${printable(label)}\r`),
  };
}
