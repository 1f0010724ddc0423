import clipping from 'polygon-clipping';
import { InputError } from '../../../src-core/errors.ts';
import { inflate, ringOfBox } from '../../../src-core/geometry/box.ts';
import { boundsOf, type Path } from '../../../src-core/geometry/path.ts';
import type { Region } from '../../../src-core/geometry/region.ts';
import { indexShapes } from '../../../src-core/geometry/shape-index.ts';
import { profileShape, type Shape } from '../../../src-core/geometry/shape.ts';
import { sumOf } from '../../../src-core/math/statistics.ts';
import { polygonsOf, positionsOf, reversedRing } from './rings.ts';

const MAX_REGION_RINGS = 2000;
const MAX_REGION_VERTICES = 100_000;

/** The area that the profiles cover, as profiles that do not overlap, so that no part of it is counted twice. */
export function mergeProfiles(profiles: readonly Shape[], name: string): Shape[] {
  try {
    return neighbourhoods(profiles).flatMap((group) => {
      const [first, ...others] = group.flatMap(({ paths }) => polygonsOf(paths)).map((rings) => rings.map(positionsOf));
      return clipping
        .union(first, ...others)
        .map((rings) => profileShape(rings.map((ring) => ring.slice(0, -1).flat())));
    });
  } catch {
    throw new InputError(`The outlines of ${name} are too tangled to be joined; save them as a mask instead.`);
  }
}

/** The groups of shapes that are linked by meeting bounds. */
function neighbourhoods(shapes: readonly Shape[]): Shape[][] {
  const find = indexShapes(shapes);
  const grouped = new Set<number>();
  return shapes.flatMap((shape, seed) => {
    if (grouped.has(seed)) return [];
    grouped.add(seed);
    const group = [shape];
    for (const member of group) {
      for (const other of find(boundsOf(member.paths))) {
        if (!grouped.has(other.id)) group.push(other);
        grouped.add(other.id);
      }
    }
    return [group];
  });
}

/** A region's holes cut through all its outlines, so an island in a hole is spared by a slit of no width. */
export function regionOfProfiles(merged: readonly Shape[], name: string): Region {
  const rings = merged.flatMap(({ paths }) => paths);
  if (rings.length > MAX_REGION_RINGS || sumOf(rings, ({ length }) => length / 2) > MAX_REGION_VERTICES) {
    throw new InputError(
      `${name} is too detailed for a region, which may have 2,000 outlines and holes and 100,000 corners.`,
    );
  }
  const polygons = merged.flatMap(({ paths }) => polygonsOf(paths));
  const outlines = polygons.map(([outline]) => Array.from(outline));
  const holes = polygons.flatMap((polygon) => polygon.slice(1));
  // Seen from outside, the holes are the outlines, and a box around everything takes the outermost ones.
  const outside = [ringOfBox(inflate(boundsOf(outlines), 1)), ...[...holes, ...outlines].map(reversedRing)];
  return { outlines, holes: polygonsOf(outside).slice(1).map(joinBySlits) };
}

function joinBySlits([hole, ...islands]: Path[]): number[] {
  const closed = (ring: Path): number[] => [...Array.from(ring), ring[0], ring[1]];
  if (islands.length === 0) return Array.from(hole);
  return [...closed(hole), ...islands.flatMap((island) => [...closed(island), hole[0], hole[1]])].slice(0, -2);
}
