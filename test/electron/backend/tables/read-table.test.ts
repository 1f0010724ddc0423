import { writeFileSync } from 'node:fs';
import { truncate } from 'node:fs/promises';
import { join } from 'node:path';
import excel from 'exceljs';
import * as fc from 'fast-check';
import { zipSync } from 'fflate';
import { expect, it } from 'vitest';
import { readTable } from '../../../../electron/backend/tables/read-table.ts';
import { numberColumn } from '../../../../src-core/tables/table.ts';
import { damagedCopies } from '../../../support/mutations.ts';
import { scratchFolder } from '../../../support/scratch.ts';

const folder = scratchFolder();
function saved(name, bytes) {
  writeFileSync(join(folder, name), bytes);
  return join(folder, name);
}

async function workbook(sheets, edit = (book) => book) {
  const book = new excel.Workbook();
  for (const [name, rows] of Object.entries(sheets)) book.addWorksheet(name).addRows(rows);
  edit(book);
  return Buffer.from(await book.xlsx.writeBuffer());
}

const text = 'Fläche (µm²);n\n1,5;2\n';

it.each([
  ['UTF-8 with a mark', Buffer.from(`\ufeff${text}`)],
  ['UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['big-endian UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
  ['UTF-16 without a mark', Buffer.from(text, 'utf16le')],
  ['Windows-1252', Buffer.from(text, 'latin1')],
])('reads %s', async (_, bytes) => {
  const table = await readTable(saved('a.csv', bytes));
  expect(table.columns).toEqual(['Fläche (µm²)', 'n']);
  expect(numberColumn(table, 'fläche')).toEqual([1.5]);
});

it('reads a workbook with a merged title, formulas, rich text and a sheet of notes', async () => {
  const heading = { richText: [{ text: 'Ar' }, { text: 'ea' }] };
  const rows = [['Title'], [], ['n', heading], [1, 1.234], [2, { formula: 'B4*0', result: 0 }], [3, '2,5']];
  const bytes = await workbook({ Notes: [['Counted twice']], Data: rows }, (book) =>
    book.getWorksheet('Data').mergeCells('A1:B1'),
  );
  const table = await readTable(saved('a.xlsx', bytes));
  expect(numberColumn(table, 'area')).toEqual([1.234, 0, 2.5]);
  expect(table).toMatchObject({ source: 'a.xlsx#Data', lines: [4, 5, 6] });
});

it('asks which of several sheets is meant', async () => {
  const path = saved('two.xlsx', await workbook({ Left: [['n'], [1]], Right: [['n'], [2], [], [4]] }));
  await expect(readTable(path)).rejects.toThrow('name one of "Left", "Right", as in "two.xlsx#Left"');
  expect(numberColumn(await readTable(`${path}#left`), 'n')).toEqual([1]);
  const gapped = await readTable(`${path}#Right`);
  expect(() => numberColumn(gapped, 'n')).toThrow('line 3: column "n" is empty');
});

it('names what is wrong with a file', async () => {
  await expect(readTable(join(folder, 'none.csv'))).rejects.toThrow('none.csv was not found');
  await expect(readTable(saved('a.csv', ''))).rejects.toThrow('a.csv is empty.');
  await expect(readTable(saved('a.csv', Buffer.from([137, 80, 78, 0, 0])))).rejects.toThrow('not a text file');
  await expect(readTable(saved('a.xls', Buffer.from([0xd0, 0xcf, 0x11])))).rejects.toThrow('Excel 97–2003');
});

it('refuses a file or an archive past the size limit', async () => {
  const large = saved('large.csv', 'x');
  await truncate(large, 500_000_001);
  await expect(readTable(large)).rejects.toThrow('more than 500 MB');
  const archive = Buffer.from(zipSync({ 'xl/workbook.xml': new Uint8Array(100) }, { level: 0 }));
  archive.writeUInt32LE(2e9, archive.indexOf('PK\x01\x02') + 24);
  await expect(readTable(saved('large.xlsx', archive))).rejects.toThrow('unpacks to more than 50 MB');
});

it('reads a damaged workbook or refuses it by name', async () => {
  const original = await workbook({ Data: [['n'], [1], [2]] });
  await fc.assert(
    fc.asyncProperty(damagedCopies(original), async (bytes) => {
      const outcome = await readTable(saved('damaged.xlsx', bytes))
        .then((table) => numberColumn(table, 'n'))
        .catch((error) => error);
      if (outcome instanceof Error) expect(`${outcome.name} ${outcome.message}`).toMatch(/^InputError damaged\.xlsx/);
      else expect(outcome).toEqual([1, 2]);
    }),
  );
});
