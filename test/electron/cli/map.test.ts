import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { crofton, croftonJson } from '../../support/cli.ts';
import { scratchFolder } from '../../support/scratch.ts';

function tableOf(text) {
  const path = join(scratchFolder(), 'points.csv');
  writeFileSync(path, text);
  return path;
}

test('a grid runs from the least coordinate to the greatest, and duplicates are merged', async () => {
  const path = tableOf('x,y,value\n0,0,1\n1,0,1\n0,1,1\n1,1,1\n1,1,3');
  const method = ['--method', 'power', '--power', 0.75, '--smoothing', 0.02, '--drift', 'x + 2y'];
  const { predictions, warnings } = await croftonJson('map', path, ...method, '--grid', 20);
  // Example 4c of Legrá (2018).
  expect(Math.max(...predictions.map(({ alpha }) => alpha))).toBeCloseTo(0.6397, 4);
  expect(predictions[399]).toEqual({
    x: 1,
    y: 1,
    estimate: 2,
    krigingVariance: null,
    yamamoto: 0,
    alpha: 0,
    legra: 0,
    extrapolated: false,
  });
  expect(warnings[0]).toContain('replaced by their mean');
});

test('collinear points under a linear drift are bad input', async () => {
  const path = tableOf('x,y,value\n0,0,1\n1,1,2\n2,2,2\n3,3,5');
  const { code, stderr } = await crofton('map', path, '--method', 'idw', '--drift', 'linear', '--grid', 3);
  expect([code, stderr]).toEqual([2, expect.stringMatching(/points\.csv.*collinear/)]);
});
