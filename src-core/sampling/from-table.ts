import { InputError } from '../errors.ts';
import { numberColumn, optionalNumberColumn, quoteCell, rowError, textColumn, type Table } from '../tables/table.ts';
import { formatCount } from '../units/format.ts';
import { MOST_UNITS, type Population } from './plan-analysis.ts';

export interface PopulationColumns {
  readonly label: string | null;
  readonly value: string | null;
  readonly key: string | null;
}

export function tablePopulation(table: Table, { label, value, key }: PopulationColumns): Population {
  const count = table.rows.length;
  if (count < 2 || count > MOST_UNITS)
    throw new InputError(`${table.source} has ${formatCount(count, 'row')}, and a list needs 2 to 100,000.`);
  return {
    labels: label === null ? table.rows.map((_, row) => String(row + 1)) : textColumn(table, label),
    values: value === null ? null : numberColumn(table, value),
    keys: key === null ? null : numberColumn(table, key),
  };
}

/** The values of the sampled units: by name if the table names them, else one row for each in the list's order. */
export function measuredValues(
  table: Table,
  column: string,
  labelColumn: string | null,
  wanted: readonly string[],
): number[] {
  if (labelColumn === null) {
    if (table.rows.length === wanted.length) return numberColumn(table, column);
    throw new InputError(
      `${table.source} has ${formatCount(table.rows.length, 'row')}, but the sample has ${formatCount(wanted.length, 'unit')}.`,
    );
  }
  if (new Set(wanted).size < wanted.length)
    throw new InputError('Two sampled units have the same name, so give the values in the order of the list.');
  const [values, labels] = [optionalNumberColumn(table, column), textColumn(table, labelColumn)];
  const rowsByLabel = Map.groupBy(labels.keys(), (row) => labels[row].trim());
  return wanted.map((label) => {
    const [row, again] = rowsByLabel.get(label.trim()) ?? [];
    if (row === undefined) throw new InputError(`${table.source} has no row for the sampled unit ${quoteCell(label)}.`);
    if (again !== undefined) throw rowError(table, again, `the unit ${quoteCell(label)} appears a second time`);
    const value = values[row];
    if (value === null) throw rowError(table, row, `the sampled unit ${quoteCell(label)} has no value`);
    return value;
  });
}
