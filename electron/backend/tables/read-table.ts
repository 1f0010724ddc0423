import { basename } from 'node:path';
import type { TableFile } from '../../../src-core/contract/tables.ts';
import { InputError } from '../../../src-core/errors.ts';
import { tableOfRows } from '../../../src-core/tables/find-header.ts';
import { isNumeral } from '../../../src-core/tables/numerals.ts';
import { parseTable } from '../../../src-core/tables/parse-table.ts';
import type { Table } from '../../../src-core/tables/table.ts';
import { splitSheetPath } from '../annotations/file-types.ts';
import { decodeText, readBytes } from './read-file.ts';
import { readSheets } from './read-workbook.ts';
import { isZip } from './unzip.ts';

/** Reads CSV, TSV or xlsx, by content rather than by extension. Of several sheets with numbers, one must be named. */
export async function readTable(path: string): Promise<Table> {
  const { file, sheet } = splitSheetPath(path);
  const { table, sheets } = await readTableFile({ path: file, sheet });
  if (sheet === undefined && sheets.length > 1)
    throw whichSheet(basename(file), 'has several sheets with numbers', sheets);
  return table;
}

/** For a page that shows which sheet was read, and offers the others. */
export async function readTableFile({ path, sheet }: { path: string; sheet?: string }): Promise<TableFile> {
  const [file, bytes] = [basename(path), await readBytes(path)];
  if (bytes[0] === 0xd0 && bytes[1] === 0xcf) {
    throw new InputError(`${file} is an Excel 97–2003 or password-protected workbook; save it as plain xlsx or CSV.`);
  }
  if (!isZip(bytes)) return { table: parseTable(decodeText(bytes, file), file), sheets: [] };
  const all = await readSheets(bytes, file);
  const sheets = all.filter(({ rows }) => rows.some(({ cells }) => cells.some(isNumeral))).map(({ name }) => name);
  if (sheets.length === 0) throw new InputError(`${file} has no sheet with numbers.`);
  const chosen = all.find(({ name }) => name.toLowerCase() === (sheet ?? sheets[0]).toLowerCase());
  if (!chosen) throw whichSheet(file, `has no sheet "${sheet}"`, sheets);
  return { table: tableOfRows(chosen.rows, all.length > 1 ? `${file}#${chosen.name}` : file, ''), sheets };
}

function whichSheet(file: string, cause: string, sheets: readonly string[]): InputError {
  const names = sheets.map((name) => `"${name}"`).join(', ');
  return new InputError(`${file} ${cause}; name one of ${names}, as in "${file}#${sheets[0]}".`);
}
