import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parseTable } from '../../../src-core/tables/parse-table.ts';
import { suggestColumn } from '../../../src-core/tables/suggest-column.ts';
import { hasColumn, numberColumn, optionalNumberColumn, textColumn } from '../../../src-core/tables/table.ts';

const column = (text, name = 'x') => numberColumn(parseTable(text, 'a.csv'), name);

describe('a table as people save it', () => {
  it.each(
    Object.entries({
      plain: 'x,y\n1.5,2\n1200.25,4\n',
      'semicolons and decimal commas': 'X;Y\r\n1,5;2\r\n1.200,25;4\r\n',
      'quoted decimal commas': 'x,y\n"1,5",2\n"1200,25",4',
      'tabs and thousands': 'y\tx\n2\t1.5\n4\t1,200.25',
      'spaced thousands': 'x;y\n1,5;2\n1\u202f200,25;4',
      'aligned by spaces': '   x   y\n  1.5  2\n1200.25  4\n',
      'a declared delimiter': 'sep=|\nx|y\n1.5|2\n1200.25|4',
      'old Mac line ends': 'x,y\r1.5,2\r1200.25,4\r',
      'a title with a comma': 'Nuclei, slide 3, left\n\nx,y\n1.5,2\n1200.25,4',
      'a padded title and a setting': 'Nuclei;;\nPixel size;0,5;\n;;\nx;y;\n1,5;2;\n;;\n1200,25;4;',
      'units in the header': 'X (µm),Y (µm)\n1.5,2\n1200.25,4',
      'a row of units': 'x,y\nµm,µm\n1.5,2\n1200.25,4',
      'numerals in the header': 'x,1975\n1.5,2\n1200.25,4',
      comments: '# made by numpy\n# x,y\n1.5,2\n# moved the stage\n1200.25,4',
      Markdown: '```\n| x | y |\n|---|---|\n| 1.5 | 2 |\n| 1200.25 | 4 |\n```',
      'one column of decimal commas': 'Areas\nx\n1,5\n1200,25\n\n',
      'one column whose heading has a comma': 'x, µm\n1,5\n1200,25',
      'wide digits': 'x,y\n１．５,2\n1200.25,4',
    }),
  )('reads %s', (_, text) => expect(column(text)).toEqual([1.5, 1200.25]));

  it.each(['65 92 122', '65, 92, 122', '65,92,122', '65\t92\t122', '65\n92\n122'])(
    'reads the typed series %j',
    (text) => expect(column(text, 'Column 1')).toEqual([65, 92, 122]),
  );

  it('keeps text as text, and knows the line of each row', () => {
    const table = parseTable('Title\nname,x\n"two\nlines",1\n\n007,NA\n', 'a.csv');
    expect(textColumn(table, 'NAME')).toEqual(['two\nlines', '007']);
    expect(optionalNumberColumn(table, 'x')).toEqual([1, null]);
    expect(table.lines).toEqual([3, 6]);
    expect(hasColumn(table, 'y')).toBe(false);
  });

  it('settles 1,250 by the other numbers', () => {
    expect(column('x\ty\n1,250\t0,5')).toEqual([1.25]);
    expect(column('x\ty\n1,250\t0.5')).toEqual([1250]);
    expect(column('x;y\n1.250;0,5')).toEqual([1250]);
    expect(column('x;y;Mean;Max\n1.250;4.722;730.389;1046')).toEqual([1.25]);
  });

  it('gives back any numbers, whatever the delimiter and decimal mark', async () => {
    const number = fc.integer({ min: -1e8, max: 1e8 }).map((value) => value / 100);
    const style = fc.constantFrom([',', '.'], [';', ','], [';', '.'], ['\t', ','], ['\t', '.']);
    await fc.assert(
      fc.property(fc.array(fc.tuple(number, number), { minLength: 1 }), style, (rows, [delimiter, mark]) => {
        const lines = [['x', 'y'], ...rows].map((row) => row.map((v) => String(v).replace('.', mark)).join(delimiter));
        expect(column(lines.join('\n'), 'y')).toEqual(rows.map(([, y]) => y));
      }),
    );
  });
});

describe('a table that could be misread', () => {
  it.each([
    ['x\n1\n\n3', /line 3: column "x" is empty/],
    ['x\n\n2\n3', /line 2: column "x" is empty/],
    ['x,y\n1,2\n,4', /line 3: column "x" is empty/],
    ['x\n#DIV/0!\n2', /line 2: "#DIV\/0!" in column "x" is not a number/],
    ['name,x\nA,about 5\nB,2', /line 2: "about 5"/],
    ['x\n1\n0x10', /line 3: "0x10"/],
    ['x\n1\n1e999', /line 3: "1e999"/],
    ['x\ty\n1,250\t3', /"1,250" in column "x" could be 1.25 or 1250/],
    ['x\n870\n1.220', /could be 1.22 or 1220/],
    ['x,y\n1,5,2,5', /line 2: .* more cells than the header/],
    ['section,x\n1,5\n2,6\nTotal,11', /line 4: "Total" marks a summary/],
    ['12,5\n13,1', /one number or two; add a header/],
    ['x,x\n1,2', /2 columns called "x"/],
    ['a,b\n1,2', /no column "x"; its columns are "a", "b"/],
    ['x,y\n1,"2\n3,4', /line 2: a quotation mark/],
    ['x,y\n', /no rows/],
    [' \n', /is empty/],
  ])('refuses %j', (text, message) => expect(() => column(text)).toThrow(message));

  it('refuses too many rows', () => expect(() => column('1\n'.repeat(2_000_001))).toThrow(/more than 2,000,000 rows/));
});

it('suggests a column by its name, or the only one with numbers', () => {
  const [one, two] = ['name,n\nA,1', 'section,Area (µm²)\n1,2'].map((text) => parseTable(text, 'a.csv'));
  expect(suggestColumn(two, ['count', 'area'], false)).toBe('Area (µm²)');
  expect([suggestColumn(one, [], true), suggestColumn(one, [], false), suggestColumn(two, [], true)]).toEqual([
    'n',
    null,
    null,
  ]);
});

describe('columns that are parted by spaces', () => {
  const rows = '1 2 3\n4 5 6\n7 8 9\n';

  it('keep their names under a comment sign, and beside a column of that name', () => {
    expect(column(`# x y z\n${rows}`)).toEqual([1, 4, 7]);
    expect(column(`# x y\n${rows}`)).toEqual([2, 5, 8]);
  });

  it.each([`cell id x y\n${rows}`, `n x y\n0 5\n${rows}`])('are refused where a row is short: %j', (text) => {
    expect(() => column(text)).toThrow('line 2');
  });
});
