import type { Box } from '../geometry/box.ts';
import type { Path } from '../geometry/path.ts';
import { profileShape, type Shape } from '../geometry/shape.ts';
import { STEP_X, STEP_Y, traceLabels } from '../raster/outlines.ts';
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

const ROW_OF_KEYS = 2 ** 26;

/** One number for a corner, or for the doubled midpoint of an edge. */
const keyOf = (x: number, y: number): number => y * ROW_OF_KEYS + x;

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

/** Lengths by start and heading. They are plain numbers, since a large image has millions. */
type Edges = Map<number, number>;

const edgeKey = (x: number, y: number, heading: number): number => 4 * keyOf(x, y) + (heading & 3);

/**
 * Where a fragment can touch another, its edges come pixel by pixel, and each cancels its opposite. That is on the
 * sides of its core, and anywhere if this tile split what the next one saw as a single particle.
 */
function addEdges(edges: Edges, { core, rings }: Fragment, sharesCore: boolean): void {
  for (const ring of rings) {
    for (let i = 0, j = ring.length - 2; i < ring.length; j = i, i += 2) {
      let [x, y] = [ring[j], ring[j + 1]];
      const [dx, dy] = [Math.sign(ring[i] - x), Math.sign(ring[i + 1] - y)];
      const heading = dx === 0 ? 2 - dy : 1 - dx;
      const length = Math.abs(ring[i] - x + ring[i + 1] - y);
      const onSide = dx === 0 ? x === core.x || x === core.x + core.width : y === core.y || y === core.y + core.height;
      if (!onSide && !sharesCore) {
        edges.set(edgeKey(x, y, heading), length);
        continue;
      }
      for (let step = 0; step < length; step++, x += dx, y += dy) {
        if (!edges.delete(edgeKey(x + dx, y + dy, heading + 2))) edges.set(edgeKey(x, y, heading), 1);
      }
    }
  }
}

/** Follows edges from the first until they close, and removes them. */
function takeRing(edges: Edges, first: number): number[] {
  const ring: number[] = [];
  const corner = Math.floor(first / 4);
  let [x, y, key] = [corner % ROW_OF_KEYS, Math.floor(corner / ROW_OF_KEYS), first];
  do {
    const [heading, length] = [key % 4, edges.get(key)];
    if (length === undefined) throw new Error('The outline of a fragment is not closed.');
    if (key !== first) edges.delete(key);
    x += STEP_X[heading] * length;
    y += STEP_Y[heading] * length;
    // Right turns first, as in `traceLabels`.
    key = edgeKey(x, y, heading + 1);
    if (!edges.has(key)) key = edgeKey(x, y, heading);
    if (!edges.has(key)) key = edgeKey(x, y, heading + 3);
    if (key % 4 !== heading) ring.push(x, y);
  } while (key !== first);
  edges.delete(first);
  return ring;
}

/** The outline of fragments together. */
function unite(fragments: readonly Fragment[]): Shape {
  const edges: Edges = new Map();
  for (const inCore of Map.groupBy(fragments, ({ core }) => keyOf(core.x, core.y)).values()) {
    for (const fragment of inCore) addEdges(edges, fragment, inCore.length > 1);
  }
  return profileShape(Array.from(edges.keys(), (first) => takeRing(edges, first)));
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
