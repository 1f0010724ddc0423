import { z } from 'zod';
import { InputError } from '../errors.ts';
import { boxContains, inflate, pointSchema, type Point } from '../geometry/box.ts';
import { boundsOf, type Path } from '../geometry/path.ts';
import { curveShape, type Shape } from '../geometry/shape.ts';
import { join, rootOf } from '../particles/disjoint-sets.ts';
import {
  distanceBetween,
  endsOf,
  isClosed,
  nearestOnPath,
  pointsOfPath,
  slicePath,
  type PlaceOnPath,
} from './polyline.ts';

/** How near to a trace counts as on it, in pixels. */
const reach = z.number().positive();

export const traceEditSchema = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('draw'), reach, points: z.array(pointSchema).min(2).max(100_000) }),
  z.object({ kind: z.literal('join'), reach, points: z.tuple([pointSchema, pointSchema]) }),
  z.object({ kind: z.literal('delete'), reach, points: z.tuple([pointSchema]), whole: z.boolean() }),
  z.object({ kind: z.literal('split'), reach, points: z.tuple([pointSchema]) }),
]);
export type TraceEdit = z.infer<typeof traceEditSchema>;

export interface TraceChange {
  readonly removed: readonly Shape[];
  readonly added: readonly Shape[];
}

/** In pixels. Simplifying and storing a trace moves a fork by less. */
const TOUCHING = 0.25;
/** In vertices. A split ring whose ends still met would count as closed. */
const RING_GAP = 1e-3;

interface Hit extends PlaceOnPath {
  readonly shape: Shape;
  readonly path: Path;
}

const lastOf = (path: Path): number => path.length / 2 - 1;
const touches = (point: Point, path: Path): boolean => nearestOnPath(path, point).distance <= TOUCHING;

export function nearestTrace(shapes: readonly Shape[], point: Point, within: number): Hit | null {
  return nearestOf(
    shapes.flatMap((shape) =>
      shape.paths
        .filter((path) => boxContains(inflate(boundsOf([path]), within), point))
        .map((path) => ({ shape, path, ...nearestOnPath(path, point) })),
    ),
    within,
  );
}

function nearestOf(hits: readonly Hit[], within: number): Hit | null {
  return hits.filter(({ distance }) => distance <= within).sort((a, b) => a.distance - b.distance)[0] ?? null;
}

/** A loose end within reach, or else the side of a trace. */
function anchorNear(shapes: readonly Shape[], point: Point, within: number, taken: Hit | null = null): Hit | null {
  const ends = shapes.flatMap((shape) =>
    shape.paths.flatMap((path) =>
      endsOf(path)
        .map((end, side) => ({
          shape,
          path,
          point: end,
          position: side * lastOf(path),
          distance: distanceBetween(end, point),
        }))
        .filter(
          (end) =>
            end.distance <= within && isLooseEnd(end) && (end.path !== taken?.path || end.position !== taken.position),
        ),
    ),
  );
  return nearestOf(ends, within) ?? nearestTrace(shapes, point, within);
}

function isLooseEnd({ shape, path, point, position }: Hit): boolean {
  const isEnd = position === 0 || position === lastOf(path);
  return isEnd && !isClosed(path) && !shape.paths.some((other) => other !== path && touches(point, other));
}

/** What an edit does to the traces near it. */
export function editTraces(shapes: readonly Shape[], edit: TraceEdit): TraceChange {
  if (edit.kind === 'draw' || edit.kind === 'join')
    return addLine(shapes, edit.points, edit.reach, edit.kind === 'join');
  const hit = nearestTrace(shapes, edit.points[0], edit.reach);
  if (!hit) throw new InputError('There is no trace at that place.');
  const others = hit.shape.paths.filter((path) => path !== hit.path);
  if (edit.kind === 'split') return { removed: [hit.shape], added: split(hit, others, edit.reach) };
  return { removed: [hit.shape], added: edit.whole ? [] : regroup([...others, ...without(hit.path, stretchAt(hit))]) };
}

