import { rowError, textColumn, type Table } from '../../../../src-core/tables/table.ts';

/** The row numbers that share each value of a column, in the order of the file. */
export function groupRows(table: Table, column: string): number[][] {
  const groups = new Map<string, number[]>();
  textColumn(table, column).forEach((key, row) => {
    if (key === '') throw rowError(table, row, `column "${column}" is empty; repeat the name on every row`);
    if (!groups.get(key)?.push(row)) groups.set(key, [row]);
  });
  return [...groups.values()];
}
