import { contextBridge, ipcRenderer, webUtils } from 'electron';
import type { DesktopBridge, DesktopCommand } from '../../src-core/contract/desktop.ts';
import { CHANNELS } from './channels.ts';

const bridge: DesktopBridge = {
  chooseToOpen: (request) => ipcRenderer.invoke(CHANNELS.open, request),
  chooseToSave: (request) => ipcRenderer.invoke(CHANNELS.save, request),
  pathOf: (file) => webUtils.getPathForFile(file as File),
  onCommand: (listener) => void ipcRenderer.on(CHANNELS.command, (_, command: DesktopCommand) => listener(command)),
};

contextBridge.exposeInMainWorld('croftonDesktop', bridge);
