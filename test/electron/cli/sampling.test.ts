import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { crofton, croftonJson } from '../../support/cli.ts';
import { scratchFolder } from '../../support/scratch.ts';

function table(...lines) {
  const path = join(scratchFolder(), 'table.csv');
  writeFileSync(path, lines.join('\n'));
  return path;
}

test('sample gives the exact variances and a draw', async () => {
  const path = table('y', ...Array.from({ length: 100 }, (_, i) => i + 1));
  const { total, variance, selected } = await croftonJson('sample', path, '--column', 'y', '--size', 10, '--seed', 1);
  expect([total, variance.increasing, variance.balanced]).toEqual([5050, 82500, 0]);
  expect(selected.reduce((a, b) => a + b)).toBe(505);
  expect(await crofton('sample', path, '--column', 'y', '--size', 101)).toMatchObject({ code: 2, stdout: '' });
});

test('groups, surface and rays read their tables', async () => {
  const path = table('group,n,length (µm)', 'a,10,2', 'a,12,2', 'b,20,2', 'b,22,2');
  const [groups, surface, rays] = await Promise.all([
    croftonJson('groups', path, '--column', 'n'),
    croftonJson('surface', path, '--column', 'n', '--size-column', 'length'),
    croftonJson('rays', path, '--column', 'length', '--layout', 'circle'),
  ]);
  expect(groups.differences[0].difference).toMatchObject({ estimate: 10, variance: 2 });
  expect(surface).toMatchObject({ estimate: 16, unit: '/µm' });
  expect(rays).toMatchObject({ estimate: expect.closeTo(4 * Math.PI, 10), unit: 'µm²' });
});
