import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, test, vi } from 'vitest';
import { createBackend } from '../../../electron/backend/api/backend.ts';
import { Project } from '../../../electron/backend/store/project.ts';
import { CHANNELS } from '../../../electron/shell/channels.ts';
import { startShell } from '../../../electron/shell/shell.ts';
import { scratchFolder } from '../../support/scratch.ts';
import { standInForElectron } from './electron-stand-in.ts';

const FROM_APP = { senderFrame: { url: 'crofton://app/' } };

async function launch(commandLine = [], beforeReady = () => undefined) {
  const standIn = standInForElectron();
  const backend = createBackend();
  onTestFinished(() => backend.workspace.close());
  const started = startShell(standIn.electron, backend, ['crofton', ...commandLine]);
  beforeReady(standIn);
  standIn.becomeReady();
  await started;
  return { ...standIn, workspace: backend.workspace, window: standIn.windows[0] };
}

function projectFile(name) {
  const path = join(scratchFolder(), name);
  Project.create(path, 'tester').close();
  return path;
}

test('the window is sandboxed and gets the backend over its own scheme', async () => {
  const { window, schemes, protocols } = await launch();
  expect(window.options.webPreferences).toMatchObject({
    sandbox: true,
    contextIsolation: true,
    nodeIntegration: false,
  });
  expect(window.loadURL).toHaveBeenCalledWith('crofton://app/');
  expect(schemes).toEqual([
    { scheme: 'crofton', privileges: { standard: true, secure: true, supportFetchAPI: true, stream: true } },
  ]);
  const ask = (host) =>
    protocols.get('crofton')(new Request(`crofton://${host}/api/workspace.view`, { method: 'POST', body: '{}' }));
  expect((await (await ask('app')).json()).output.project).toBeNull();
  expect((await ask('other')).status).toBe(404);
});

test('requests, permissions, navigation and new windows are all refused', async () => {
  const { window, session } = await launch();
  const { webRequest, setPermissionRequestHandler, setSpellCheckerEnabled } = session.defaultSession;
  const answer = vi.fn();
  for (const url of ['crofton://app/api/tile', 'data:image/png,', 'https://app/', 'file:///a', 'crofton://other/']) {
    webRequest.onBeforeRequest.mock.calls[0][0]({ url }, answer);
  }
  expect(answer.mock.calls.map(([{ cancel }]) => cancel)).toEqual([false, false, true, true, true]);
  setPermissionRequestHandler.mock.calls[0][0](window.webContents, 'media', answer);
  expect(answer).toHaveBeenLastCalledWith(false);
  expect(setSpellCheckerEnabled).toHaveBeenCalledWith(false);
  expect(session.defaultSession.setSpellCheckerLanguages).toHaveBeenCalledWith([]);
  expect(window.webContents.setWindowOpenHandler.mock.calls[0][0]()).toEqual({ action: 'deny' });
  const preventDefault = vi.fn();
  window.webContents.emit('will-navigate', { preventDefault });
  expect(preventDefault).toHaveBeenCalled();
});

test('a project opens from the command line, a second launch, or a double click before the app is ready', async () => {
  const [first, second, third] = ['a.crofton', 'b.crofton', 'c.crofton'].map(projectFile);
  const { app, workspace, window, dialog } = await launch([first]);
  expect(workspace.project.path).toBe(first);
  app.emit('second-instance', {}, ['crofton', '--flag', 'b.crofton'], join(second, '..'));
  expect(workspace.project.path).toBe(second);
  expect(window.webContents.send).toHaveBeenLastCalledWith(CHANNELS.command, 'refresh');

  app.emit('second-instance', {}, ['crofton', 'absent.crofton'], scratchFolder());
  expect(dialog.showErrorBox.mock.calls[0][1]).toContain('no such file');
  expect(workspace.project.path).toBe(second);
  app.emit('will-quit');
  expect(workspace.projectIfOpen).toBeNull();

  const early = await launch([], (standIn) => standIn.app.emit('open-file', { preventDefault() {} }, third));
  expect(early.workspace.project.path).toBe(third);
});

test('a project opens from a file URL, as a Linux desktop may pass it', async () => {
  const path = projectFile('Étude 1.crofton');
  const { workspace, app, dialog } = await launch([pathToFileURL(path).href]);
  expect(workspace.project.path).toBe(path);
  app.emit('second-instance', {}, ['crofton', 'file:///a%2Fb.crofton'], scratchFolder());
  expect(dialog.showErrorBox).toHaveBeenCalledOnce();
});

test('a second instance quits without a window', async () => {
  const { electron, app, windows } = standInForElectron({ isFirstInstance: false });
  await startShell(electron, createBackend(), []);
  expect([app.quit.mock.calls.length, windows.length]).toEqual([1, 0]);
});

test('dialogs answer only the app, start beside the project, and never replace a file unasked', async () => {
  const path = projectFile('a.crofton');
  const folder = join(path, '..');
  const { ipc, dialog } = await launch([path]);
  const open = { title: 'Add', choose: 'files' };
  await expect(ipc.get(CHANNELS.open)({ senderFrame: { url: 'crofton://other/' } }, open)).rejects.toThrow(
    'Only the app',
  );
  dialog.showOpenDialog.mockResolvedValue({ canceled: true, filePaths: [] });
  expect(await ipc.get(CHANNELS.open)(FROM_APP, open)).toEqual([]);
  expect(dialog.showOpenDialog.mock.calls[0][1]).toMatchObject({
    defaultPath: folder,
    properties: ['openFile', 'multiSelections'],
  });

  const save = () => ipc.get(CHANNELS.save)(FROM_APP, { title: 'Report', name: '../a/b', extension: 'pdf' });
  dialog.showSaveDialog.mockResolvedValue({ canceled: false, filePath: join(folder, 'report') });
  expect(await save()).toBe(join(folder, 'report.pdf'));
  expect(dialog.showSaveDialog.mock.calls[0][1].defaultPath).toBe(join(folder, '_a_b.pdf'));
  writeFileSync(join(folder, 'report.pdf'), '');
  expect(await save()).toBeNull();
});

test('the File menu sends its commands to the window', async () => {
  const { Menu, window } = await launch();
  const file = Menu.buildFromTemplate.mock.calls[0][0].find(({ label }) => label === '&File');
  for (const item of file.submenu) item.click?.();
  expect(window.webContents.send.mock.calls.map(([, command]) => command)).toEqual(['new', 'open', 'close']);
});
