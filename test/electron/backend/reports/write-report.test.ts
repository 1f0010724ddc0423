import ExcelJS from 'exceljs';
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { auditApi } from '../../../../src-core/contract/audit.ts';
import { imagesApi } from '../../../../src-core/contract/images.ts';
import { reportsApi } from '../../../../src-core/contract/reports.ts';
import { workspaceApi } from '../../../../src-core/contract/workspace.ts';
import { createResult } from '../../../../src-core/estimators/result.ts';
import { predictorTable } from '../../../../src-core/report/result-blocks.ts';
import { openCountingProject } from '../../../support/reviewed-project.ts';

const NAME = '=1+1 <b>Müller</b> β';

async function written({ call, folder }, extension, session) {
  const path = join(folder, `report.${extension}`);
  await call(reportsApi.write, { path, session });
  return readFileSync(path);
}

test("every format holds the estimate, and keeps the user's text as text", async () => {
  const project = await openCountingProject();
  const { fields } = await project.addReviewed('discs.png', NAME);
  const { head } = await project.view();

  const html = String(await written(project, 'html'));
  for (const text of ['=1+1 &lt;b&gt;Müller&lt;/b&gt; β', head, 'side 32 px, spacing 64 px', 'forbidden-line rule'])
    expect(html).toContain(text);

  const { data } = Papa.parse(String(await written(project, 'csv')).trim(), { header: true });
  expect(data.find((row) => row.image && row.quantity === 'Number')).toMatchObject({
    specimen: `'${NAME}`,
    estimate: '52',
    stale: 'no',
  });

  const json = JSON.parse(await written(project, 'json'));
  expect(json.results.find(({ analysis }) => analysis === 'count')).toMatchObject({
    specimen: NAME,
    estimate: 52,
    inputs: { spacing: 64 },
  });

  const workbook = await new ExcelJS.Workbook().xlsx.load(await written(project, 'xlsx'));
  expect(workbook.getWorksheet('Frames').rowCount).toBe(fields.length + 1);
  expect(workbook.getWorksheet('Frames').getCell('B2').value).toBe(NAME);
  expect((await project.view()).head).toBe(head);
});

test('a stale result is marked, and left out of the methods', async () => {
  const project = await openCountingProject();
  await project.addMark(await project.addReviewed(), 1);
  const html = String(await written(project, 'html'));
  expect(html).toContain('Number (stale)');
  expect(html).not.toContain('forbidden-line rule');
});

test('a session report holds only what that session made', async () => {
  const project = await openCountingProject();
  await project.addReviewed('monday.png', 'Mouse 1');
  await project.call(workspaceApi.close);
  await project.call(workspaceApi.open, { path: project.path });
  await project.addReviewed('tuesday.png', 'Mouse 2');
  const { sessions } = await project.call(auditApi.overview);
  const html = String(await written(project, 'html', sessions[1].session));
  expect([html.includes('monday.png'), html.includes('tuesday.png')]).toEqual([false, true]);
  expect(JSON.parse(await written(project, 'json', sessions[1].session)).covers).toMatch(/^the session of/);
});

test('a missing image costs the pictures, not the report', async () => {
  const project = await openCountingProject();
  await project.addReviewed();
  rmSync(join(project.folder, 'discs.png'));
  expect(String(await written(project, 'html'))).toContain('A picture is left out');
  await expect(written(project, 'docx')).rejects.toThrow('must end in one of');
});

test('the estimate and the density can be worked out from the workbook alone', async () => {
  const project = await openCountingProject();
  const { imageId } = await project.addReviewed();
  const scale = { x: 0.123456, y: 0.123456, unit: 'µm' };
  await project.call(imagesApi.setScale, { imageIds: [imageId], scale, source: 'typed' });
  const workbook = await new ExcelJS.Workbook().xlsx.load(await written(project, 'xlsx'));
  const rowsOf = (name) => {
    const [head, ...rows] = workbook.getWorksheet(name).getSheetValues().slice(1);
    return rows.map((row) => Object.fromEntries(head.flatMap((column, i) => [[column, row[i]]])));
  };
  const given = Object.fromEntries(rowsOf('Constants').map(({ item, value }) => [item, value]));
  const weighted = (column) =>
    (rowsOf('Frames').reduce((sum, row) => sum + row[column], 0) * (given.spacing / given['frame side']) ** 2) /
    given.placements;
  const total = given.detected + weighted('added') - weighted('removed');
  const cut = given['detected and cut by the edge'] + weighted('net correction of those cut');
  expect(total).toBeCloseTo(52, 10);
  expect(given['region area']).toBeCloseTo(256 * 192 * 0.123456 ** 2, 10);
  const density = rowsOf('Results').find(({ quantity }) => quantity === 'Number per area');
  expect(density.estimate).toBeCloseTo((total - cut / 2) / given['region area'], 12);
});

test('a variance is in the unit in which its estimate is shown', () => {
  const volume = createResult(2e9, 'µm³', { variance: 4e16, degreesOfFreedom: null });
  expect(predictorTable(volume)).toMatchObject({
    columns: ['Predictor', 'Variance in (mm³)²', 'CE', 'Note'],
    rows: [['recommended', '0.04', '10%', 'Used for the interval']],
  });
});
