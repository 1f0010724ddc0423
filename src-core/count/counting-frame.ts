import type { Box } from '../geometry/box.ts';
import type { Path } from '../geometry/path.ts';

/**
 * Gundersen's (1977) rule: a profile counts if it meets the frame but not the forbidden line, which runs down the left
 * edge from above, along the bottom edge, and on down from the bottom right corner.
 *
 * For a connected profile that is the same as two tests: its leftmost point lies in the frame's column, and its lowest
 * point within that column lies in the frame. In this form the rule also takes a point, or a profile in several
 * pieces, exactly once when frames tile the plane.
 */
export function frameCounts(frame: Box, rings: readonly Path[]): boolean {
  const right = frame.x + frame.width;
  let lowest = -Infinity;
  for (const ring of rings) {
    for (let i = 0, j = ring.length - 2; i < ring.length; j = i, i += 2) {
      if (ring[i] < frame.x) return false;
      if (ring[i] < right) lowest = Math.max(lowest, ring[i + 1]);
      if (ring[i] < right !== ring[j] < right) {
        lowest = Math.max(
          lowest,
          ring[j + 1] + ((right - ring[j]) * (ring[i + 1] - ring[j + 1])) / (ring[i] - ring[j]),
        );
      }
    }
  }
  return lowest >= frame.y && lowest < frame.y + frame.height;
}

/** The two lines of a frame as they are drawn, the forbidden one running on by `extension` at each end. */
export function frameLines(
  { x, y, width, height }: Box,
  extension: number,
): { forbidden: number[]; acceptance: number[] } {
  const [right, bottom] = [x + width, y + height];
  return {
    forbidden: [x, y - extension, x, bottom, right, bottom, right, bottom + extension],
    acceptance: [x, y, right, y, right, bottom],
  };
}
