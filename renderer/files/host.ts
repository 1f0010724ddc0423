import type { DesktopBridge, DesktopCommand, FileDialogs } from '../../src-core/contract/desktop.ts';
import { safeFileName } from '../../src-core/report/file-name.ts';
import { useNotices } from '../app/notices.ts';
import { chooseNewProject, chooseProject, closeProject, openProject } from '../app/project-actions.ts';
import { useWorkspace } from '../app/workspace.ts';
import { addImages } from '../images/add-images.ts';
import { useFilePicker } from './file-picker.ts';

/** Electron's preload script provides it; a browser has none. */
const desktop = (window as { croftonDesktop?: DesktopBridge }).croftonDesktop;

export function fileDialogs(): FileDialogs {
  const dialogs = desktop ?? useFilePicker();
  return {
    chooseToOpen: (request) => dialogs.chooseToOpen(request),
    chooseToSave: (request) => dialogs.chooseToSave({ ...request, name: safeFileName(request.name) }),
  };
}

/** Handles what comes from outside the page: dropped files, and the desktop's menu. */
export function connectHost(): void {
  const commands: Record<DesktopCommand, () => unknown> = {
    new: chooseNewProject,
    open: chooseProject,
    close: closeProject,
    refresh: useWorkspace().refresh,
  };
  desktop?.onCommand((command) => commands[command]());
  window.addEventListener('dragover', (event) => event.preventDefault());
  window.addEventListener('drop', (event) => {
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    void takeDroppedFiles([...event.dataTransfer.files]);
  });
}

async function takeDroppedFiles(files: readonly File[]): Promise<unknown> {
  if (!desktop)
    return useNotices().complain('A browser does not tell where a dropped file lies. Use "Add images" instead.');
  const paths = files.map((file) => desktop.pathOf(file));
  if (paths[0].toLowerCase().endsWith('.crofton')) return openProject(paths[0]);
  return useWorkspace().project
    ? addImages(paths)
    : useNotices().complain('Open or create a project before you add images.');
}
