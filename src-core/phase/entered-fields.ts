import { InputError } from '../errors.ts';
import { numberColumn, rowError, type Table } from '../tables/table.ts';

/** The area fractions of fields, from a column of percentages. */
export function enteredFractions(table: Table, column: string): number[] {
  const percentages = numberColumn(table, column);
  const row = percentages.findIndex((value) => value < 0 || value > 100);
  if (row >= 0) throw rowError(table, row, `${percentages[row]} is not a percentage from 0 to 100`);
  if (percentages.length < 2) throw new InputError(`${table.source} has one field, but a spread needs at least two.`);
  return percentages.map((value) => value / 100);
}
