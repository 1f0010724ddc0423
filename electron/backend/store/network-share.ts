import { execFileSync } from 'node:child_process';
import { readFileSync, realpathSync } from 'node:fs';

const NETWORK_TYPES =
  /^(nfs\d?|cifs|smb\d|smbfs|afs|afpfs|webdav|davfs|ncpfs|fuse\.(sshfs|gvfsd-fuse|kio-fuse|rclone|s3fs|davfs))$/;

export interface Mount {
  readonly folder: string;
  readonly type: string;
}

/** Reads Linux's /proc/mounts, or what `mount` prints on macOS. */
export function parseMounts(text: string): Mount[] {
  const unescape = (name: string): string =>
    name.replace(/\\([0-7]{3})/g, (_, octal: string) => String.fromCharCode(parseInt(octal, 8)));
  return text.split('\n').flatMap((line) => {
    const [, folder, type] = / on (\/.*) \(([^,)]+)/.exec(line) ?? /^\S+ (\S+) (\S+)/.exec(line) ?? [];
    return folder ? [{ folder: unescape(folder), type }] : [];
  });
}

export function isNetworkPath(realPath: string, mounts: readonly Mount[]): boolean {
  // Windows resolves a mapped drive to \\server\share.
  if (realPath.startsWith('\\\\')) return true;
  const holding = mounts.filter(({ folder }) =>
    `${realPath}/`.startsWith(folder.endsWith('/') ? folder : `${folder}/`),
  );
  return NETWORK_TYPES.test(holding.sort((a, b) => a.folder.length - b.folder.length).at(-1)?.type ?? '');
}

/** SQLite's locks and flushes cannot be trusted over a network, so no project is written there. */
export function isOnNetworkShare(path: string): boolean {
  try {
    return isNetworkPath(realpathSync.native(path), parseMounts(mountTable()));
  } catch (error) {
    // Windows gives no real path on some virtual drives, such as those that sshfs and rclone mount.
    if (['EISDIR', 'UNKNOWN'].includes((error as NodeJS.ErrnoException).code ?? '')) return true;
    throw error;
  }
}

function mountTable(): string {
  try {
    if (process.platform === 'linux') return readFileSync('/proc/mounts', 'utf8');
    return process.platform === 'darwin' ? execFileSync('/sbin/mount', { encoding: 'utf8' }) : '';
  } catch {
    return '';
  }
}
