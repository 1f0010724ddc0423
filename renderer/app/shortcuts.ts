import { onScopeDispose, shallowReactive } from 'vue';

export interface Shortcut {
  /** Such as `Enter`, `H` or `Ctrl+Z`. Ctrl also stands for ⌘. */
  readonly keys: readonly string[];
  readonly label: string;
  run(key: string): unknown;
}

/** The shortcuts of all mounted components, for the key handler and the help sheet. */
export const activeShortcuts = shallowReactive(new Set<Shortcut>());

export function useShortcuts(shortcuts: readonly Shortcut[]): void {
  for (const shortcut of shortcuts) activeShortcuts.add(shortcut);
  onScopeDispose(() => shortcuts.forEach((shortcut) => activeShortcuts.delete(shortcut)));
}

const TYPING = 'input:not([type=checkbox], [type=radio], [type=range]), select, textarea, dialog';

function keyOf({ key, code, ctrlKey, metaKey, altKey, shiftKey }: KeyboardEvent): string {
  const command = ctrlKey || metaKey;
  // A Mac types ¡ for Alt+1, and a Russian keyboard я for Z: there the place of the key counts.
  const place = /^(?:Key|Digit)(.)$/.exec(code)?.[1];
  const typed = place && /[^ -~]/.test(key) ? place : key;
  // Ctrl+Shift+Z means redo elsewhere, so it must not undo.
  const modifiers = `${command ? 'Ctrl+' : ''}${command && shiftKey ? 'Shift+' : ''}${altKey ? 'Alt+' : ''}`;
  return modifiers + (typed.length === 1 ? typed.toUpperCase() : typed);
}

export function runShortcut(event: KeyboardEvent): unknown {
  const target = event.target as HTMLElement;
  if (event.defaultPrevented || target.closest(TYPING) || (event.key === 'Enter' && target.closest('button, summary')))
    return;
  const key = keyOf(event);
  const shortcut = [...activeShortcuts].findLast(({ keys }) => keys.includes(key));
  if (!shortcut) return;
  event.preventDefault();
  // A held key must not accept frames that nobody has looked at.
  return event.repeat ? undefined : shortcut.run(key);
}
