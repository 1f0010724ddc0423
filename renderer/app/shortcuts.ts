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

export function runShortcut(event: KeyboardEvent): unknown {
  const target = event.target as HTMLElement;
  if (event.defaultPrevented || target.closest(TYPING) || (event.key === 'Enter' && target.closest('button, summary')))
    return;
  const modifiers = `${event.ctrlKey || event.metaKey ? 'Ctrl+' : ''}${event.altKey ? 'Alt+' : ''}`;
  const key = modifiers + (event.key.length === 1 ? event.key.toUpperCase() : event.key);
  const shortcut = [...activeShortcuts].findLast(({ keys }) => keys.includes(key));
  if (!shortcut) return;
  event.preventDefault();
  // A held key must not accept frames that nobody has looked at.
  return event.repeat ? undefined : shortcut.run(key);
}