/** A line that starts or stops on a loose end continues that trace. On the side of one, it becomes its branch. */
function addLine(shapes: readonly Shape[], points: readonly Point[], within: number, isJoin: boolean): TraceChange {
  const [first, last] = [points[0], points[points.length - 1]];
  const leaves = points.some((point) => distanceBetween(point, first) > within);
  const start = anchorNear(shapes, first, within);
  const stop = anchorNear(shapes, last, within, start);
  if (isJoin && !(start && stop)) throw new InputError('To join traces, click on one and then on the other.');
  const from = start?.point ?? first;
  const to = stop?.point ?? (leaves && distanceBetween(first, last) <= within ? from : last);
  let line = [from, ...points.slice(1, -1), to];
  const joinsEnds = start && stop && (start.path !== stop.path || start.position !== stop.position);
  if (!joinsEnds && line.every((point) => distanceBetween(point, from) === 0))
    throw new InputError('That line has no length.');

  const continued = new Set<Path>();
  for (const anchor of [start, stop]) {
    if (anchor && isLooseEnd(anchor) && !continued.has(anchor.path)) {
      const own = pointsOfPath(anchor.path);
      line = [...(anchor.position === 0 ? own.reverse() : own), ...line.slice(1)];
      continued.add(anchor.path);
    }
    line.reverse();
  }
  const removed = [...new Set([start, stop].flatMap((anchor) => anchor?.shape ?? []))];
  const kept = removed.flatMap(({ paths }) => paths).filter((path) => !continued.has(path));
  return { removed, added: [curveShape([...kept, line.flatMap(({ x, y }) => [x, y])])] };
}

/** From the fork or end before the hit to the one after it. On a ring it may run on past the first vertex. */
function stretchAt({ shape, path, position }: Hit): [number, number] {
  const forks = shape.paths
    .flatMap((other) => (other === path || isClosed(other) ? [] : endsOf(other)))
    .map((end) => nearestOnPath(path, end))
    .flatMap((place) => (place.distance <= TOUCHING ? [place.position] : []))
    .sort((a, b) => a - b);
  const [before, after] = [forks.findLast((fork) => fork < position), forks.find((fork) => fork >= position)];
  if (isClosed(path) && forks.length > 1) return [before ?? forks[forks.length - 1], after ?? forks[0]];
  return isClosed(path) ? [0, lastOf(path)] : [before ?? 0, after ?? lastOf(path)];
}

function without(path: Path, [from, to]: readonly [number, number]): Path[] {
  if (from > to) return [slicePath(path, to, from)];
  const [head, tail] = [slicePath(path, 0, from), slicePath(path, to, lastOf(path))];
  return (isClosed(path) ? [[...tail, ...head.slice(2)]] : [head, tail]).filter((part) => part.length >= 4);
}

/** Near the foot of a branch it parts the branch from its trace. Elsewhere it cuts the line. */
function split(hit: Hit, others: readonly Path[], within: number): Shape[] {
  const { shape, path, point, position } = hit;
  const foot = shape.paths
    .flatMap((branch) => (isClosed(branch) ? [] : endsOf(branch).map((end) => ({ branch, end }))))
    .find(
      ({ branch, end }) =>
        distanceBetween(end, point) <= within / 2 &&
        shape.paths.some((other) => other !== branch && touches(end, other)),
    );
  return foot
    ? regroup(shape.paths, foot.end)
    : regroup(
        [
          ...others,
          ...without(path, [position, isClosed(path) ? Math.min(position + RING_GAP, lastOf(path)) : position]),
        ],
        point,
      );
}

/** Lines are one curve where one ends on another, except at the `cut`. */
function regroup(paths: readonly Path[], cut?: Point): Shape[] {
  const parents = paths.map((_, i) => i);
  const boxes = paths.map((path) => inflate(boundsOf([path]), 1));
  paths.forEach((path, i) => {
    for (const end of isClosed(path) ? [] : endsOf(path)) {
      if (cut && distanceBetween(end, cut) <= TOUCHING) continue;
      paths.forEach((other, j) => boxContains(boxes[j], end) && touches(end, other) && join(parents, i, j));
    }
  });
  return [...Map.groupBy(paths, (_, i) => rootOf(parents, i)).values()].map(curveShape);
}

/** What deleting at this point would take away. */
export function doomedPath(shapes: readonly Shape[], point: Point, within: number): Path | null {
  const hit = nearestTrace(shapes, point, within);
  if (!hit) return null;
  const [from, to] = stretchAt(hit);
  return from > to ? without(hit.path, [to, from])[0] : slicePath(hit.path, from, to);
}
