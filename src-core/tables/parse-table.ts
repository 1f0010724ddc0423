import Papa from 'papaparse';
import { InputError } from '../errors.ts';
import { formatCount } from '../units/format.ts';
import { tableOfRows, type RawRow } from './find-header.ts';
import { isMissing, isNumeral } from './numerals.ts';
import { MAX_CELLS, MAX_ROWS, quoteCell, type Table } from './table.ts';

const DELIMITERS = ['\t', ';', '|', ','];
/** Stands for the delimiter where each line is one cell. */
const UNIT_SEPARATOR = '\x1f';
const SAMPLE_LINES = 1000;

/** Reads delimited text. One line of numbers alone, as people type a series, becomes one column. */
export function parseTable(text: string, sourceName: string): Table {
  const unified = text.replace(/^\uFEFF+/, '').replace(/\r{1,2}\n|[\r\u2028]/g, '\n');
  refuseTooMany(unified, '\n', MAX_ROWS, `${sourceName} has more than ${formatCount(MAX_ROWS, 'row')}.`);
  const declared = /^"?sep=(.)"?(?=\n)/i.exec(unified);
  const content = unified.slice(declared?.[0].length ?? 0).replace(/\cZ\s*$/, '');
  const sample = content.split('\n', SAMPLE_LINES).filter((line) => line.trim() !== '');
  const series = sample.length === 1 ? typedSeries(sample[0]) : null;
  if (series) return tableOfRows(series, sourceName, '');
  const delimiter = declared?.[1] ?? chooseDelimiter(sample, sourceName);
  if (delimiter !== '')
    refuseTooMany(content, delimiter, MAX_CELLS, `${sourceName} has more than ${formatCount(MAX_CELLS, 'cell')}.`);
  return tableOfRows(splitRows(content, delimiter, sourceName), sourceName, delimiter);
}

function refuseTooMany(text: string, separator: string, limit: number, message: string): void {
  for (let at = text.indexOf(separator), count = 0; at >= 0; at = text.indexOf(separator, at + 1)) {
    if (++count > limit) throw new InputError(message);
  }
}

function typedSeries(line: string): RawRow[] | null {
  const parted = line.trim().split(/ *[;\t] *|, +| +/);
  const cells = parted.length === 1 && parted[0].split(',').length > 2 ? parted[0].split(',') : parted;
  return cells.every((cell) => cell === '' || isNumeral(cell))
    ? cells.map((cell) => ({ line: 1, cells: [cell] }))
    : null;
}

/** The delimiter that parts the most lines; '' for a single column. */
function chooseDelimiter(lines: readonly string[], source: string): string {
  if (isSingleColumn(lines, source)) return '';
  const unquoted = lines.map((line) => line.replace(/"[^"]*"/g, '_'));
  const scores = DELIMITERS.map((delimiter) => unquoted.filter((line) => line.includes(delimiter)).length);
  const spaced = unquoted.filter((line) => /\d +[-+]?\d/.test(line) || /^\s*[\w.]+( +[\w.]+)+\s*$/.test(line)).length;
  const best = Math.max(...scores);
  if (best >= Math.min(spaced, lines.length / 2) && best > 0) return DELIMITERS[scores.indexOf(best)];
  const widths = new Set(lines.slice(-3).map((line) => line.trim().split(/ +/).length));
  return widths.size === 1 && !widths.has(1) ? ' ' : '';
}

/** Whether each line below the heading is one number, so that `12,5` is not two. */
function isSingleColumn(lines: readonly string[], source: string): boolean {
  const cells = lines.map((line) => (line.includes('\t') ? '\t' : line.trim().replace(/^"(.*)"$/, '$1')));
  const first = cells.findIndex(isNumeral);
  const values = cells.slice(first);
  if (first < 0 || !values.every((cell) => isNumeral(cell) || isMissing(cell) || !/[\t;|,]|\d +\d/.test(cell))) {
    return false;
  }
  if (!values.some((cell) => /[, ]/.test(cell))) return first === 0 || !/[\t;]|,\S/.test(cells[first - 1]);
  if (first > 0) {
    const heading = cells[first - 1].replace(/, *[µμunmc]m[²³23]?$/, '');
    return !/[\t;|,]/.test(heading) && !(/^x +y$/i.test(heading) || values.every((cell) => cell.includes(' ')));
  }
  if (!values.every((cell) => /[, ]/.test(cell))) return true;
  throw new InputError(
    `${source}: ${quoteCell(values[0])} could be one number or two; add a header line that names each column.`,
  );
}

function splitRows(text: string, delimiter: string, source: string): RawRow[] {
  const tidy = delimiter === ' ' ? text.replace(/ +/g, ' ').replace(/^ | $/gm, '') : text;
  const { data, errors } = Papa.parse<string[]>(tidy, { delimiter: delimiter || UNIT_SEPARATOR, newline: '\n' });
  let next = 1;
  const rows = data.map((cells) => {
    const line = next++;
    for (const cell of cells) if (cell.includes('\n')) next += cell.split('\n').length - 1;
    return { line, cells: cells.map(tidyCell) };
  });
  if (errors.length > 0) {
    const line = rows[errors[0].row ?? 0]?.line ?? 1;
    throw new InputError(`${source}, line ${line}: a quotation mark is not closed at the end of its cell.`);
  }
  return rows;
}

/** Quotes outlive the parser after a space, and in Excel's `="007"`. */
function tidyCell(cell: string): string {
  return cell.includes('"') ? cell.trim().replace(/^=?"([^"]*)"$/, '$1') : cell.trim();
}
