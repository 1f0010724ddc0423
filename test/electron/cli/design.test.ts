import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { crofton, croftonJson } from '../../support/cli.ts';
import { drawPoints } from '../../support/patterns.ts';
import { scratchFolder } from '../../support/scratch.ts';

test('a planned grid is simulated, and the table of runs gives the same coverage', async () => {
  const [input, out] = ['points.csv', 'runs.csv'].map((name) => join(scratchFolder(), name));
  writeFileSync(input, ['x,y', ...drawPoints('random', 500)].join('\n'));
  const common = [input, '--probe', 'quadrats', '--seed', 1];
  const { spacing, frame, expectedEvents } = await croftonJson('plan', ...common, '--ce', 0.1);
  expect(expectedEvents).toBeCloseTo(500 * (frame / spacing) ** 2, 6);

  const summary = await croftonJson(
    'simulate',
    ...common,
    '--spacing',
    spacing,
    '--frame',
    frame,
    '--runs',
    500,
    '--out',
    out,
  );
  expect(Math.abs(summary.ce / 0.1 - 1)).toBeLessThan(0.25);
  expect(Object.keys(summary.predictors)).toEqual(['recommended', 'contrast', 'cavalieri', 'poisson']);
  const [header, ...rows] = readFileSync(out, 'utf8')
    .trim()
    .split('\n')
    .map((line) => line.split(','));
  expect(header).toEqual(['estimate', 'low', 'high']);
  expect(rows.filter(([, low, high]) => low <= 500 && 500 <= high).length / 500).toBe(summary.coverage95);
});

test('pointset gives the optimal set with its certificate', async () => {
  const { points, worstCaseError, certificate } = await croftonJson('pointset', '--kind', 'optimal', '--n', 6);
  expect(points).toHaveLength(6);
  expect(worstCaseError).toBeCloseTo(0.075292, 6);
  expect(certificate.lowerBound).toBeCloseTo(0.075292, 6);
});

test.each([
  [['pointset', '--kind', 'fibonacci', '--n', 6], 'the nearest are 5 and 8'],
  [['simulate', 'expsum:1,6', '--probe', 'quadrats', '--spacing', 1], 'Counting frames need a frame side.'],
  [['plan', 'expsum:1,6', '--probe', 'square', '--pixel-size', '1e308um'], 'must lie between 1e-9 and 1e12 µm'],
])('%s is refused', async (args, message) => {
  const { code, stderr } = await crofton(...args);
  expect(code).toBe(2);
  expect(stderr).toContain(message);
});
