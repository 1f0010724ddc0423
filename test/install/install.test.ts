import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { scratchFolder } from '../support/scratch.ts';

const root = join(import.meta.dirname, '../..');

/** As in a user's shell: with the system's Node, and none of the settings of the npm that runs this test. */
const env = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^npm_/i.test(name))),
  PATH: process.env.PATH.split(delimiter)
    .filter((folder) => !folder.includes('node_modules'))
    .join(delimiter),
};
const run = (cwd, command, ...args) =>
  execFileSync(command, args, { cwd, env, encoding: 'utf8', stdio: ['ignore', 'pipe', 'pipe'] });

const SOURCES = {
  'a packed tarball': (folder) =>
    join(folder, run(root, 'npm', 'pack', '--silent', '--pack-destination', folder).trim().split('\n').at(-1)),
  'a git URL': () => `git+${pathToFileURL(root).href}#${run(root, 'git', 'rev-parse', 'HEAD').trim()}`,
};

test.each(Object.keys(SOURCES))("installed from %s, the demo runs on the system's Node", (source) => {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'package.json'), '{"private": true}');
  run(folder, 'npm', 'install', SOURCES[source](folder));
  console.log(`The system has Node ${run(folder, 'node', '--version').trim()}`);
  const crofton = (...args) => JSON.parse(run(folder, join(folder, 'node_modules/.bin/crofton'), ...args, '--json'));
  const { project, report } = crofton('demo', 'demo');
  expect(readFileSync(report).toString('latin1', 0, 5)).toBe('%PDF-');
  expect(crofton('project', 'verify', project).ok).toBe(true);
});
