import { join } from 'node:path';
import { expect, test } from 'vitest';
import { recordApi } from '../../../../src-core/contract/record.ts';
import { resultsApi } from '../../../../src-core/contract/results.ts';
import { samplingApi } from '../../../../src-core/contract/sampling.ts';
import { openCountingProject } from '../../../support/reviewed-project.ts';

test('a sample of images gives the total of all from their reviews, until it is drawn again', async () => {
  const { call, view, folder, addDiscs, detect, draw, acceptAll } = await openCountingProject();
  const labels = ['a.png', 'b.png', 'c.png', 'd.png'];
  const imageIds = [];
  for (const name of labels) imageIds.push(await addDiscs(name));
  const plan = { design: 'systematic', order: 'given', size: 2, starts: 2 };
  const request = { name: 'Fields', imageIds, plan, shape: null, population: { labels, values: null, keys: null } };
  const drawId = await call(samplingApi.draw, request);
  await expect(call(samplingApi.totalOfImages, { drawId, target: 'particles' })).rejects.toThrow(/png has no finished/);
  for (const { unit } of (await call(resultsApi.values, { resultId: drawId })).output.selected) {
    await detect(imageIds[unit]);
    await acceptAll(await draw(imageIds[unit]));
  }
  await call(samplingApi.totalOfImages, { drawId, target: 'particles' });
  const total = async () => (await view()).results.find(({ analysis }) => analysis === 'sample-total');
  expect(await total()).toMatchObject({ stale: false, headlines: [{ result: { estimate: 4 * 48 } }] });

  const [{ id: specimenId }] = (await view()).specimens;
  await call(recordApi.signOff, { specimenId });
  await expect(call(samplingApi.draw, request)).rejects.toThrow('is signed off');
  await expect(call(resultsApi.withdraw, { resultId: drawId })).rejects.toThrow('is signed off');
  await call(recordApi.reopen, { specimenId, reason: 'To draw again' });

  const again = await call(samplingApi.draw, request);
  expect((await call(resultsApi.values, { resultId: again })).inputs.earlierDraws).toBe(1);
  expect((await total()).stale).toBe(true);
  await expect(call(samplingApi.saveList, { drawId, path: join(folder, 'list.csv') })).rejects.toThrow('is stale');
  await expect(call(resultsApi.withdraw, { resultId: drawId })).rejects.toThrow('already been replaced');
});
