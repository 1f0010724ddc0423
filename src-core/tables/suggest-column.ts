import { isNumeral } from './numerals.ts';
import { columnsNamed, type Table } from './table.ts';

/** The first of the preferred names that the table has; failing that, if one is `needed`, its only column of numbers. */
export function suggestColumn(table: Table, preferred: readonly string[], needed: boolean): string | null {
  const [named] = preferred.flatMap((name) => columnsNamed(table, name));
  if (named !== undefined) return table.columns[named];
  const sample = table.rows.slice(0, 50);
  const numeric = table.columns.filter((_, column) => sample.some((row) => isNumeral(row[column])));
  return needed && numeric.length === 1 ? numeric[0] : null;
}
