import { execFile } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, onTestFinished, test, vi } from 'vitest';
import { standInForElectron } from '../electron/shell/electron-stand-in.ts';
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

/** Electron reads the archive as a folder of the same name, and the workers get only what lies unpacked beside it. */
function openArchive(resources) {
  const [archive, contents] = ['app.asar', 'contents'].map((name) => join(resources, name));
  require('@electron/asar').extractAll(archive, contents);
  rmSync(archive);
  renameSync(contents, archive);
  return archive;
}

/** Runs the bundled main script on the stand-in, and gives a `fetch` that goes through the app's scheme. */
async function startOnStandIn(app, project) {
  const standIn = standInForElectron();
  vi.stubGlobal('electronStandIn', standIn.electron);
  writeFileSync(join(app, 'node_modules/electron.js'), 'module.exports = globalThis.electronStandIn;');
  require(join(app, 'dist/main.cjs'));
  onTestFinished(() => void standIn.app.emit('will-quit'));
  standIn.app.emit('open-file', { preventDefault() {} }, project);
  standIn.becomeReady();
  await vi.waitFor(() => expect(standIn.windows[0].loadURL).toHaveBeenCalled());
  expect(existsSync(standIn.windows[0].options.webPreferences.preload)).toBe(true);
  return (path, init) => standIn.protocols.get('crofton')(new Request(new URL(path, 'crofton://app/'), init));
}

test("the installers' archive runs the demo by itself, without touching the network", async () => {
  const folder = join(scratchFolder(), 'Programme für 100%');
  const resources = await buildResources(folder);
  const app = openArchive(resources);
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

  const ask = await startOnStandIn(app, project);
  const [, script] = /src="(.*?)"/.exec(await (await ask('')).text());
  expect((await ask(script)).headers.get('Content-Type')).toContain('javascript');
  const { output } = await (await ask('api/workspace.view', { method: 'POST', body: '{}' })).json();
  const tile = `api/tile?image=${output.project.images[0].id}&step=1&column=0&row=0&z=0&time=0&low=0&high=255`;
  expect((await ask(tile)).headers.get('Content-Type')).toBe('image/png');

  // The guard does notice: serving opens a port.
  await expect(crofton('serve')).rejects.toThrow();
  expect(existsSync(log)).toBe(true);
});
