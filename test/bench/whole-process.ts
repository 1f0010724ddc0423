import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

/** Runs a command under GNU time, which writes its figures into `folder`. Null if it is not installed or fails. */
export function timeProcess(folder, command) {
  const figures = join(folder, 'time.txt');
  const { status, stdout, stderr, error } = spawnSync('time', ['-o', figures, '-f', '%e %U %S %M', ...command], {
    encoding: 'utf8',
  });
  if (status !== 0) {
    console.log(`${command[0]} could not be timed: ${error?.message ?? stderr.trim().split('\n').at(-1)}`);
    return null;
  }
  const [seconds, user, system, kilobytes] = readFileSync(figures, 'utf8').split(' ').map(Number);
  return { seconds, cpuSeconds: user + system, megabytes: (kilobytes * 1024) / 1e6, stdout };
}

/** A command of the bundle, from launch to exit. */
export function timeCrofton(folder, ...words) {
  const run = timeProcess(folder, [process.execPath, join(import.meta.dirname, '../../dist/cli.cjs'), ...words]);
  if (!run) throw new Error('This benchmark needs GNU time and `npm run build`.');
  return run;
}

export function timeSegment(folder, image) {
  const run = timeCrofton(folder, 'segment', image, '--target', 'particles', '--json');
  return { ...run, count: JSON.parse(run.stdout).count };
}

export const describeRun = ({ seconds, cpuSeconds, megabytes, count }) =>
  `${seconds.toFixed(1)} s, ${cpuSeconds.toFixed(1)} s of CPU, ${Math.round(megabytes)} MB, ${count} particles`;
