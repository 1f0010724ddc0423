import { InputError } from '../errors.ts';
import { isMissing, isNumeral, type Cell } from './numerals.ts';
import { quoteCell, type Table } from './table.ts';

/** A row as the file has it, before titles, header and data are told apart. */
export interface RawRow {
  readonly line: number;
  readonly cells: readonly Cell[];
}

const MAX_TITLE_ROWS = 200;
const MARKDOWN_RULE = /^(```\w*|:?-{3,}:?)$/;
const UNIT = /^[([]?([µμunmc]?m[²³23]?|microns?|px|pixels?|%)[)\]]?$/i;

/** Meant as a number, though it is none: an error code, or a value with a remark. */
const SPOILED_VALUE = /^(#.*[!?]|[-+]?inf(inity)?|(about|approx\.?|ca\.?|[~≈<>]) ?\d.*|\d[\d.,]* ?([*?]|\(.*\)))$/i;

const filled = ({ cells }: RawRow): Cell[] => cells.filter((cell) => cell !== '');
const isValue = (cell: Cell): boolean =>
  cell !== '' && (isNumeral(cell) || isMissing(cell) || SPOILED_VALUE.test(String(cell)));
const isComment = (row: RawRow): boolean => String(row.cells[0]).startsWith('# ') && !row.cells.some(isNumeral);

/** Finds the header below any title lines. Without one, the columns are called `Column 1`, `Column 2` and so on. */
export function tableOfRows(raw: readonly RawRow[], source: string, delimiter: string): Table {
  const written = raw.filter((row) => row.cells.some((cell) => cell !== '' && !MARKDOWN_RULE.test(String(cell))));
  if (written.length === 0) throw new InputError(`${source} is empty.`);
  const found = findHeader(written.slice(0, MAX_TITLE_ROWS));
  let body = written.slice(found ? written.indexOf(found) + 1 : 0).filter((row) => !isComment(row));
  const header = found && delimiter === ' ' ? withoutCommentSign(found, body) : found;
  let names = header?.cells.map((cell) => String(cell).replace(/^# /, '').replace(/\s+/g, ' ')) ?? [];
  let lastHeading = found;
  if (header && body.length > 0 && isUnitRow(body[0])) {
    const units = body[0].cells.map((cell) => String(cell).replace(/[()[\]]/g, ''));
    names = names.map((name, column) => (units[column] ? `${name} (${units[column]})` : name));
    [lastHeading, body] = [body[0], body.slice(1)];
  }
  const used = usedColumns(header ? [header, ...body] : body);
  if (header && delimiter !== '') refuseLongRows(header, body, source);
  if (header && delimiter === ' ') refuseShortRows(header, body, source);
  if (used.length === 1) body = withGaps(body, raw.slice(raw.indexOf(lastHeading ?? body[0]) + (lastHeading ? 1 : 0)));
  return {
    source,
    columns: used.map((column, position) => names[column] || `Column ${position + 1}`),
    rows: body.map(({ cells }) => used.map((column) => cells[column] ?? '')),
    lines: body.map(({ line }) => line),
    delimiter,
  };
}

/** In NumPy's `# x y` the sign names no column. Taking it for one would shift every name by a column. */
function withoutCommentSign(header: RawRow, body: readonly RawRow[]): RawRow {
  const isSign = header.cells[0] === '#' && body.every(({ cells }) => cells.length < header.cells.length);
  return isSign ? { ...header, cells: header.cells.slice(1) } : header;
}

function isUnitRow(row: RawRow): boolean {
  return filled(row).every((cell) => UNIT.test(String(cell)));
}

/** The row of text just above the first row of values, if it is as full as that; else the fullest one above. */
function findHeader(rows: readonly RawRow[]): RawRow | undefined {
  let best: RawRow | undefined;
  let lowest: RawRow | undefined;
  for (const row of rows) {
    const cells = filled(row);
    if (!cells.some(isValue)) {
      if (best && isUnitRow(row)) continue;
      lowest = row;
      if (!best || cells.length >= filled(best).length) best = row;
    } else if (best && filled(best).length >= Math.min(2, cells.length)) {
      return lowest && filled(lowest).length >= Math.max(2, cells.length) ? lowest : best;
    } else if (cells.every(isValue)) {
      return headerWithNumerals(rows.slice(0, rows.indexOf(row) + 1)) ?? best;
    }
  }
  if (rows.some((row) => row.cells.some(isValue))) return best && filled(best).length > 1 ? best : undefined;
  return rows.find((row) => best && filled(row).length === filled(best).length);
}

/** Such as `unit,1975,1985` just above the first row that holds only values. */
function headerWithNumerals(rows: readonly RawRow[]): RawRow | undefined {
  const [above, first] = rows.slice(-2);
  return first && filled(above).length >= filled(first).length ? above : undefined;
}

function usedColumns(rows: readonly RawRow[]): number[] {
  const used = new Set<number>();
  for (const { cells } of rows) cells.forEach((cell, column) => cell !== '' && used.add(column));
  return [...used].sort((a, b) => a - b);
}

function refuseLongRows(header: RawRow, body: readonly RawRow[], source: string): void {
  const long = body.find(({ cells }) => cells.findLastIndex((cell) => cell !== '') >= header.cells.length);
  if (!long) return;
  throw new InputError(
    `${source}, line ${long.line}: ${quoteCell(long.cells.join(' | '))} has more cells than the header on line ${header.line}; name every column, and use semicolons between numbers that have decimal commas.`,
  );
}

/** Spaces cannot show which cell is missing, nor that a heading has two words, so values would pass under other names. */
function refuseShortRows(header: RawRow, body: readonly RawRow[], source: string): void {
  const short = body.find(({ cells }) => cells.length < header.cells.length);
  if (!short) return;
  throw new InputError(
    `${source}, line ${short.line}: ${quoteCell(short.cells.join(' | '))} has fewer cells than the header on line ${header.line}; part the columns by commas or tabs.`,
  );
}

/** In a single column an empty line may be a missing value, so it stays, unless the whole file is double-spaced. */
function withGaps(body: readonly RawRow[], below: readonly RawRow[]): RawRow[] {
  const doubleSpaced = body.length > 3 && body.every((row, i) => i === 0 || row.line === body[i - 1].line + 2);
  if (body.length === 0 || doubleSpaced) return [...body];
  return below.slice(0, below.indexOf(body[body.length - 1]) + 1).filter((row) => !isComment(row));
}
