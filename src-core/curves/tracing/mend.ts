import Flatbush from 'flatbush';
import type { Point } from '../../geometry/box.ts';
import { branchesOf, FREE_END, thin, type Branch, type Skeleton } from './skeleton.ts';

const PRUNING_ROUNDS = 3;
/** Two ends are bridged if each points at the other to within about 40°. */
const LEAST_ALIGNMENT = 0.77;

export function pixelCentre(at: number, width: number): Point {
  return { x: (at % width) + 0.5, y: Math.floor(at / width) + 0.5 };
}

export function directionBetween(from: Point, to: Point): Point {
  const length = Math.hypot(to.x - from.x, to.y - from.y) || 1;
  return { x: (to.x - from.x) / length, y: (to.y - from.y) / length };
}

/** Erases the unwanted branches that have a free end. Of a fork at the tip of a curve, the longer prong stays. */
export function prune(skeleton: Skeleton, isUnwanted: (branch: Branch) => boolean): Branch[] {
  for (let round = 0; ; round++) {
    const branches = branchesOf(skeleton);
    const unwanted = branches.filter((branch) => branch.ends.includes(FREE_END) && isUnwanted(branch));
    if (unwanted.length === 0 || round === PRUNING_ROUNDS) return branches;
    const degrees = new Map<number, number>();
    for (const end of branches.flatMap(({ ends }) => ends)) degrees.set(end, (degrees.get(end) ?? 0) + 1);
    for (const { pixels, ends } of unwanted.sort((a, b) => a.pixels.length - b.pixels.length)) {
      const junction = Math.max(...ends);
      if (junction !== FREE_END) {
        const degree = degrees.get(junction) ?? 0;
        if (degree === 2) continue;
        degrees.set(junction, degree - 1);
      }
      for (const at of pixels.slice(ends[0] === FREE_END ? 0 : 1, ends[1] === FREE_END ? undefined : -1))
        skeleton.values[at] = 0;
    }
    thin(skeleton);
  }
}

interface LooseEnd extends Point {
  readonly direction: Point;
  /** The last pixels of its own branch. */
  readonly own: readonly number[];
  /** No gap is bridged that is longer than the piece itself, or specks would be strung into curves. */
  readonly reach: number;
}

export interface Reaches {
  /** The stretch over which the direction of an end is taken. */
  readonly heading: number;
  readonly endToEnd: number;
  /** A ridge filter loses a branch just before it meets a stronger curve. */
  readonly endToSide: number;
  isUnbroken(from: Point, to: Point): boolean;
}

/** Draws straight lines between ends that face each other, nearest first, and then from ends to the curve ahead. */
export function bridgeGaps(skeleton: Skeleton, branches: readonly Branch[], reaches: Reaches): void {
  const ends = branches.flatMap(({ pixels, ends: kinds }) =>
    [pixels, pixels.toReversed()].flatMap((run, side): LooseEnd[] => {
      if (kinds[side] !== FREE_END) return [];
      const own = run.slice(0, Math.ceil(reaches.heading) + 1);
      const [tip, behind] = [own[0], own[own.length - 1]].map((at) => pixelCentre(at, skeleton.width));
      return [
        {
          ...tip,
          direction: directionBetween(behind, tip),
          own,
          reach: kinds[1 - side] === FREE_END ? run.length : Infinity,
        },
      ];
    }),
  );
  const bridged = new Set<LooseEnd>();
  const bridges: [Point, Point][] = [];
  for (const [a, b] of facingPairs(ends, reaches)) {
    if (bridged.has(a) || bridged.has(b)) continue;
    bridged.add(a).add(b);
    bridges.push([a, b]);
  }
  for (const end of ends) {
    const met = bridged.has(end) ? null : curveAhead(skeleton, end, reaches);
    if (met) bridges.push([end, met]);
  }
  for (const [from, to] of bridges) drawLine(skeleton, from, to);
  skeleton.pixels.sort((a, b) => a - b);
  thin(skeleton);
}

function facingPairs(ends: readonly LooseEnd[], reaches: Reaches): [LooseEnd, LooseEnd][] {
  if (ends.length === 0) return [];
  const index = new Flatbush(ends.length);
  for (const { x, y } of ends) index.add(x, y);
  index.finish();
  const faces = (a: LooseEnd, b: LooseEnd): boolean => {
    const towards = directionBetween(a, b);
    return towards.x * a.direction.x + towards.y * a.direction.y >= LEAST_ALIGNMENT;
  };
  // Over a short gap, a pixel to either side spoils the bearing.
  const converge = (a: LooseEnd, b: LooseEnd): boolean =>
    (b.x - a.x) * (a.direction.x - b.direction.x) + (b.y - a.y) * (a.direction.y - b.direction.y) > 0.7 * gap([a, b]);
  const gap = ([a, b]: [LooseEnd, LooseEnd]): number => Math.hypot(a.x - b.x, a.y - b.y);
  return ends
    .flatMap((end, i) =>
      index
        .neighbors(end.x, end.y, Infinity, reaches.endToEnd, (j) => j > i)
        .map((j): [LooseEnd, LooseEnd] => [end, ends[j]]),
    )
    .filter(
      ([a, b]) =>
        (gap([a, b]) <= reaches.heading ? converge(a, b) : faces(a, b) && faces(b, a)) &&
        gap([a, b]) <= Math.min(a.reach, b.reach),
    )
    .sort((a, b) => gap(a) - gap(b));
}

/** The nearest curve that lies straight ahead, or that the end runs into from the side with no valley between. */
function curveAhead({ width, height, values }: Skeleton, end: LooseEnd, reaches: Reaches): Point | null {
  const reach = Math.floor(Math.min(end.reach / 2, reaches.endToSide));
  const candidates: { point: Point; distance: number; ahead: number }[] = [];
  for (let y = Math.max(0.5, end.y - reach); y < Math.min(height, end.y + reach + 1); y++) {
    for (let x = Math.max(0.5, end.x - reach); x < Math.min(width, end.x + reach + 1); x++) {
      const at = (y - 0.5) * width + x - 0.5;
      if (!values[at] || end.own.includes(at)) continue;
      const distance = Math.hypot(x - end.x, y - end.y);
      const ahead = (x - end.x) * end.direction.x + (y - end.y) * end.direction.y;
      if (distance <= reach && ahead > 0) candidates.push({ point: { x, y }, distance, ahead });
    }
  }
  const met = candidates
    .sort((a, b) => 2 * a.distance - a.ahead - (2 * b.distance - b.ahead))
    .find(({ point, distance, ahead }) => distance ** 2 - ahead ** 2 <= 2 || reaches.isUnbroken(end, point));
  return met?.point ?? null;
}

function drawLine({ width, values, pixels }: Skeleton, from: Point, to: Point): void {
  const count = Math.max(Math.abs(to.x - from.x), Math.abs(to.y - from.y));
  for (let i = 1; i < count; i++) {
    const at =
      Math.floor(from.y + (i * (to.y - from.y)) / count) * width + Math.floor(from.x + (i * (to.x - from.x)) / count);
    if (!values[at]) pixels.push(at);
    values[at] = 1;
  }
}
