/** Scrolls a fold at the foot of a panel into view when it opens. */
export function revealDetails({ target }: Event): void {
  if (target instanceof HTMLDetailsElement && target.open) target.scrollIntoView({ block: 'center' });
}
