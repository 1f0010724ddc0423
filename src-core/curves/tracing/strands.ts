import type { Point } from '../../geometry/box.ts';
import { directionBetween, pixelCentre } from './mend.ts';
import { FREE_END, type Branch } from './skeleton.ts';

/** Branches chained through the junctions at which they run on. `ends` are as for a branch, unless it is closed. */
export interface Strand extends Branch {
  readonly closed: boolean;
  /** The junctions that it passes through. */
  readonly passes: readonly number[];
}

/** One end of a branch, seen from its junction. */
interface Arm {
  readonly branch: Branch;
  readonly junction: number;
  /** From the junction outwards. */
  readonly pixels: readonly number[];
  readonly direction: Point;
  other?: Arm;
  next?: Arm;
  /** The pixels between this arm and the next, which it shares with the curve that it crosses. */
  via?: readonly number[];
}

/** The cosine of the sharpest turn that a curve is taken to make in a crossing. */
const LEAST_STRAIGHTNESS = 0.3;
/** In σ. Thinning turns a crossing into two forks, further apart the more acute it is. */
const LONGEST_CROSSING = 7;
/** In σ. Curves that graze each other, or the sides of a twisted ring, may run together for this long. */
const LONGEST_SHARED = 30;
const GRAZING_STRAIGHTNESS = 0.85;

const straightness = (a: Arm, b: Arm): number => -(a.direction.x * b.direction.x + a.direction.y * b.direction.y);

function link(a: Arm, b: Arm): void {
  [a.next, b.next] = [b, a];
}

/** At a crossing both curves run on. At a fork the straightest two arms do, and the third ends on them. */
export function strandsOf(branches: readonly Branch[], width: number, sigma: number): Strand[] {
  const arms = branches.map((branch) => {
    const pair = [branch.pixels, branch.pixels.toReversed()].map((pixels, side): Arm => {
      const at = (distance: number): Point =>
        pixelCentre(pixels[Math.min(Math.round(distance), pixels.length - 1)], width);
      const start = pixels.length > 3 * sigma ? sigma : 0;
      return { branch, junction: branch.ends[side], pixels, direction: directionBetween(at(start), at(4 * sigma + 2)) };
    });
    [pair[0].other, pair[1].other] = [pair[1], pair[0]];
    return pair;
  });
  const junctions = Map.groupBy(
    arms.flat().filter(({ junction }) => junction >= 0),
    ({ junction }) => junction,
  );
  const inLoops = branchesInLoops(junctions);
  const crossed = new Set<number>();
  const used = new Set<Branch>();
  for (const [near, far] of arms.toSorted(([a], [b]) => a.pixels.length - b.pixels.length)) {
    if (near.pixels.length > LONGEST_SHARED * sigma) break;
    if (near.junction === far.junction || crossed.has(near.junction) || crossed.has(far.junction)) continue;
    const [left, right] = [near, far].map((arm) => junctions.get(arm.junction)?.filter((other) => other !== arm) ?? []);
    if (left.length !== 2 || right.length !== 2) continue;
    const isTwist = [left, right].every(([a, b]) => a.other === b);
    const isShort = near.pixels.length <= LONGEST_CROSSING * sigma;
    if (!linkAcross(left, right, isTwist ? -1 : isShort ? LEAST_STRAIGHTNESS : GRAZING_STRAIGHTNESS)) continue;
    for (const arm of left) arm.via = near.pixels;
    for (const arm of right) arm.via = far.pixels;
    crossed.add(near.junction).add(far.junction);
    used.add(near.branch);
  }
  for (const [junction, meeting] of junctions) if (!crossed.has(junction)) linkStraightest(meeting, inLoops);

  const strands: Strand[] = [];
  const starts = [...arms.flat().filter(({ next }) => !next), ...arms.map(([first]) => first)];
  for (const start of starts) if (!used.has(start.branch)) strands.push(follow(start, used));
  return strands;
}

function linkAcross([a, b]: readonly Arm[], right: readonly Arm[], leastStraightness: number): boolean {
  const worse = ([c, d]: readonly Arm[]): number => Math.min(straightness(a, c), straightness(b, d));
  const best = worse(right) >= worse(right.toReversed()) ? right : right.toReversed();
  if (worse(best) < leastStraightness) return false;
  link(a, best[0]);
  link(b, best[1]);
  return true;
}

/** What is left when branches that lead only to free ends are taken away, one after another. */
function branchesInLoops(junctions: ReadonlyMap<number, readonly Arm[]>): Set<Branch> {
  const kept = new Set(
    [...junctions.values()]
      .flat()
      .map(({ branch }) => branch)
      .filter(({ ends }) => !ends.includes(FREE_END)),
  );
  for (const waiting = [...junctions.keys()]; waiting.length > 0;) {
    const left = junctions.get(waiting.pop() as number)?.filter(({ branch }) => kept.has(branch)) ?? [];
    if (left.length !== 1) continue;
    kept.delete(left[0].branch);
    waiting.push(...left[0].branch.ends);
  }
  return kept;
}

function linkStraightest(meeting: readonly Arm[], inLoops: ReadonlySet<Branch>): void {
  // A ring with a tail stays a ring.
  const score = ([a, b]: readonly Arm[]): number =>
    straightness(a, b) +
    (meeting.length === 3 && inLoops.has(a.branch) && inLoops.has(b.branch) ? (a.other === b ? 4 : 2) : 0);
  const pairs = meeting.flatMap((a, i) => meeting.slice(i + 1).map((b) => [a, b])).sort((a, b) => score(b) - score(a));
  pairs.forEach((pair, rank) => {
    if (!pair[0].next && !pair[1].next && (rank === 0 || score(pair) >= LEAST_STRAIGHTNESS)) link(pair[0], pair[1]);
  });
}

function follow(start: Arm, used: Set<Branch>): Strand {
  const pixels: number[] = [];
  const passes: number[] = [];
  for (let arm = start; ;) {
    used.add(arm.branch);
    const { next, junction, via = [] } = arm.other as Arm;
    for (const at of [...arm.pixels, ...via]) if (at !== pixels[pixels.length - 1]) pixels.push(at);
    if (next) passes.push(junction);
    if (!next || next === start) {
      const closed = next === start || junction < FREE_END;
      return { pixels, passes, closed, ends: [start.junction, junction] };
    }
    arm = next;
  }
}
