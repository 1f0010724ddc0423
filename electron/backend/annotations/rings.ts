import Flatbush from 'flatbush';
import type { Point } from '../../../src-core/geometry/box.ts';
import { boundsOf, ringsContain, signedArea, type Path } from '../../../src-core/geometry/path.ts';

export type Position = [x: number, y: number];

export function positionsOf(path: Path): Position[] {
  return Array.from({ length: path.length / 2 }, (_, i) => [path[2 * i], path[2 * i + 1]]);
}

export function closedPositions(ring: Path): Position[] {
  return [...positionsOf(ring), [ring[0], ring[1]]];
}

/** Drops a repeated first vertex, and winds the ring as an outline or as a hole. */
export function woundRing(path: number[], outer: boolean): number[] {
  const closed = path.length > 2 && path[0] === path.at(-2) && path[1] === path.at(-1);
  const ring = closed ? path.slice(0, -2) : path;
  return signedArea(ring) >= 0 === outer ? ring : reversedRing(ring);
}

export function reversedRing(ring: Path): number[] {
  return positionsOf(ring).reverse().flat();
}

/** Winds rings that follow the even-odd rule: one that lies within an odd number of others is a hole. */
export function windByNesting(paths: readonly number[][]): number[][] {
  const rings = paths.map((path) => woundRing(path, true));
  const candidates = enclosingCandidates(rings);
  return rings.map((ring) => {
    const inside = pointJustInside(ring);
    const depth = candidates(ring).filter((i) => rings[i] !== ring && ringsContain([rings[i]], inside)).length;
    return woundRing(ring, depth % 2 === 0);
  });
}

/** Each outline of a profile, followed by its holes. */
export function polygonsOf(rings: readonly Path[]): Path[][] {
  const areas = rings.map(signedArea);
  const outerSign = areas.reduce((sum, area) => sum + area, 0) < 0 ? -1 : 1;
  const outlines = rings.filter((_, i) => areas[i] * outerSign >= 0);
  const polygons = outlines.map((outline) => [outline]);
  if (outlines.length === rings.length) return polygons;
  const sizes = outlines.map((outline) => Math.abs(signedArea(outline)));
  const candidates = enclosingCandidates(outlines);
  for (const hole of rings.filter((_, i) => areas[i] * outerSign < 0)) {
    const around = candidates(hole).sort((a, b) => sizes[a] - sizes[b]);
    const inside = pointJustInside(hole);
    const owner = around.find((i, rank) => rank === around.length - 1 || ringsContain([outlines[i]], inside));
    polygons[owner ?? 0].push(hole);
  }
  return polygons;
}

/** Finds the rings whose bounds hold those of another. */
function enclosingCandidates(rings: readonly Path[]): (inner: Path) => number[] {
  const index = new Flatbush(rings.length);
  const edgesOf = (ring: Path): [number, number, number, number] => {
    const { x, y, width, height } = boundsOf([ring]);
    return [x, y, x + width, y + height];
  };
  const edges = rings.map(edgesOf);
  for (const box of edges) index.add(...box);
  index.finish();
  const slack = 1e-6;
  return (inner) => {
    const [left, top, right, bottom] = edgesOf(inner);
    return index
      .search(left, top, right, bottom)
      .filter((i) => edges[i][0] <= left && edges[i][1] <= top)
      .filter((i) => edges[i][2] + slack >= right && edges[i][3] + slack >= bottom);
  };
}

/** Beside the middle of an edge, since rings may share a corner. */
function pointJustInside(ring: Path): Point {
  let i = 0;
  while (i + 4 < ring.length && ring[i] === ring[i + 2] && ring[i + 1] === ring[i + 3]) i += 2;
  const [dx, dy] = [ring[i + 2] - ring[i], ring[i + 3] - ring[i + 1]];
  const inward = 1e-6 * Math.sign(signedArea(ring));
  return { x: ring[i] + dx / 2 - inward * dy, y: ring[i + 1] + dy / 2 + inward * dx };
}
