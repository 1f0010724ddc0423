import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { DesktopCommand } from '../../src-core/contract/desktop.ts';
import type { Backend } from '../backend/api/backend.ts';
import { explainFailure } from '../backend/api/failure.ts';
import { assetPath } from '../backend/assets.ts';
import { stopWorkers } from '../backend/jobs/pool.ts';
import { PROJECT_EXTENSION } from '../backend/store/project.ts';
import { CHANNELS } from './channels.ts';
import { serveDialogs } from './dialogs.ts';
import type { ElectronApi } from './electron-api.ts';
import { APP_SCHEME, APP_URL, confine, isAppUrl, isolateSession } from './isolation.ts';
import { menuTemplate } from './menu.ts';

function projectIn(commandLine: readonly string[], workingFolder: string): string | undefined {
  const path = commandLine.slice(1).findLast((argument) => argument.toLowerCase().endsWith(PROJECT_EXTENSION));
  if (!path) return undefined;
  try {
    // A Linux desktop may name the file by its URL.
    return fileURLToPath(path);
  } catch {
    return resolve(workingFolder, path);
  }
}

/** One window on the backend. All before the first `await` has to run before the app is ready. */
export async function startShell(
  electron: ElectronApi,
  backend: Backend,
  commandLine: readonly string[],
): Promise<void> {
  const { app, BrowserWindow, dialog, Menu, protocol, session } = electron;
  if (!app.requestSingleInstanceLock()) return app.quit();
  protocol.registerSchemesAsPrivileged([
    { scheme: APP_SCHEME, privileges: { standard: true, secure: true, supportFetchAPI: true, stream: true } },
  ]);

  // macOS names a double-clicked file in an event, which can come before the app is ready.
  let wanted = projectIn(commandLine, process.cwd());
  let show = (path: string | undefined): void => void (wanted = path ?? wanted);
  app.on('open-file', (event, path) => {
    event.preventDefault();
    show(path);
  });
  app.on('second-instance', (_, theirCommandLine, workingFolder) => show(projectIn(theirCommandLine, workingFolder)));
  app.on('web-contents-created', (_, contents) => confine(contents));
  app.on('window-all-closed', () => app.quit());
  app.on('will-quit', () => {
    backend.workspace.close();
    void stopWorkers();
  });

  await app.whenReady();
  isolateSession(session.defaultSession);
  protocol.handle(APP_SCHEME, (request) =>
    isAppUrl(request.url) ? backend.fetch(request) : new Response(null, { status: 404 }),
  );
  const window = new BrowserWindow({
    width: 1366,
    height: 768,
    minWidth: 1180,
    minHeight: 640,
    title: 'Crofton',
    webPreferences: {
      preload: assetPath('dist', 'preload.cjs'),
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  });
  const send = (command: DesktopCommand): void => window.webContents.send(CHANNELS.command, command);
  serveDialogs(electron, window, backend.workspace);
  Menu.setApplicationMenu(Menu.buildFromTemplate(menuTemplate(send, process.platform)));

  show = (path) => {
    if (window.isMinimized()) window.restore();
    window.focus();
    if (!path) return;
    try {
      backend.workspace.open(path);
      send('refresh');
    } catch (error) {
      dialog.showErrorBox('The project cannot be opened', explainFailure(error));
    }
  };
  show(wanted);
  await window.loadURL(APP_URL);
}
