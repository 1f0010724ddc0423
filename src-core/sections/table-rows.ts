import { InputError } from '../errors.ts';
import { optionalNumberColumn, quoteCell, rowError, splitHeading, textColumn, type Table } from '../tables/table.ts';
import { micrometresPer } from '../units/scale.ts';
import { commonestStep, evenSeries, listNames } from './gaps.ts';

export interface SeriesColumns {
  readonly column: string;
  /** Numbers or names the sections. Without it, each row is the next section. */
  readonly sectionColumn: string | null;
  readonly fillGaps: boolean;
}

export interface TableSeries {
  /** The sum over the rows of each section; null for a missing one. */
  readonly sections: { name: string; value: number | null }[];
  readonly rowValues: readonly (number | null)[];
  readonly warnings: string[];
}

interface SectionRows {
  readonly name: string;
  readonly rows: readonly number[];
}

/** The one number in a label such as `12` or `Section 12`. */
function numberIn(label: string): number | null {
  const [, digits] = /^(-?\d+(?:[.,]\d+)?)$/.exec(label) ?? /^\D*(\d+)\D*$/.exec(label) ?? [];
  return digits === undefined ? null : Number(digits.replace(',', '.'));
}

function rowsBySection(table: Table, sectionColumn: string | null, warnings: string[]): SectionRows[] {
  const rows = [...table.rows.keys()];
  if (sectionColumn === null) return rows.map((row) => ({ name: `line ${table.lines[row]}`, rows: [row] }));
  const labels = textColumn(table, sectionColumn).map((label) => label.trim());
  if (labels.includes('')) throw rowError(table, labels.indexOf(''), `column "${sectionColumn}" names no section`);
  const numbers = labels.flatMap((label) => numberIn(label) ?? []);
  if (numbers.length < labels.length || new Set(numbers).size < new Set(labels).size) {
    warnings.push(
      `Column "${sectionColumn}" does not number the sections, so their order is that of the table and gaps cannot be seen.`,
    );
    return Array.from(
      Map.groupBy(rows, (row) => labels[row]),
      ([label, own]) => ({ name: `section ${quoteCell(label)}`, rows: own }),
    );
  }
  const byNumber = Map.groupBy(rows, (row) => numbers[row]);
  const present = [...byNumber.keys()].sort((a, b) => a - b);
  return evenSeries(present, commonestStep(present), table.source).map((number) => ({
    name: `section ${number}`,
    rows: byNumber.get(number) ?? [],
  }));
}

/** Reads one value for each section. A gap is refused unless it is to be filled. */
export function readSeries(
  table: Table,
  { column, sectionColumn, fillGaps }: SeriesColumns,
  kind: 'area' | 'count',
): TableSeries {
  const rowValues = optionalNumberColumn(table, column);
  rowValues.forEach((value, row) => {
    if (value === null) return;
    if (value < 0) throw rowError(table, row, `the ${kind} ${value} is negative`);
    if (value > 1e50) throw rowError(table, row, `the ${kind} ${value} is too large`);
    if (kind === 'count' && !Number.isSafeInteger(value))
      throw rowError(table, row, `the count ${value} is not a whole number`);
  });
  const warnings: string[] = [];
  const grouped = rowsBySection(table, sectionColumn, warnings);
  const sections = grouped.map(({ name, rows }) => {
    const empty = rows.filter((row) => rowValues[row] === null);
    if (empty.length === rows.length) return { name, value: null };
    if (empty.length > 0) throw rowError(table, empty[0], `the ${kind} is missing, though ${name} has others`);
    return { name, value: rows.reduce((total, row) => total + (rowValues[row] ?? 0), 0) };
  });
  const gaps = sections.filter(({ value }) => value === null).map(({ name }) => name);
  if (gaps.length > 0 && !fillGaps) {
    throw new InputError(
      `${table.source} has a gap in the series, with no ${kind} for ${listNames(gaps)}; enter what is missing, or choose to fill gaps from the neighbouring sections.`,
    );
  }
  const repeated = grouped.filter(({ rows }) => rows.length > 1).map(({ name }) => name);
  if (repeated.length > 0) warnings.push(`Several rows were added up for ${listNames(repeated)}.`);
  return { sections, rowValues, warnings };
}

/** `mm` for the heading `Area (mm²)`. Null if the heading names no metric area. */
export function lengthUnitOf(heading: string): string | null {
  const [, name] = /^(.+?)\^?[²2]$/.exec(splitHeading(heading).unit ?? '') ?? [];
  const size = name ? micrometresPer(name) : null;
  return size === null ? null : size === 1 ? 'µm' : name;
}
