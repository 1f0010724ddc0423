import { expect, test } from 'vitest';
import { groupsApi } from '../../../../src-core/contract/groups.ts';
import { imagesApi } from '../../../../src-core/contract/images.ts';
import { reportsApi } from '../../../../src-core/contract/reports.ts';
import { resultsApi } from '../../../../src-core/contract/results.ts';
import { surveysApi } from '../../../../src-core/contract/surveys.ts';
import { openCountingProject } from '../../../support/reviewed-project.ts';

test('a comparison names what it leaves out, and goes stale with what it was made from', async () => {
  const { call, view, addReviewed, addDiscs, detect } = await openCountingProject();
  const assign = async (name, group) => {
    const { id } = (await view()).specimens.find((specimen) => specimen.name === name);
    await call(imagesApi.editSpecimen, { specimenId: id, name, group });
  };
  const quantity = { analysis: 'specimen', quantity: 'Number per area', title: null };
  const compare = () => call(groupsApi.compare, { quantity, reference: 'Control' });
  const stored = async () => (await view()).results.find(({ analysis }) => analysis === 'groups');

  for (const name of ['A', 'B', 'C']) await addReviewed(`${name}.png`, name);
  await detect(await addDiscs('D.png', 'D'));
  await Promise.all([assign('A', 'Control'), assign('B', 'Treated'), assign('D', 'Treated')]);
  await compare();
  const { inputs } = await call(resultsApi.values, { resultId: (await stored()).id });
  expect(inputs.specimens.map(({ name }) => name).sort()).toEqual(['A', 'B']);
  expect(inputs.leftOut.sort()).toEqual([
    'C is left out: it is in no group.',
    'D is left out: its detection is unreviewed.',
  ]);

  for (const change of [() => assign('C', 'Control'), () => addDiscs('A2.png', 'A'), () => addReviewed('E.png', 'E')]) {
    await compare();
    expect((await stored()).stale).toBe(false);
    await change();
    expect((await stored()).stale).toBe(true);
  }

  const { id } = (await view()).images.find(({ name }) => name === 'B.png');
  await call(imagesApi.setScale, { imageIds: [id], scale: { x: 2, y: 2, unit: 'µm' }, source: 'typed' });
  await expect(compare()).rejects.toThrow(/cannot be compared/);
});

test('a comparison warns of a total that lacks an image, and goes stale when a result that it left out comes back', async () => {
  const { call, view, addReviewed, addDiscs, addMark } = await openCountingProject();
  await addReviewed('A.png', 'A');
  await addDiscs('A2.png', 'A');
  const grid = await addReviewed('B.png', 'B');
  for (const { id, name } of (await view()).specimens)
    await call(imagesApi.editSpecimen, { specimenId: id, name, group: 'Control' });
  const stored = async () => (await view()).results.find(({ analysis }) => analysis === 'groups');

  await addMark(grid, 1);
  const quantity = { analysis: 'specimen', quantity: 'Number', title: null };
  await call(groupsApi.compare, { quantity, reference: 'Control' });
  expect((await stored()).headlines[0].result.warnings).toContain(
    'A: This leaves out 1 image of the specimen with no finished review.',
  );
  const preview = JSON.stringify(await call(reportsApi.preview, { head: '' }));
  for (const text of ['Particles, 1 of 2 images', 'that of A.png alone', 'B is left out: its result is stale.'])
    expect(preview).toContain(text);

  await call(surveysApi.undo, { surveyId: grid.surveyId });
  expect((await stored()).stale).toBe(true);
});
