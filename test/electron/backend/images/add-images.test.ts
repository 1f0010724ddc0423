import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { imagesApi } from '../../../../src-core/contract/images.ts';
import { openTestProject } from '../../../support/backend.ts';
import { writeDiscImage } from '../../../support/disc-image.ts';

test('500 images go in by folder, in natural order and with progress, past the bad files among them', async () => {
  const { backend, folder, view } = await openTestProject();
  const file = (i) => join(folder, 'study', i <= 250 ? 'mouse 1' : 'mouse 2', `field ${i}.png`);
  for (const i of [1, 500]) mkdirSync(join(file(i), '..'), { recursive: true });
  for (let i = 1; i <= 500; i++)
    writeDiscImage(file(i), { columns: 1, rows: 1, pitch: 16 + (i % 3), shade: 60 + Math.floor(i / 3) });
  writeFileSync(file('2 empty'), '');
  writeFileSync(file('3 text'), 'not an image');
  writeFileSync(file('4 cut'), readFileSync(file(1)).subarray(0, 60));
  copyFileSync(file(1), file('5 copy'));

  const body = JSON.stringify({ paths: [join(folder, 'study')] });
  const response = await backend.fetch(new Request(`http://app/api/${imagesApi.add.name}`, { method: 'POST', body }));
  const messages = (await response.text()).trim().split('\n').map(JSON.parse);
  expect(messages.filter(({ label }) => label).length).toBeGreaterThanOrEqual(500);
  expect(messages.at(-1).output.problems).toEqual(
    ['2 empty', '3 text', '4 cut', '5 copy'].map((name) => expect.stringContaining(name)),
  );

  const { specimens, images } = await view();
  expect(specimens.map(({ name }) => name)).toEqual(['mouse 1', 'mouse 2']);
  expect(images.map(({ name }) => name)).toEqual(Array.from({ length: 500 }, (_, i) => `field ${i + 1}.png`));
  expect(images[0].path).toBe('study/mouse 1/field 1.png');
});
