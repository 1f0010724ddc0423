import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { auditApi } from '../../../../src-core/contract/audit.ts';
import { imagesApi } from '../../../../src-core/contract/images.ts';
import { protocolsApi, recordApi } from '../../../../src-core/contract/record.ts';
import { reportsApi } from '../../../../src-core/contract/reports.ts';
import { resultsApi } from '../../../../src-core/contract/results.ts';
import { surveysApi } from '../../../../src-core/contract/surveys.ts';
import { workspaceApi } from '../../../../src-core/contract/workspace.ts';
import { WHOLE_IMAGE } from '../../../../src-core/geometry/region.ts';
import { writeDiscImage } from '../../../support/disc-image.ts';
import { DESIGN, DISCS, openCountingProject } from '../../../support/reviewed-project.ts';
import { scratchFolder } from '../../../support/scratch.ts';
import { mapsApi } from '../../../../src-core/contract/maps.ts';

const MICROMETRES = { scale: { x: 1, y: 1, unit: 'µm' }, source: 'typed in' };

test('a signed specimen refuses every change until it is reopened with a reason', async () => {
  const project = await openCountingProject();
  const { call, view } = project;
  const grid = await project.addReviewed('a.png', 'Mouse 1');
  const { imageId, surveyId } = grid;
  const other = await project.addDiscs('b.png', 'Mouse 2');
  const [specimenId, otherId] = (await view()).specimens.map(({ id }) => id);
  await expect(call(recordApi.signOff, { specimenId: otherId })).rejects.toThrow('it has no reviewed result');
  await project.draw(other, { byHand: true });
  await expect(call(recordApi.signOff, { specimenId: otherId })).rejects.toThrow('the review of b.png is unfinished');
  await call(recordApi.signOff, { specimenId });

  const { head } = await view();
  const resultId = (await project.pooled()).id;
  for (const change of [
    () => project.addMark(grid, 1),
    () => call(surveysApi.undo, { surveyId }),
    () => project.draw(imageId),
    () => project.addDiscs('c.png', 'Mouse 1'),
    () => call(imagesApi.setScale, { imageIds: [imageId], ...MICROMETRES }),
    () => call(imagesApi.setRegion, { imageId, region: { ...WHOLE_IMAGE, holes: [[0, 0, 9, 0, 9, 9]] } }),
    () => call(imagesApi.remove, { imageId }),
    () => call(imagesApi.move, { imageIds: [imageId], specimen: 'Mouse 2' }),
    () => call(imagesApi.move, { imageIds: [other], specimen: 'Mouse 1' }),
    () => call(imagesApi.editSpecimen, { specimenId, name: 'Mouse 1', group: 'treated' }),
    () => call(resultsApi.withdraw, { resultId }),
  ]) {
    await expect(change(), String(change)).rejects.toThrow('"Mouse 1" is signed off');
  }
  expect((await view()).head).toBe(head);
  await call(imagesApi.setScale, { imageIds: [other], ...MICROMETRES });

  await expect(call(recordApi.reopen, { specimenId, reason: ' ' })).rejects.toThrow('A reason is needed');
  await call(recordApi.reopen, { specimenId, reason: 'a missed cell' });
  await project.addMark(grid, 1);
  await call(reportsApi.write, { path: join(project.folder, 'report.html') });
  expect(readFileSync(join(project.folder, 'report.html'), 'utf8')).toContain(
    'Reopened Mouse 1, for this reason: a missed cell',
  );
});

test('blind mode hides names, groups and estimates, shuffles, and records the unblinding', async () => {
  const project = await openCountingProject();
  const { call, view, folder } = project;
  const { imageId } = await project.addReviewed('knockout-0.png', 'knockout mouse');
  for (let i = 1; i < 12; i++) await project.addDiscs(`knockout-${i}.png`, 'knockout mouse');
  const before = await view();
  await call(imagesApi.editSpecimen, {
    specimenId: before.specimens[0].id,
    name: 'knockout mouse',
    group: 'knockouts',
  });
  await call(recordApi.blind);

  const blind = await view();
  expect(JSON.stringify(blind)).not.toContain('knockout');
  expect(blind.results).toEqual([]);
  expect(blind.images.map(({ id }) => id)).not.toEqual(before.images.map(({ id }) => id));
  expect((await view()).images).toEqual(blind.images);
  await expect(call(auditApi.events, { filter: {}, limit: 5 })).rejects.toThrow('The project is blind');
  await expect(call(mapsApi.raster, { resultId: before.results[0].id })).rejects.toThrow('The project is blind');
  await expect(call(reportsApi.write, { path: join(folder, 'r.csv') })).rejects.toThrow('The project is blind');
  await expect(project.draw(before.images[1].id)).rejects.toThrow(/^"Blind image \d+" has no detection/);
  rmSync(join(folder, 'knockout-0.png'));
  expect((await project.detect(imageId)).problems).toEqual([expect.not.stringContaining('knockout')]);

  await call(recordApi.unblind, { reason: 'all counted' });
  expect((await call(auditApi.events, { filter: {}, limit: 1 }))[0].summary).toContain('all counted');
  expect((await view()).results).toHaveLength(2);
});

