import type { Box } from '../geometry/box.ts';
import type { Path } from '../geometry/path.ts';
import { profileShape, type Shape } from '../geometry/shape.ts';
import { traceLabels } from '../raster/outlines.ts';
import { join, rootOf } from './disjoint-sets.ts';
import type { Field } from './field.ts';
import { scratch } from './recycle.ts';

/** The part of a particle that lies in the core of one tile. */
export interface Fragment {
  readonly core: Box;
  readonly rings: readonly Path[];
  /** The pixel edges across which the particle goes on into another core. */
  readonly crossings: readonly number[];
}

/** One number for a corner, or for the doubled midpoint of an edge. */
const keyOf = (x: number, y: number): number => y * 2 ** 26 + x;

/** Traces what lies in `core` of the labels of `box`. */
export function traceCore(labels: Field<Int32Array>, box: Box, core: Box): { whole: Shape[]; fragments: Fragment[] } {
  const labelAt = (x: number, y: number): number =>
    x < box.x || y < box.y || x >= box.x + box.width || y >= box.y + box.height
      ? 0
      : labels.values[(y - box.y) * box.width + x - box.x];
  const crossings = new Map<number, number[]>();
  function note(x: number, y: number, nextX: number, nextY: number): void {
    const label = labelAt(x, y);
    if (label === 0 || label !== labelAt(nextX, nextY)) return;
    const key = keyOf(x + nextX + 1, y + nextY + 1);
    if (!crossings.get(label)?.push(key)) crossings.set(label, [key]);
  }
  const [right, bottom] = [core.x + core.width, core.y + core.height];
  for (const y of [core.y, bottom]) for (let x = core.x; x < right; x++) note(x, y - 1, x, y);
  for (const x of [core.x, right]) for (let y = core.y; y < bottom; y++) note(x - 1, y, x, y);

  const inner = scratch(Int32Array, core.width * core.height);
  for (let row = 0; row < core.height; row++) {
    const start = (core.y - box.y + row) * box.width + core.x - box.x;
    inner.set(labels.values.subarray(start, start + core.width), row * core.width);
  }
  const whole: Shape[] = [];
  const fragments: Fragment[] = [];
  for (const [label, shape] of traceLabels(inner, core.width, core.height, core)) {
    const keys = crossings.get(label);
    if (keys) fragments.push({ core, rings: shape.paths, crossings: keys });
    else whole.push(shape);
  }
  return { whole, fragments };
}

interface Edge {
  readonly x: number;
  readonly y: number;
  readonly dx: number;
  readonly dy: number;
  readonly length: number;
}

/** The edges of a fragment. Those on the side of its core come pixel by pixel, so that each can meet its opposite. */
function* edgesOf({ core, rings }: Fragment): Generator<Edge> {
  for (const ring of rings) {
    for (let i = 0, j = ring.length - 2; i < ring.length; j = i, i += 2) {
      const [x, y] = [ring[j], ring[j + 1]];
      const [dx, dy] = [Math.sign(ring[i] - x), Math.sign(ring[i + 1] - y)];
      const length = Math.abs(ring[i] - x + ring[i + 1] - y);
      const onSide = dx === 0 ? x === core.x || x === core.x + core.width : y === core.y || y === core.y + core.height;
      if (!onSide) yield { x, y, dx, dy, length };
      else for (let step = 0; step < length; step++) yield { x: x + step * dx, y: y + step * dy, dx, dy, length: 1 };
    }
  }
}

/** The outline of fragments together: edges that run opposite ways along a seam cancel, and the rest are chained. */
function unite(fragments: readonly Fragment[]): Shape {
  const leaving = new Map<number, Edge[]>();
  const take = (x: number, y: number, dx: number, dy: number): Edge | undefined => {
    const edges = leaving.get(keyOf(x, y)) ?? [];
    const index = edges.findIndex((edge) => edge.dx === dx && edge.dy === dy);
    return index < 0 ? undefined : edges.splice(index, 1)[0];
  };
  for (const fragment of fragments) {
    for (const edge of edgesOf(fragment)) {
      const { x, y, dx, dy, length } = edge;
      if (length === 1 && take(x + dx, y + dy, -dx, -dy)) continue;
      if (!leaving.get(keyOf(x, y))?.push(edge)) leaving.set(keyOf(x, y), [edge]);
    }
  }
  const rings: number[][] = [];
  for (const edges of leaving.values()) {
    while (edges.length > 0) {
      const first = edges[0];
      const ring: number[] = [];
      let edge: Edge | undefined = first;
      do {
        const { dx, dy }: Edge = edge;
        const [x, y]: number[] = [edge.x + dx * edge.length, edge.y + dy * edge.length];
        // Right turns first, as in `traceLabels`.
        edge = take(x, y, -dy, dx) ?? take(x, y, dx, dy) ?? take(x, y, dy, -dx);
        if (!edge) throw new Error('The outline of a fragment is not closed.');
        if (edge.dx !== dx) ring.push(x, y);
      } while (edge !== first);
      rings.push(ring);
    }
  }
  return profileShape(rings);
}

/**
 * Joins fragments where both tiles saw one particle cross their seam. Each pixel is decided by one tile alone, so a
 * particle is neither doubled nor lost, however large it is.
 */
export function joinFragments(fragments: readonly Fragment[]): Shape[] {
  const parents = fragments.map((_, index) => index);
  const firstAt = new Map<number, number>();
  fragments.forEach(({ crossings }, index) => {
    for (const key of crossings) {
      const other = firstAt.get(key);
      if (other === undefined) firstAt.set(key, index);
      else join(parents, other, index);
    }
  });
  return Array.from(Map.groupBy(fragments, (_, index) => rootOf(parents, index)).values(), unite);
}
