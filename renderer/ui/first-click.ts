/** False for the second click of a double click, for a button that stays a moment after its work is done. */
export function isFirstClick(event: MouseEvent): boolean {
  return event.detail < 2;
}
