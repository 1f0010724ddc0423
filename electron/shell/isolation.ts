import type { Session, WebContents } from 'electron';

export const APP_SCHEME = 'crofton';
export const APP_URL = `${APP_SCHEME}://app/`;

/** Under Node the origin of a custom scheme is "null", so protocol and host are compared. */
export function isAppUrl(url: string): boolean {
  const parsed = URL.parse(url);
  return parsed?.protocol === `${APP_SCHEME}:` && parsed.host === 'app';
}

/** Nothing leaves the app's own scheme, and nothing is granted. */
export function isolateSession(session: Session): void {
  session.webRequest.onBeforeRequest(({ url }, answer) =>
    answer({ cancel: !isAppUrl(url) && !/^(data|blob):/.test(url) }),
  );
  session.setPermissionRequestHandler((_contents, _permission, answer) => answer(false));
  session.setPermissionCheckHandler(() => false);
  // Even when it is off, the spellchecker downloads a dictionary for each of its languages, past the filter above.
  session.setSpellCheckerEnabled(false);
  session.setSpellCheckerLanguages([]);
}

export function confine(contents: WebContents): void {
  contents.setWindowOpenHandler(() => ({ action: 'deny' }));
  contents.on('will-navigate', (event) => event.preventDefault());
  contents.on('will-attach-webview', (event) => event.preventDefault());
}
