import ExcelJS from 'exceljs';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { writeCsv } from '../../../../electron/backend/export/csv.ts';
import { safeFileName } from '../../../../src-core/report/file-name.ts';
import { writeWorkbook } from '../../../../electron/backend/export/tasks.ts';

test('CSV keeps formulas as text and numbers as numbers', () => {
  const rows = [
    ['=1+1\nx', -1.5],
    ['a "b", c', null],
    ['-ve', -1e-7],
    ['a;b', NaN],
  ];
  expect(writeCsv({ name: '', columns: ['@name', 'µm'], rows })).toBe(
    `\ufeff"'@name",µm\r\n"'=1+1\nx",-1.5\r\n"a ""b"", c",\r\n"'-ve",-1e-7\r\n"a;b",\r\n`,
  );
});

test('a workbook has valid, unique sheet names, and text stays text', async () => {
  const names = ['a/b: [c]?', 'A B C', "'quoted'", '', 'History', 'x'.repeat(40), 'x'.repeat(41)];
  const row = ['=SUM(A1)', -0.1234567890123, '007', 'α <b>', 'tile_x0041_y0002'];
  const bytes = await writeWorkbook({ tables: names.map((name) => ({ name, columns: ['µm'], rows: [row] })) });
  const { worksheets } = await new ExcelJS.Workbook().xlsx.load(bytes);
  const expected = ['a b c', 'A B C (2)', 'quoted', 'Sheet', 'History (2)', 'x'.repeat(31), `${'x'.repeat(27)} (2)`];
  expect(worksheets.map(({ name }) => name)).toEqual(expected);
  expect(worksheets[0].getRow(2).values.slice(1)).toEqual(row);
});

test('file names are valid everywhere', async () => {
  const names = ['Müller α 1.5', '../a/b', 'con.txt', 'a: "b"? ', '...'];
  expect(names.map(safeFileName)).toEqual(['Müller α 1.5', '_a_b', '_con.txt', 'a_ _b_', 'untitled']);
  await fc.assert(
    fc.property(fc.string({ unit: 'binary', maxLength: 300, size: 'max' }), (text) => {
      expect(safeFileName(text)).not.toMatch(/^$|^\.|[ .]$|[<>:"/\\|?*\p{Cc}\p{Cs}]/u);
      expect(Buffer.byteLength(safeFileName(text))).toBeLessThan(200);
    }),
  );
});
