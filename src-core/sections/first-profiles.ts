import type { Box } from '../geometry/box.ts';
import { areaOf } from '../geometry/polygons.ts';
import { profileShape, type Shape } from '../geometry/shape.ts';
import { join, rootOf } from '../particles/disjoint-sets.ts';
import { forEachRun } from '../raster/fill.ts';

interface Run {
  readonly start: number;
  readonly end: number;
  readonly profile: number;
}

/** The pixels of the profiles, as runs from left to right in each row. */
function runsByRow(profiles: readonly Shape[], box: Box): Map<number, Run[]> {
  const rows = new Map<number, Run[]>();
  profiles.forEach(({ paths }, profile) =>
    forEachRun(paths, box, (y, start, end) => {
      if (!rows.get(y)?.push({ start, end, profile })) rows.set(y, [{ start, end, profile }]);
    }),
  );
  for (const runs of rows.values()) runs.sort((a, b) => a.start - b.start);
  return rows;
}

/** The pixels that each pair shares, under the key upper × `count` + lower. */
function overlaps(upper: Map<number, Run[]>, lower: Map<number, Run[]>, count: number): Map<number, number> {
  const shared = new Map<number, number>();
  for (const [y, above] of upper) {
    const below = lower.get(y) ?? [];
    for (let i = 0, j = 0; i < above.length && j < below.length;) {
      const pixels = Math.min(above[i].end, below[j].end) - Math.max(above[i].start, below[j].start);
      const key = above[i].profile * count + below[j].profile;
      if (pixels > 0) shared.set(key, (shared.get(key) ?? 0) + pixels);
      if (above[i].end < below[j].end) i++;
      else j++;
    }
  }
  return shared;
}

/**
 * For each plane, one profile for each particle that first appears in it. Profiles of neighbouring planes are of one
 * particle when they share more than `leastOverlap` of the smaller one, so a branched particle has only one top.
 */
export function firstProfiles(planes: readonly (readonly Shape[])[], box: Box, leastOverlap: number): Shape[][] {
  const parents = planes.flat().map((_, i) => i);
  const firstIds = [0];
  let above = new Map<number, Run[]>();
  planes.forEach((profiles, z) => {
    firstIds.push(firstIds[z] + profiles.length);
    const runs = runsByRow(profiles, box);
    for (const [key, pixels] of overlaps(above, runs, profiles.length)) {
      const [upper, lower] = [Math.floor(key / profiles.length), key % profiles.length];
      const smaller = leastOverlap && Math.min(areaOf(planes[z - 1][upper].paths), areaOf(profiles[lower].paths));
      if (pixels > leastOverlap * smaller) join(parents, firstIds[z - 1] + upper, firstIds[z] + lower);
    }
    above = runs;
  });
  // A set's root is its lowest member, which lies in the particle's first plane.
  return planes.map((profiles, z) =>
    Array.from(Map.groupBy(profiles, (_, i) => rootOf(parents, firstIds[z] + i)))
      .filter(([root]) => root >= firstIds[z])
      .map(([, parts]) => (parts.length === 1 ? parts[0] : profileShape(parts.flatMap(({ paths }) => paths)))),
  );
}
