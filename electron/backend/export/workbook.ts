import ExcelJS from 'exceljs';
import type { DataTable } from '../../../src-core/report/blocks.ts';
import { InputError } from '../../../src-core/errors.ts';
import { printable } from './markup.ts';

/** Excel's limits. */
const LONGEST_NAME = 31;
const MOST_ROWS = 1_048_576;

function sheetName(wanted: string, taken: Set<string>): string {
  const base = printable(wanted).replace(/[\s\\/?*:[\]]+/g, ' ');
  for (let copy = 1; ; copy++) {
    const suffix = copy === 1 ? '' : ` (${copy})`;
    const stem = base.slice(0, LONGEST_NAME - suffix.length).replace(/^[ ']+|[ '\p{Cs}]+$/gu, '');
    const name = (stem || 'Sheet') + suffix;
    if (taken.has(name.toLowerCase())) continue;
    taken.add(name.toLowerCase());
    return name;
  }
}

function cellValue(cell: string | number | null): string | number | null {
  // Excel reads _x0041_ as an escaped character, unless its underscore is itself escaped.
  if (typeof cell === 'string') return printable(cell).replace(/_(?=x[\da-f]{4}_)/gi, '_x005F_');
  return Number.isFinite(cell) ? cell : null;
}

export async function workbookOf(tables: readonly DataTable[]): Promise<Uint8Array> {
  const workbook = new ExcelJS.Workbook();
  workbook.creator = workbook.lastModifiedBy = 'Crofton';
  // Excel keeps this name for itself.
  const taken = new Set(['history']);
  for (const { name, columns, rows } of tables) {
    if (rows.length >= MOST_ROWS) {
      throw new InputError(`The table "${name}" has more rows than a workbook can hold, so export it as CSV.`);
    }
    const sheet = workbook.addWorksheet(sheetName(name, taken), { views: [{ state: 'frozen', ySplit: 1 }] });
    sheet.addRow(columns.map(cellValue)).font = { name: 'Calibri', size: 11, bold: true };
    for (const row of rows) sheet.addRow(row.map(cellValue));
    columns.forEach((title, i) => {
      const longest = rows.reduce((most, row) => Math.max(most, String(row[i] ?? '').length), title.length);
      sheet.getColumn(i + 1).width = Math.min(60, Math.max(10, longest + 2));
    });
  }
  if (tables.length === 0) workbook.addWorksheet('Sheet');
  return new Uint8Array(await workbook.xlsx.writeBuffer());
}
