import { numberColumn, optionalNumberColumn, rowError, splitHeading, textColumn } from '../tables/table.ts';
import { columnIndex, type Table } from '../tables/table.ts';
import type { GroupInputs } from './compare-groups.ts';

export interface GroupColumns {
  readonly value: string;
  readonly group: string;
  readonly specimen: string | null;
  readonly ce: string | null;
}

/** A row for each specimen. A CE is a fraction, unless its heading holds a percent sign. */
export function tableValues(table: Table, columns: GroupColumns): Omit<GroupInputs, 'reference'> {
  const headingOf = (name: string): string => table.columns[columnIndex(table, name)];
  const groups = textColumn(table, columns.group).map((group) => group.trim());
  const names = columns.specimen === null ? null : textColumn(table, columns.specimen);
  const ces = columns.ce === null ? null : optionalNumberColumn(table, columns.ce);
  const inPercent = columns.ce !== null && headingOf(columns.ce).includes('%');
  const seen = new Set<string>();
  const specimens = numberColumn(table, columns.value).map((value, row) => {
    const [name, group, ce] = [names?.[row].trim() || `Line ${table.lines[row]}`, groups[row], ces?.[row] ?? null];
    if (group === '') throw rowError(table, row, 'the group is empty');
    const key = JSON.stringify([name, group]);
    if (seen.has(key)) throw rowError(table, row, `"${name}" is in its group twice; give each specimen one row`);
    seen.add(key);
    if (ce !== null && ce < 0) throw rowError(table, row, 'a CE cannot be negative');
    if (ce !== null && ce > 1 && !inPercent)
      throw rowError(table, row, `a CE of ${ce} looks like a percentage; put % in the heading, or write ${ce / 100}`);
    return { name, group, value, ce: ce !== null && inPercent ? ce / 100 : ce };
  });
  const { name: quantity, unit } = splitHeading(headingOf(columns.value));
  return { quantity, unit: unit ?? '', specimens, leftOut: [] };
}
