/** Text as it was written, or a number that a workbook stored as one. An empty cell is ''. */
export type Cell = string | number;

export type DecimalMark = '.' | ',';

const LONGEST_NUMERAL = 100;
/** The common case, which needs no tidying. */
const PLAIN = /^-?\d+(\.\d+)?$/;
const MISSING = /^(|na|n\/a|#n\/a|nan|null|none|[-–—.?])$/i;
const SPACED_THOUSANDS = /^[-+]?[1-9]\d{0,2}([\s'’]\d{3})+([.,]\d+)?$/;
const NOTATIONS = {
  '.': { plain: /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i, grouped: /^[-+]?[1-9]\d{0,2}(,\d{3})+(\.\d+)?$/ },
  ',': { plain: /^[-+]?(\d+(,\d+)?|,\d+)(e[-+]?\d+)?$/i, grouped: /^[-+]?[1-9]\d{0,2}(\.\d{3})+(,\d+)?$/ },
};

export function isMissing(cell: Cell): boolean {
  return typeof cell === 'string' && MISSING.test(cell);
}

/** The value of a cell if `mark` is the decimal mark, or null if it is then no finite number. */
export function readNumeral(cell: Cell, mark: DecimalMark): number | null {
  if (typeof cell === 'number') return cell;
  if (cell.length > LONGEST_NUMERAL) return null;
  if (mark === '.' && PLAIN.test(cell)) return Number(cell);
  let text = cell.replace(/[−–]/g, '-').replace(/[＋-９]/g, (wide) => wide.normalize('NFKC'));
  if (SPACED_THOUSANDS.test(text)) text = text.replace(/[\s'’]/g, '');
  if (NOTATIONS[mark].grouped.test(text)) text = text.replaceAll(mark === '.' ? ',' : '.', '');
  if (!NOTATIONS[mark].plain.test(text)) return null;
  const value = Number(text.replace(',', '.'));
  return Number.isFinite(value) ? value : null;
}

export function isNumeral(cell: Cell): boolean {
  return (readNumeral(cell, '.') ?? readNumeral(cell, ',')) !== null;
}

/** The decimal marks that some cell proves: `12,5` proves the comma, and `1,250` proves nothing. */
export function provenMarks(cells: readonly Cell[]): DecimalMark[] {
  const proves = (mark: DecimalMark, other: DecimalMark): boolean =>
    cells.some((cell) => readNumeral(cell, other) === null && readNumeral(cell, mark) !== null);
  return [...(proves('.', ',') ? ['.' as const] : []), ...(proves(',', '.') ? [',' as const] : [])];
}
