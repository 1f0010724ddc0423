import { appendFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { crofton, croftonJson } from '../../support/cli.ts';
import { writeDiscImage } from '../../support/disc-image.ts';
import { scratchFolder } from '../../support/scratch.ts';

const folder = scratchFolder();
const at = (name) => join(folder, name);
const centres = writeDiscImage(at('discs.png'));
writeFileSync(at('points.csv'), `x,y\n${centres.map(({ x, y }) => `${x},${y}`).join('\n')}\n`);

test('segment finds the drawn discs, and its labels can stand in for the reviewer', async () => {
  const found = await croftonJson(
    'segment',
    at('discs.png'),
    '--target',
    'particles',
    '--labels',
    at('labels.png'),
    '--pixel-size',
    '500nm',
  );
  expect(found).toMatchObject({ count: 48, unit: 'µm', areaFraction: expect.closeTo((Math.PI * 7 ** 2) / 32 ** 2, 1) });
  const reviewed = await croftonJson(
    'count',
    at('discs.png'),
    '--spacing',
    50,
    '--frame',
    25,
    '--reference',
    at('labels.png'),
    '--seed',
    1,
  );
  expect(reviewed).toMatchObject({
    estimate: 48,
    detected: 48,
    seed: 1,
    ci95: [expect.any(Number), expect.any(Number)],
  });
});

test('an image with no reference is an unreviewed detection', async () => {
  expect(await croftonJson('count', at('discs.png'))).toMatchObject({
    estimate: 48,
    ci95: null,
    warnings: [expect.stringContaining('unreviewed')],
  });
});

test('a table is sampled by the grid, and the reported seed repeats the run', async () => {
  const grid = ['count', at('points.csv'), '--spacing', 50, '--frame', 25];
  const first = await croftonJson(...grid);
  expect(Object.keys(first.predictors)).toEqual(expect.arrayContaining(['contrast', 'cavalieri', 'poisson']));
  expect(await croftonJson(...grid, '--seed', first.seed)).toEqual(first);
  expect((await croftonJson('count', at('points.csv'), '--spacing', 50, '--frame', 50)).estimate).toBe(48);
});

test.each([
  [['count', at('points.csv'), '--spacing', 10, '--frame', 20], 'The frame is larger than its spacing'],
  [['count', at('points.csv'), '--spacing', 10], 'needs both --spacing and --frame'],
  [['count', at('points.csv'), '--seed', '1.5'], 'A seed is a whole number'],
  [['segment', at('discs.png'), '--preset', 'nope'], 'no preset "nope"'],
  [['segment', at('discs.png'), '--pixel-size', '3 furlongs'], 'is not a length'],
  [['segment', at('discs.png'), '--labels', at('discs.png')], 'cannot be the output too'],
  [['info', at('absent.png')], 'absent.png'],
  [['cuont'], 'neither a command nor a project file'],
])('%j exits with 2 and one sentence', async (args, cause) => {
  const { code, stdout, stderr } = await crofton(...args);
  expect({ code, stdout, lines: stderr.trim().split('\n') }).toEqual({
    code: 2,
    stdout: '',
    lines: [expect.stringContaining(cause)],
  });
});

test('a project goes from creation to a verified report', async () => {
  const project = at('study.crofton');
  expect(await croftonJson('project', 'create', project)).toMatchObject({ images: [], results: [], events: 1 });
  writeDiscImage(at('own.png'));
  await croftonJson(
    'project',
    'add',
    project,
    at('own.png'),
    '--specimen',
    'Rat 7',
    '--pixel-size',
    '2um',
    '--operator',
    'Night shift',
  );
  const run = await croftonJson('project', 'run', project, '--seed', 5);
  expect(run.results).toMatchObject([{ specimen: 'Rat 7', image: 'own.png', estimate: 48, ci95: null }]);
  expect(run.sessions[1].operator).toBe('Night shift');

  const { report } = await croftonJson('project', 'report', project, '--out', at('report.html'));
  expect(readFileSync(report, 'utf8')).toContain(run.head);
  expect(await croftonJson('project', 'verify', project, '--head', run.head)).toMatchObject({
    ok: true,
    events: run.events,
    head: run.head,
    problems: [],
  });
  appendFileSync(at('own.png'), 'x');
  expect((await crofton('project', 'verify', project)).code).toBe(1);
});
