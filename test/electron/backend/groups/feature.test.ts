import { expect, test } from 'vitest';
import { groupsApi } from '../../../../src-core/contract/groups.ts';
import { imagesApi } from '../../../../src-core/contract/images.ts';
import { resultsApi } from '../../../../src-core/contract/results.ts';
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
