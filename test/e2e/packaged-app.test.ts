import { execFile } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { scratchFolder } from '../support/scratch.ts';

const root = join(import.meta.dirname, '../..');
const require = createRequire(import.meta.url);
const run = promisify(execFile);

/** Runs electron-builder on a placeholder for Electron, which leaves no binary to set the fuses in. */
async function buildResources(folder) {
  const electronDist = join(folder, 'electron');
  mkdirSync(join(electronDist, 'resources'), { recursive: true });
  writeFileSync(join(electronDist, 'electron'), '');
  const shipped = JSON.parse(readFileSync(join(root, 'build/electron-builder.json'), 'utf8'));
  const config = {
    ...shipped,
    electronDist,
    electronFuses: null,
    directories: { ...shipped.directories, output: join(folder, 'release') },
  };
  writeFileSync(join(folder, 'config.json'), JSON.stringify(config));
  await run(
    process.execPath,
    [require.resolve('electron-builder/cli.js'), '--linux', '--x64', '--dir', '--config', join(folder, 'config.json')],
    { cwd: root },
  );
  return join(folder, 'release/linux-unpacked/resources');
}

test("the installers' archive runs the demo by itself, without touching the network", async () => {
  const folder = scratchFolder();
  const resources = await buildResources(folder);
  const app = join(folder, 'app');
  require('@electron/asar').extractAll(join(resources, 'app.asar'), app);
  expect(readFileSync(join(resources, 'THIRD-PARTY-LICENCES.txt'), 'utf8')).toContain('openseadragon');
  for (const file of ['dist/main.cjs', 'dist/preload.cjs', 'dist/renderer/index.html'])
    expect(existsSync(join(app, file)), file).toBe(true);
  for (const file of ['dist/worker.cjs', 'node_modules/piscina'])
    expect(existsSync(join(resources, 'app.asar.unpacked', file)), file).toBe(true);
  expect(existsSync(join(app, 'node_modules/node'))).toBe(false);

  const log = join(folder, 'network.log');
  const env = {
    ...process.env,
    CROFTON_NETWORK_LOG: log,
    NODE_OPTIONS: `--require ${JSON.stringify(join(import.meta.dirname, 'support/no-network.cjs'))}`,
  };
  const crofton = async (...args) =>
    JSON.parse(
      (await run(process.execPath, [join(app, 'dist/cli.cjs'), ...args, '--json'], { env, cwd: folder })).stdout,
    );
  const { project, report } = await crofton('demo', 'demo');
  expect(readFileSync(report).toString('latin1', 0, 5)).toBe('%PDF-');
  for (const format of ['html', 'xlsx']) await crofton('project', 'report', project, '--out', `report.${format}`);
  expect(await crofton('project', 'verify', project)).toMatchObject({ ok: true, problems: [] });
  expect(existsSync(log)).toBe(false);

  // The guard does notice: serving opens a port.
  await expect(crofton('serve')).rejects.toThrow();
  expect(existsSync(log)).toBe(true);
});