test('a protocol carries the settings of one image to the new images of another project', async () => {
  const first = await openCountingProject();
  const imageId = await first.addDiscs();
  await first.call(imagesApi.setScale, { imageIds: [imageId], ...MICROMETRES });
  await first.detect(imageId, { diameter: 14 });
  await first.draw(imageId, { classes: ['a', 'b'] });
  await first.call(protocolsApi.save, { imageId, target: 'particles', name: 'Nuclei', sameGrid: true });
  const path = join(first.folder, 'protocol.json');
  await first.call(protocolsApi.export, { name: 'Nuclei', path });

  const second = await openCountingProject();
  const calibrated = await second.addDiscs('a.png');
  await second.addDiscs('no scale.png');
  await second.call(imagesApi.setScale, { imageIds: [calibrated], ...MICROMETRES });
  const name = await second.call(protocolsApi.import, { path });
  expect(await second.call(protocolsApi.apply, { name })).toEqual({
    imageIds: [calibrated],
    problems: ['The protocol "Nuclei" gives lengths in µm, but "no scale.png" is measured in px.'],
  });
  expect(await second.measurement(calibrated)).toMatchObject({
    detected: { total: DISCS },
    detection: { detector: { settings: { diameter: 14 } } },
    survey: { design: DESIGN, classes: ['a', 'b'] },
  });
  expect((await second.call(protocolsApi.apply, { name })).imageIds).toEqual([]);

  writeFileSync(path, '{"name": ');
  await expect(second.call(protocolsApi.import, { path })).rejects.toThrow('is not a Crofton protocol');
});

test('a moved and renamed image is found by its hash, and a namesake is not taken for it', async () => {
  const { addReviewed, call, folder, view, resultOf } = await openCountingProject();
  const { imageId } = await addReviewed();
  const elsewhere = join(scratchFolder(), 'deep');
  mkdirSync(elsewhere);
  writeDiscImage(join(elsewhere, 'discs.png'), { shade: 90 });
  renameSync(join(folder, 'discs.png'), join(folder, 'away'));
  expect((await view()).images[0].missing).toBe(true);
  expect((await call(recordApi.relink, { path: elsewhere })).problems).toEqual([
    expect.stringContaining('is the same as discs.png'),
  ]);

  renameSync(join(folder, 'away'), join(elsewhere, 'renamed.png'));
  expect(await call(recordApi.relink, { path: join(elsewhere, '..') })).toEqual({ imageIds: [imageId], problems: [] });
  expect((await resultOf(imageId)).stale).toBe(false);
  expect((await call(auditApi.verify)).ok).toBe(true);
});

test('a packed project verifies by itself, against the head of the original', async () => {
  const { addReviewed, addImage, call, folder, view } = await openCountingProject();
  await addReviewed();
  const namesake = join(scratchFolder(), 'discs.png');
  writeDiscImage(namesake, { shade: 90 });
  await addImage(namesake, 'Mouse 2');
  const { head, specimens } = await view();
  await call(recordApi.signOff, { specimenId: specimens[0].id });
  const path = await call(recordApi.pack, { path: scratchFolder() });

  await call(workspaceApi.open, { path });
  for (const original of [folder, namesake]) rmSync(original, { recursive: true });
  expect(await call(auditApi.verify, { head })).toMatchObject({ ok: true, problems: [] });
});

test("a corrected scale is not passed off as the detector's, and a CE in percent is refused", async () => {
  const { addDiscs, call, detect, folder } = await openCountingProject();
  const imageId = await addDiscs();
  const save = () => call(protocolsApi.save, { imageId, target: 'particles', name: 'Nuclei', sameGrid: false });
  await call(imagesApi.setScale, { imageIds: [imageId], ...MICROMETRES });
  await detect(imageId, { diameter: 14 });
  await save();
  await call(imagesApi.setScale, { imageIds: [imageId], scale: { x: 2, y: 2, unit: 'µm' }, source: 'typed in' });
  await expect(save()).rejects.toThrow('detect again first');
  expect(JSON.stringify(await call(reportsApi.preview, { head: '' }))).toContain('scale of that time, 1 µm per pixel');

  const path = join(folder, 'protocol.json');
  await call(protocolsApi.export, { name: 'Nuclei', path });
  writeFileSync(path, JSON.stringify({ ...JSON.parse(readFileSync(path, 'utf8')), wantedCe: 5 }));
  await expect(call(protocolsApi.import, { path })).rejects.toThrow('a fraction below 1');
});
