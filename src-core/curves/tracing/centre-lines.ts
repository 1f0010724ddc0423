import type { Point } from '../../geometry/box.ts';
import type { Field } from '../../particles/field.ts';
import { bridgeGaps, pixelCentre, prune } from './mend.ts';
import { centreOnCrest, fillSteps, isUnbroken, reachTrueEnd, smoothLine, type Relief } from './refine.ts';
import { FREE_END, skeletonOf, type Branch } from './skeleton.ts';
import { strandsOf, type Strand } from './strands.ts';

/** Lengths in pixels. */
export interface Tidying {
  readonly shortestBranch: number;
  readonly longestGap: number;
}

/** What a ridge filter knows beyond its mask. */
export interface RidgeEvidence extends Relief, Tidying {
  /** Whether the ridge at a pixel is too strong to be noise. */
  isSure(at: number): boolean;
}

/** A faint branch is believed once it is this many times the shortest branch. */
const FAINT_BRANCH = 3;

/** The centre lines of a ridge mask, as polylines. A branch ends exactly on a vertex of the line that it joins. */
export function traceRidges(mask: Field<Uint8Array>, evidence: RidgeEvidence): number[][] {
  const { sigma, shortestBranch, longestGap } = evidence;
  const skeleton = skeletonOf(mask);
  const isFaint = ({ pixels }: Branch): boolean => pixels.filter(evidence.isSure).length < pixels.length / 4;
  const pieces = prune(skeleton, (branch) => branch.pixels.length < (isFaint(branch) ? 4 : 2.5) * sigma);
  if (longestGap > 0)
    bridgeGaps(skeleton, pieces, {
      heading: 3 * sigma + 1,
      endToEnd: longestGap,
      endToSide: Math.min(longestGap, 6 * sigma),
      isUnbroken: (from, to) => isUnbroken(from, to, evidence),
    });
  const branches = prune(
    skeleton,
    (branch) => branch.pixels.length < (isFaint(branch) ? FAINT_BRANCH : 1) * shortestBranch,
  );
  const strands = strandsOf(branches, mask.width, sigma);
  const lines = strands.map((strand) => {
    const { closed, ends } = strand;
    const rough = smoothLine(pointsOf(strand, mask.width), closed, 1.5);
    let line = smoothLine(centreOnCrest(rough, closed, evidence), closed, Math.max(2, 1.5 * sigma));
    if (!closed && ends[1] === FREE_END) line = reachTrueEnd(line, evidence);
    if (!closed && ends[0] === FREE_END) line = reachTrueEnd(line.reverse(), evidence).reverse();
    return line;
  });
  return joinAtForks(strands, lines, mask.width);
}

/** The centre lines of a mask that someone has painted. Only the stubs that a ragged outline leaves are dropped. */
export function traceMask(mask: Field<Uint8Array>): number[][] {
  const strands = strandsOf(
    prune(skeletonOf(mask), ({ pixels, ends }) => pixels.length < 6 && Math.max(...ends) >= 0),
    mask.width,
    1,
  );
  const lines = strands.map((strand) => smoothLine(pointsOf(strand, mask.width), strand.closed, 2.5));
  return joinAtForks(strands, lines, mask.width);
}

function pointsOf({ pixels, closed }: Strand, width: number): Point[] {
  const round = closed && pixels[0] !== pixels[pixels.length - 1] ? [...pixels, pixels[0]] : pixels;
  return fillSteps(round.map((at) => pixelCentre(at, width))).slice(closed ? 1 : 0);
}

function joinAtForks(strands: readonly Strand[], lines: readonly Point[][], width: number): number[][] {
  const passing = new Map(strands.flatMap(({ passes }, i) => passes.map((junction) => [junction, lines[i]] as const)));
  return strands.map(({ closed, ends }, i) => {
    const [first, last] = ends.map((junction): Point[] => {
      const through = closed ? undefined : passing.get(junction);
      if (!through) return [];
      const fork = pixelCentre(junction, width);
      const distance = ({ x, y }: Point): number => (x - fork.x) ** 2 + (y - fork.y) ** 2;
      return [through.reduce((nearest, point) => (distance(point) < distance(nearest) ? point : nearest))];
    });
    const own = lines[i].slice(first.length, lines[i].length - last.length);
    return [...first, ...own, ...last, ...(closed ? [own[0]] : [])].flatMap(({ x, y }) => [x, y]);
  });
}
