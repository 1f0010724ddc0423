import type * as Electron from 'electron';

/** The parts of Electron that the shell uses. They are passed in, so that tests can stand in for them. */
export type ElectronApi = Pick<
  typeof Electron,
  'app' | 'BrowserWindow' | 'dialog' | 'ipcMain' | 'Menu' | 'protocol' | 'session'
>;
