import { z } from 'zod';
import { InputError } from '../errors.ts';
import { isMissing, provenMarks, readNumeral, type Cell, type DecimalMark } from './numerals.ts';

export const MAX_ROWS = 2_000_000;
export const MAX_CELLS = 30_000_000;

export const tableSchema = z.object({
  /** The file's name, as messages should give it. */
  source: z.string(),
  columns: z.array(z.string()),
  /** One cell for each column. */
  rows: z.array(z.array(z.union([z.string(), z.number()]))),
  /** The line of the file on which each row starts, counted from 1. */
  lines: z.array(z.int()),
  /** What parted the cells: a hint at the decimal mark. Empty for a workbook or a single column. */
  delimiter: z.string(),
});
export type Table = z.infer<typeof tableSchema>;

const UNIT_SUFFIX = /^(.+?)(?:\s*[([]([^()[\]]*)[)\]]|[\s_,]+([µμunmc]m[²³23]?|microns?|px|pixels?))$/i;
const SUMMARY_LABEL = /^((grand |sub)?totals?|sum|summe|gesamt|mean|average|median|sd):?$/i;

/** `X (µm)`, `x [µm]` and `x_um` all give a bare name and a unit. */
export function splitHeading(heading: string): { name: string; unit: string | null } {
  const match = heading.length < 200 ? UNIT_SUFFIX.exec(heading) : null;
  return match ? { name: match[1], unit: match[2] ?? match[3] } : { name: heading, unit: null };
}

function fold(name: string): string {
  return name.normalize('NFKC').replace(/\s+/g, ' ').trim().toLowerCase();
}

/** The columns that answer to a name: as spelled, else in any letter case, else without their unit. */
export function columnsNamed({ columns }: Table, name: string): number[] {
  const tests: ((column: string) => boolean)[] = [
    (column) => column === name,
    (column) => fold(column) === fold(name),
    (column) => fold(splitHeading(column).name) === fold(name),
  ];
  const matches = tests.map((test) => columns.flatMap((column, index) => (test(column) ? [index] : [])));
  return matches.find((indices) => indices.length > 0) ?? [];
}

export function hasColumn(table: Table, name: string): boolean {
  return columnsNamed(table, name).length > 0;
}

export function columnIndex(table: Table, name: string): number {
  const indices = columnsNamed(table, name);
  if (indices.length === 1) return indices[0];
  throw new InputError(
    indices.length === 0
      ? `${table.source} has no column "${name}"; its columns are ${listColumns(table)}.`
      : `${table.source} has ${indices.length} columns called "${name}"; rename all but one.`,
  );
}

export function listColumns({ columns }: Table): string {
  return columns.slice(0, 20).map(quoteCell).join(', ') + (columns.length > 20 ? ' and more' : '');
}

/** A cell as a message shows it: short, and on one line. */
export function quoteCell(cell: Cell): string {
  const text = String(cell).replace(/[\s\p{Cc}]+/gu, ' ');
  return `"${text.length > 40 ? `${text.slice(0, 40)}…` : text}"`;
}

export function rowError(table: Table, row: number, cause: string): InputError {
  return new InputError(`${table.source}, line ${table.lines[row]}: ${cause}.`);
}

function cellsOf(table: Table, name: string): Cell[] {
  const index = columnIndex(table, name);
  if (table.rows.length === 0) throw new InputError(`${table.source} has a header but no rows.`);
  return table.rows.map((row) => row[index]);
}

export function textColumn(table: Table, name: string): string[] {
  return cellsOf(table, name).map(String);
}

/** Empty cells, `NA` and the like give null. Any other text is refused, and so is a row of totals. */
export function optionalNumberColumn(table: Table, name: string): (number | null)[] {
  const cells = cellsOf(table, name);
  let marks: DecimalMark[] | undefined;
  return cells.map((cell, row) => {
    const label = table.rows[row].slice(0, 2).find((other) => SUMMARY_LABEL.test(String(other)));
    if (label) throw rowError(table, row, `${quoteCell(label)} marks a summary, not a measurement; delete that row`);
    if (isMissing(cell)) return null;
    const withPoint = readNumeral(cell, '.');
    if (withPoint !== null && marks?.join() === '.') return withPoint;
    const withComma = readNumeral(cell, ',');
    if (withPoint === null || withComma === null || withPoint === withComma) {
      const value = withPoint ?? withComma;
      if (value === null) throw rowError(table, row, `${quoteCell(cell)} in column "${name}" is not a number`);
      return value;
    }
    marks ??= decimalMarks(table, cells, String(cell));
    if (marks.length === 1) return marks[0] === '.' ? withPoint : withComma;
    const [small, large] = Math.abs(withPoint) < Math.abs(withComma) ? [withPoint, withComma] : [withComma, withPoint];
    throw rowError(
      table,
      row,
      `${quoteCell(cell)} in column "${name}" could be ${small} or ${large}; write it without a thousands separator or with a fourth decimal, or save the table as xlsx`,
    );
  });
}

/** What settles a numeral such as `1,250`: its column, else the whole table, else the custom of the delimiter. */
function decimalMarks(table: Table, column: readonly Cell[], numeral: string): DecimalMark[] {
  const inColumn = provenMarks(column);
  const proven = inColumn.length > 0 ? inColumn : provenMarks(table.rows.flat());
  if (proven.length > 0) return proven;
  if (hasThreeFixedDecimals(table)) return ['.'];
  const customary = table.delimiter === ';' ? ',' : '.';
  if (!numeral.includes(customary)) return [];
  // Among counts such as 870 and 955, 1.220 is more likely a count too. A comma-separated file never groups by points.
  const whole = column.filter((cell) => /^\d+$/.test(String(cell))).map(Number);
  const decimal = Math.abs(readNumeral(numeral, customary) ?? 0);
  const amongCounts =
    whole.length > 0 && whole.every((value) => value < 1000) && whole.some((value) => value > 30 * decimal);
  return amongCounts && table.delimiter !== ',' ? [] : [customary];
}

/** ImageJ's default: several columns wholly like `4.722`, beside whole numbers such as 1046 that are not grouped. */
function hasThreeFixedDecimals({ columns, rows }: Table): boolean {
  const fixed = columns.filter(
    (_, i) =>
      rows.some((row) => row[i] !== '') &&
      rows.every((row) => isMissing(row[i]) || /^-?\d+\.\d{3}$/.test(String(row[i]))),
  );
  return fixed.length >= 3 && rows.some((row) => row.some((cell) => /^\d{4,}$/.test(String(cell))));
}

/** Every row must hold a number: a gap in a series is never closed silently. */
export function numberColumn(table: Table, name: string): number[] {
  return optionalNumberColumn(table, name).map((value, row) => {
    if (value !== null) return value;
    const cell = table.rows[row][columnIndex(table, name)];
    const state = cell === '' ? 'is empty' : `holds ${quoteCell(cell)}`;
    throw rowError(
      table,
      row,
      `column "${name}" ${state}; enter the value, or delete the line if it is no measurement`,
    );
  });
}

/** The name and unit in the heading of a column. */
export function headingOf(table: Table, column: string): ReturnType<typeof splitHeading> {
  return splitHeading(table.columns[columnIndex(table, column)]);
}
