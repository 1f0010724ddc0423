import { join } from 'node:path';
import { expect, test } from 'vitest';
import { crofton, croftonJson } from '../../support/cli.ts';
import { writeDiscImage } from '../../support/disc-image.ts';
import { scratchFolder } from '../../support/scratch.ts';

test('verifying a blind project does not name a changed image', async () => {
  const folder = scratchFolder();
  const [project, image] = [join(folder, 'study.crofton'), join(folder, 'treated-mouse.png')];
  writeDiscImage(image);
  await croftonJson('project', 'create', project);
  await croftonJson('project', 'add', project, image);
  await croftonJson('project', 'blind', project);
  writeDiscImage(image, { shade: 100 });
  const { code, stdout, stderr } = await crofton('project', 'verify', project);
  expect(code).toBe(1);
  expect(stdout).toContain('has changed since it was added');
  expect(stdout + stderr).not.toContain('treated-mouse');
});
