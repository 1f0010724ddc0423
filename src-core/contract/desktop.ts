export interface OpenRequest {
  readonly title: string;
  /** Without dots. With none, every file is offered. */
  readonly extensions?: readonly string[];
  readonly choose: 'file' | 'files' | 'folder';
}

export interface SaveRequest {
  readonly title: string;
  /** Without its extension. */
  readonly name: string;
  readonly extension: string;
}

/** Asking the user for paths: native dialogs in Electron, a picker inside the page in a browser. */
export interface FileDialogs {
  /** Empty if the user cancels. */
  chooseToOpen(request: OpenRequest): Promise<string[]>;
  chooseToSave(request: SaveRequest): Promise<string | null>;
}

export type DesktopCommand = 'new' | 'open' | 'close' | 'refresh';

/** All that Electron's preload script gives the page, as `window.croftonDesktop`. */
export interface DesktopBridge extends FileDialogs {
  /** The path of a dropped `File`. */
  pathOf(file: object): string;
  onCommand(listener: (command: DesktopCommand) => void): void;
}
