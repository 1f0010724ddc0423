import type { BrowserWindow, IpcMainInvokeEvent, OpenDialogOptions } from 'electron';
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { z } from 'zod';
import { safeFileName } from '../../src-core/report/file-name.ts';
import type { Workspace } from '../backend/workspace/workspace.ts';
import { CHANNELS } from './channels.ts';
import type { ElectronApi } from './electron-api.ts';
import { isAppUrl } from './isolation.ts';

const openSchema = z.object({
  title: z.string(),
  extensions: z.array(z.string()).optional(),
  choose: z.enum(['file', 'files', 'folder']),
});
const saveSchema = z.object({ title: z.string(), name: z.string(), extension: z.string().regex(/^\w+$/) });

const PROPERTIES: Record<z.infer<typeof openSchema>['choose'], OpenDialogOptions['properties']> = {
  file: ['openFile'],
  files: ['openFile', 'multiSelections'],
  folder: ['openDirectory', 'createDirectory'],
};

/** Answers the window's requests for native file dialogs. */
export function serveDialogs({ app, dialog, ipcMain }: ElectronApi, window: BrowserWindow, workspace: Workspace): void {
  let lastFolder: string | undefined;
  // Without a default path, dialogs open in Downloads.
  const startFolder = (): string => lastFolder ?? workspace.projectIfOpen?.folder ?? app.getPath('documents');
  const checkSender = ({ senderFrame }: IpcMainInvokeEvent): void => {
    if (!senderFrame || !isAppUrl(senderFrame.url)) throw new Error('Only the app may open a dialog.');
  };

  ipcMain.handle(CHANNELS.open, async (event, request: unknown): Promise<string[]> => {
    checkSender(event);
    const { title, extensions, choose } = openSchema.parse(request);
    const filters = extensions && [
      { name: 'Supported files', extensions },
      { name: 'All files', extensions: ['*'] },
    ];
    const { filePaths } = await dialog.showOpenDialog(window, {
      title,
      filters,
      properties: PROPERTIES[choose],
      defaultPath: startFolder(),
    });
    if (filePaths.length > 0) lastFolder = dirname(filePaths[0]);
    return filePaths;
  });

  ipcMain.handle(CHANNELS.save, async (event, request: unknown): Promise<string | null> => {
    checkSender(event);
    const { title, name, extension } = saveSchema.parse(request);
    const { canceled, filePath } = await dialog.showSaveDialog(window, {
      title,
      defaultPath: join(startFolder(), `${safeFileName(name)}.${extension}`),
      filters: [{ name: extension.toUpperCase(), extensions: [extension] }],
      properties: ['createDirectory', 'showOverwriteConfirmation'],
    });
    if (canceled) return null;
    lastFolder = dirname(filePath);
    if (filePath.toLowerCase().endsWith(`.${extension}`)) return filePath;
    // Linux dialogs do not add the extension, so they have not asked about this name.
    const completed = `${filePath}.${extension}`;
    if (existsSync(completed))
      dialog.showErrorBox(title, `"${completed}" already exists. Choose that file itself to replace it.`);
    return existsSync(completed) ? null : completed;
  });
}
