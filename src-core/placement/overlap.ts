import type { Pose } from './placements.ts';

/**
 * The mean over all ordered pairs of placements of `covariance`, given the distances between their offsets, from 0 to 1.
 * Placements at different angles, or whose pose is not known, are taken as independent.
 */
export function meanCovariance(
  poses: readonly (Pose | null)[],
  covariance: (across: number, down: number) => number,
): number {
  let total = poses.length * covariance(0, 0);
  for (let i = 1; i < poses.length; i++) {
    for (let j = 0; j < i; j++) {
      const [a, b] = [poses[i], poses[j]];
      if (a && b && a.angle === b.angle) total += 2 * covariance(Math.abs(a.x - b.x), Math.abs(a.y - b.y));
    }
  }
  return Math.max(0, total) / poses.length ** 2;
}
