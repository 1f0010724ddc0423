const RELATIVE_TOLERANCE = 1e-9;

/**
 * Where a replayed value first departs from the stored one, or null if they agree.
 * Numbers may differ in their last digits, since functions such as `exp` are not the same on every platform.
 */
export function firstDifference(stored: unknown, replayed: unknown, place: string): string | null {
  if (typeof stored === 'number' && typeof replayed === 'number') {
    const tolerance = RELATIVE_TOLERANCE * Math.max(Math.abs(stored), Math.abs(replayed));
    if (Math.abs(stored - replayed) <= tolerance) return null;
  } else if (isContainer(stored) && isContainer(replayed)) {
    for (const key of new Set([...Object.keys(stored), ...Object.keys(replayed)])) {
      const difference = firstDifference(stored[key], replayed[key], `${place}.${key}`);
      if (difference) return difference;
    }
    return null;
  } else if (stored === replayed) {
    return null;
  }
  return `${place} is stored as ${JSON.stringify(stored)} but recomputes to ${JSON.stringify(replayed)}`;
}

function isContainer(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null;
}
