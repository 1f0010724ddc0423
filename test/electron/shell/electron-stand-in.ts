import type * as Electron from 'electron';
import { EventEmitter } from 'node:events';
import { vi } from 'vitest';
import type { ElectronApi } from '../../../electron/shell/electron-api.ts';

type Handler = Parameters<Electron.IpcMain['handle']>[1];

/** Electron as far as the shell uses it, with its rules on what may be called before and after `ready`. */
export function standInForElectron({ isFirstInstance = true } = {}) {
  const readiness = Promise.withResolvers<undefined>();
  let ready = false;
  const only = (when: boolean, call: string) => {
    if (ready !== when) throw new Error(`${call} may only be called ${when ? 'after' : 'before'} the app is ready`);
  };
  const seen = {
    schemes: [] as Electron.CustomScheme[],
    protocols: new Map<string, Parameters<Electron.Protocol['handle']>[1]>(),
    ipc: new Map<string, Handler>(),
    windows: [] as Window[],
  };

  const app = Object.assign(new EventEmitter(), {
    requestSingleInstanceLock: () => isFirstInstance,
    whenReady: () => readiness.promise,
    getPath: () => '/documents',
    quit: vi.fn<Electron.App['quit']>(),
  } satisfies Partial<Electron.App>);

  class Window {
    readonly options: Electron.BrowserWindowConstructorOptions;
    readonly webContents = Object.assign(new EventEmitter(), {
      send: vi.fn<Electron.WebContents['send']>(),
      setWindowOpenHandler: vi.fn<Electron.WebContents['setWindowOpenHandler']>(),
    });
    readonly loadURL = vi.fn<Electron.BrowserWindow['loadURL']>();
    readonly focus = vi.fn<Electron.BrowserWindow['focus']>();
    readonly isMinimized: Electron.BrowserWindow['isMinimized'] = () => false;

    constructor(options: Electron.BrowserWindowConstructorOptions) {
      only(true, 'new BrowserWindow');
      this.options = options;
      seen.windows.push(this);
      app.emit('web-contents-created', {}, this.webContents);
    }
  }

  const parts = {
    app,
    BrowserWindow: Window,
    protocol: {
      registerSchemesAsPrivileged: (schemes) => (
        only(false, 'registerSchemesAsPrivileged'),
        void seen.schemes.push(...schemes)
      ),
      handle: (scheme, handler) => (only(true, 'protocol.handle'), void seen.protocols.set(scheme, handler)),
    } satisfies Partial<Electron.Protocol>,
    ipcMain: { handle: (channel, handler) => void seen.ipc.set(channel, handler) } satisfies Partial<Electron.IpcMain>,
    dialog: {
      showOpenDialog:
        vi.fn<(window: unknown, options: Electron.OpenDialogOptions) => Promise<Electron.OpenDialogReturnValue>>(),
      showSaveDialog:
        vi.fn<(window: unknown, options: Electron.SaveDialogOptions) => Promise<Electron.SaveDialogReturnValue>>(),
      showErrorBox: vi.fn<Electron.Dialog['showErrorBox']>(),
    },
    Menu: {
      buildFromTemplate: vi.fn<typeof Electron.Menu.buildFromTemplate>(),
      setApplicationMenu: vi.fn<typeof Electron.Menu.setApplicationMenu>(),
    },
    session: {
      defaultSession: {
        webRequest: { onBeforeRequest: vi.fn() },
        setPermissionRequestHandler: vi.fn<Electron.Session['setPermissionRequestHandler']>(),
        setPermissionCheckHandler: vi.fn<Electron.Session['setPermissionCheckHandler']>(),
        setSpellCheckerEnabled: vi.fn<Electron.Session['setSpellCheckerEnabled']>(),
        setSpellCheckerLanguages: vi.fn<Electron.Session['setSpellCheckerLanguages']>(),
      },
    },
  } satisfies Record<keyof ElectronApi, unknown>;

  function becomeReady() {
    ready = true;
    readiness.resolve(undefined);
  }
  return { ...parts, ...seen, electron: parts as unknown as ElectronApi, becomeReady };
}
