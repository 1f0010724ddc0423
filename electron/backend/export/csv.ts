import Papa from 'papaparse';
import type { DataTable } from '../../../src-core/report/blocks.ts';

/** Without it, Excel reads UTF-8 in the system's code page. */
const BYTE_ORDER_MARK = '\ufeff';
const FORMULA_START = /^(\s*[=+\-@]|[\t\r])/;

/** Text that a spreadsheet would run as a formula gets an apostrophe in front. Numbers are unrounded. */
export function writeCsv({ columns, rows }: DataTable): string {
  const cells = [columns, ...rows].map((row) =>
    row.map((cell) => (typeof cell === 'number' && !Number.isFinite(cell) ? null : cell)),
  );
  // Excel splits at semicolons where the comma is the decimal mark.
  const quotes = (cell: unknown): boolean => typeof cell === 'string' && /[;\t]/.test(cell);
  return `${BYTE_ORDER_MARK}${Papa.unparse(cells, { escapeFormulae: FORMULA_START, quotes })}\r\n`;
}
