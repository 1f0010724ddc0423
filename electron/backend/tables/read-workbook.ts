import type { CellValue, Worksheet } from 'exceljs';
import { zipSync } from 'fflate';
import { InputError } from '../../../src-core/errors.ts';
import type { RawRow } from '../../../src-core/tables/find-header.ts';
import type { Cell } from '../../../src-core/tables/numerals.ts';
import { unzip } from './unzip.ts';

export interface Sheet {
  readonly name: string;
  readonly rows: readonly RawRow[];
}

/** Unpacked. exceljs needs some forty times as much memory. */
const MAX_WORKBOOK_BYTES = 50_000_000;
/** Cells, their text and their formats. Charts, pictures and comments are left packed. */
const WORKBOOK_PARTS =
  /^\/?(_rels\/\.rels|xl\/(workbook|sharedStrings|styles|worksheets\/[^/]+)\.xml|xl\/_rels\/workbook\.xml\.rels)$/;
const LAST_EXCEL_ROW = 1_048_576;

/** Every visible sheet of an xlsx file, cell by cell. A formula gives the result that was saved with it. */
export async function readSheets(bytes: Uint8Array, name: string): Promise<Sheet[]> {
  const entries = unzip(bytes, name, MAX_WORKBOOK_BYTES, (entry) => WORKBOOK_PARTS.test(entry));
  if (!('xl/workbook.xml' in entries)) throw new InputError(`${name} is not an xlsx workbook; save it as xlsx or CSV.`);
  const { default: excel } = await import('exceljs');
  try {
    // Packed anew, so that exceljs meets only entries whose size has been checked.
    const checked = zipSync(entries, { level: 0 });
    const workbook = await new excel.Workbook().xlsx.load(checked.buffer as ArrayBuffer, {
      ignoreNodes: [
        'dataValidations',
        'conditionalFormatting',
        'drawing',
        'mergeCells',
        'tableParts',
        'hyperlinks',
        'picture',
      ],
    });
    return workbook.worksheets
      .filter(({ state }) => state !== 'hidden' && state !== 'veryHidden')
      .map((sheet) => ({ name: sheet.name, rows: rowsOf(sheet) }));
  } catch {
    throw new InputError(`${name} is a damaged workbook; open it in a spreadsheet program and save it again.`);
  }
}

function rowsOf(sheet: Worksheet): RawRow[] {
  if (sheet.rowCount > LAST_EXCEL_ROW) throw new RangeError('More rows than a sheet can hold');
  return Array.from({ length: sheet.rowCount }, (_, index) => {
    const values: CellValue[] = [];
    // The value of a formula's cell lacks a result of 0.
    sheet.findRow(index + 1)?.eachCell((cell, column) => (values[column - 1] = cell.result ?? cell.value));
    return { line: index + 1, cells: Array.from(values, cellOf) };
  });
}

function cellOf(value: CellValue): Cell {
  if (value === null || value === undefined) return '';
  if (typeof value === 'number') return Number.isFinite(value) ? value : '#NUM!';
  if (typeof value !== 'object') return String(value).trim();
  if (value instanceof Date) return value.toISOString().replace('T00:00:00.000Z', '');
  if ('richText' in value) return cellOf(value.richText.map(({ text }) => text).join(''));
  if ('error' in value) return value.error;
  if ('hyperlink' in value) return cellOf(value.text);
  return `=${value.formula ?? 'formula'}`;
}
