import { basename } from 'node:path';
import { InputError } from '../../../src-core/errors.ts';
import { tableOfRows } from '../../../src-core/tables/find-header.ts';
import { isNumeral } from '../../../src-core/tables/numerals.ts';
import { parseTable } from '../../../src-core/tables/parse-table.ts';
import type { Table } from '../../../src-core/tables/table.ts';
import { decodeText, readBytes } from './read-file.ts';
import { readSheets, type Sheet } from './read-workbook.ts';
import { isZip } from './unzip.ts';

/** `counts.xlsx#Left` names one sheet of a workbook. */
export function splitSheetPath(path: string): { file: string; sheet: string | null } {
  const [, file = path, sheet = null] = /^(.*\.xls[xm])#([^/\\]+)$/i.exec(path) ?? [];
  return { file, sheet };
}

/** Reads CSV, TSV or xlsx, by content rather than by extension. */
export async function readTable(path: string): Promise<Table> {
  const { file, sheet } = splitSheetPath(path);
  const [name, bytes] = [basename(file), await readBytes(file)];
  if (bytes[0] === 0xd0 && bytes[1] === 0xcf) {
    throw new InputError(`${name} is an Excel 97–2003 or password-protected workbook; save it as plain xlsx or CSV.`);
  }
  if (!isZip(bytes)) return parseTable(decodeText(bytes, name), name);
  const sheets = await readSheets(bytes, name);
  const chosen = chooseSheet(sheets, sheet, name);
  return tableOfRows(chosen.rows, sheets.length > 1 ? `${name}#${chosen.name}` : name, '');
}

/** The sheets among which a user must choose: those that hold a number. */
export function sheetsWithNumbers(sheets: readonly Sheet[]): Sheet[] {
  return sheets.filter(({ rows }) => rows.some(({ cells }) => cells.some(isNumeral)));
}

function chooseSheet(sheets: readonly Sheet[], wanted: string | null, file: string): Sheet {
  const candidates = sheetsWithNumbers(sheets);
  if (candidates.length === 0) throw new InputError(`${file} has no sheet with numbers.`);
  const named = sheets.find(({ name }) => name.toLowerCase() === wanted?.toLowerCase());
  if (named) return named;
  if (wanted === null && candidates.length === 1) return candidates[0];
  const cause = wanted === null ? 'has several sheets with numbers' : `has no sheet "${wanted}"`;
  const names = candidates.map(({ name }) => `"${name}"`).join(', ');
  throw new InputError(`${file} ${cause}; name one of ${names}, as in "${file}#${candidates[0].name}".`);
}
