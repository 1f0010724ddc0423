import type { MenuItemConstructorOptions } from 'electron';
import type { DesktopCommand } from '../../src-core/contract/desktop.ts';

export function menuTemplate(
  send: (command: DesktopCommand) => void,
  platform: NodeJS.Platform,
): MenuItemConstructorOptions[] {
  return [
    ...(platform === 'darwin' ? [{ role: 'appMenu' } as const] : []),
    {
      label: '&File',
      submenu: [
        { label: 'New project…', accelerator: 'CmdOrCtrl+N', click: () => send('new') },
        { label: 'Open project…', accelerator: 'CmdOrCtrl+O', click: () => send('open') },
        { label: 'Close project', accelerator: 'CmdOrCtrl+W', click: () => send('close') },
        { type: 'separator' },
        { role: 'quit' },
      ],
    },
    { role: 'editMenu' },
    {
      label: '&View',
      submenu: [{ role: 'zoomIn' }, { role: 'zoomOut' }, { role: 'resetZoom' }, { role: 'togglefullscreen' }],
    },
  ];
}
