import type { FileDialogs } from '../../src-core/contract/desktop.ts';
import { useNotices } from '../app/notices.ts';
import { useFilePicker } from './file-picker.ts';

export function fileDialogs(): FileDialogs {
  return useFilePicker();
}

/** Handles what comes from outside the page: dropped files. */
export function connectHost(): void {
  window.addEventListener('dragover', (event) => event.preventDefault());
  window.addEventListener('drop', (event) => {
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    useNotices().complain('A browser does not tell where a dropped file lies. Use "Add images" instead.');
  });
}
