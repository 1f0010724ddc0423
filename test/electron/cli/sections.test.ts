import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { numberFromTable, volumeFromTable } from '../../../src-core/sections/table-inputs.ts';
import { parseTable } from '../../../src-core/tables/parse-table.ts';
import { crofton, croftonJson } from '../../support/cli.ts';
import { scratchFolder } from '../../support/scratch.ts';

function tableFile(text) {
  const path = join(scratchFolder(), 'series.csv');
  writeFileSync(path, text);
  return path;
}

test('volume takes its unit from the heading', async () => {
  const path = tableFile(`Area (mm²)\n${[3, 11, 24, 38, 47, 52, 49, 40, 27, 14, 4].join('\n')}\n`);
  const result = await croftonJson('volume', path, '--column', 'area', '--spacing', 2);
  expect(result).toMatchObject({
    estimate: 618,
    unit: 'mm³',
    predictors: { m0: expect.closeTo(46.3333, 3), m1: expect.closeTo(2.31667, 4) },
  });
});

test('volume never relabels areas, and with a pixel size its options are in micrometres', async () => {
  const volume = (heading, ...options) =>
    crofton('volume', tableFile(`${heading}\n10\n20\n10\n`), '--spacing', 3, '--json', ...options);
  const [areas, points, ...refused] = await Promise.all([
    volume('A (px²)', '--pixel-size', '0.5um'),
    volume('P', '--pixel-size', '0.5um', '--area-per-point', 100, '--shape-factor', 4),
    volume('A (mm²)', '--unit', 'um'),
    volume('A (µm²)', '--pixel-size', '0.5um'),
  ]);
  expect(JSON.parse(areas.stdout)).toMatchObject({ estimate: 30, unit: 'µm³' });
  expect(JSON.parse(points.stdout)).toMatchObject({ estimate: 12000, unit: 'µm³' });
  for (const one of refused)
    expect(one).toMatchObject({ code: 2, stderr: expect.stringMatching(/series\.csv gives "A.*" in [mµ]m²/) });
});

test('fractionator divides by the three fractions, and a gap ends it with code 2', async () => {
  const fractions = ['--column', 'q', '--section-fraction', '1/6', '--area-fraction', 0.1, '--height-fraction', 0.5];
  const [result, refusal] = await Promise.all([
    croftonJson('fractionator', tableFile('section,q\n1,10\n7,30\n13,20\n'), ...fractions),
    crofton('fractionator', tableFile('section,q\n1,10\n7,30\n19,20\n'), ...fractions),
  ]);
  expect(result.estimate).toBeCloseTo(7200);
  expect(refusal).toMatchObject({ code: 2, stderr: expect.stringMatching(/series\.csv has a gap.*section 13/) });
});

const columns = { column: 'v', sectionColumn: 's', fillGaps: false };
const readAreas = (text, more) =>
  volumeFromTable(parseTable(text, 'T'), { ...columns, spacing: 1, areaFactor: 1, grid: null, ...more }, 'µm');
const readSites = (text) =>
  numberFromTable(parseTable(text, 'T'), { ...columns, height: { from: 'thickness', disector: 5, column: 't' } }, 'µm');

test.each([
  [() => readAreas('s,v\n1,4\n2,-3\n3,5'), /line 3: the area -3 is negative/],
  [() => readAreas('s,v\n1,4\n2,\n3,5'), /gap.*section 2/],
  [() => readAreas('v\n4\n\n5\n6', { sectionColumn: null }), /gap.*line 3/],
  [() => readAreas('s,v\n1,4\n4,3\n7,5\n9,1'), /from section 7 to 9/],
  [() => readAreas('s,v\n1,4.5', { grid: { areaPerPoint: 1 } }), /not a whole number/],
  [() => readSites('s,v,t\n1,4,\n2,3,'), /thickness is missing/],
  [() => readSites('s,v,t\n1,4,0\n2,3,9'), /line 2: the thickness 0/],
])('a faulty table is refused by name (%#)', (read, message) => expect(read).toThrow(message));

test('rows are ordered and summed by section, and what is filled or left out is named', () => {
  const { sections, origin } = readSites('s,v,t\nSection 7,4,20\nSection 1,3,\nSection 7,2,22\nSection 4,0,');
  expect(sections.map(({ counts }) => counts[0])).toEqual([3, 0, 6]);
  expect(origin.warnings).toEqual([
    expect.stringMatching(/added up for section 7/),
    expect.stringMatching(/thickness is missing on line 3;/),
  ]);
  expect(readAreas('s,v\n1,4\n2,3\n4,5', { fillGaps: true }).sections.map(({ value }) => value)).toEqual([
    4,
    3,
    null,
    5,
  ]);
});
