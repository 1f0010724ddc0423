import clipping from 'polygon-clipping';
import type { MultiPolygon, Polygon } from 'polygon-clipping';
import { sumOf } from '../math/statistics.ts';
import { signedArea, type Path } from './path.ts';

/** Rings that do not cross: outer ones have a positive signed area and holes a negative one. */
export type Rings = number[][];

export function areaOf(rings: readonly Path[]): number {
  return Math.abs(sumOf(rings, signedArea));
}

/** What lies in any of `outlines` and in `within`, but in none of `holes`. */
export function combineRings(outlines: readonly Path[], holes: readonly Path[], within: Path): Rings {
  const [first, ...others] = outlines.map(toPolygon);
  const covered = clipping.intersection(clipping.union(first, ...others), toPolygon(within));
  return toRings(clipping.difference(covered, ...holes.map(toPolygon)));
}

/** The common part of two areas, each given by rings under the even-odd rule. */
export function intersectRings(a: readonly Path[], b: readonly Path[]): Rings {
  return toRings(clipping.intersection(evenOdd(a), evenOdd(b)));
}

function evenOdd(rings: readonly Path[]): MultiPolygon {
  const [first, ...others] = rings.map(toPolygon);
  return clipping.xor(first, ...others);
}

function toPolygon(ring: Path): Polygon {
  return [Array.from({ length: ring.length / 2 }, (_, i) => [ring[2 * i], ring[2 * i + 1]])];
}

function toRings(polygons: MultiPolygon): Rings {
  return polygons.flat().map((ring) => ring.slice(0, -1).flat());
}
