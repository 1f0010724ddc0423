import { contrastSums } from '../count/predictors.ts';
import { UNSEEN_CORRECTIONS } from '../estimators/constants.ts';
import type { CountedEstimate } from '../estimators/counted-result.ts';
import { addParts, scalePart, secondDifferences, type VariancePart } from '../estimators/variance-parts.ts';
import { clamp, mean, sum, sumOf } from '../math/statistics.ts';
import { meanCovariance } from '../placement/overlap.ts';
import type { Pose } from '../placement/placements.ts';
import { kernel } from '../placement/point-set.ts';
import { countsByLine, countsByNode, lengthPerIntersection, type LineCounts } from './line-counts.ts';

type Poses = readonly (Pose | null)[];

/** For the methods paragraph. */
export const INTERVAL_METHOD =
  'The CE and the 95% interval come from differences between neighbouring test lines or frames, with an allowance ' +
  "for the angle of the grid, and Student's t.";

const FEWEST_LINES_HIT = 3;
const HARMONICS = 16;
/**
 * The share of the worst angle effect that is allowed for unseen, by the number of families. For two, the margin then
 * reaches the 11% by which a square grid can be too high; for one, it serves curves up to twice as dense in one direction.
 */
const UNSEEN_DIRECTION = { 1: 1 / 6, 2: 0.3 };
const ONE_DIRECTION =
  'Lines of one direction cannot tell how directional the curves are. The interval holds only if the curves cross at ' +
  'most twice as many lines one way as another: otherwise use a square grid, or three placements.';

/** The estimate with its recommended variance, as docs/design.md derives it. Where there is none, `warnings` says why. */
export function lengthError(counts: LineCounts): { counted: CountedEstimate | null; warnings: string[] } {
  const { families, frame, placements, detectedTotal, corrections } = counts;
  const poses = counts.poses ?? new Array<null>(placements).fill(null);
  const byHand = detectedTotal === 0;
  const lines = poses.map((_, placement) => [0, 1].map((family) => countsByLine(corrections, placement, family)));
  if (byHand && lines.flat(2).filter(Boolean).length < FEWEST_LINES_HIT) {
    const warning = `There is no interval, because fewer than ${FEWEST_LINES_HIT} test lines met a curve. Use a smaller spacing.`;
    return { counted: null, warnings: [warning] };
  }
  const net = sumOf(corrections, ({ count }) => count);
  const gross = sumOf(corrections, ({ count }) => Math.abs(count));
  const unseen = byHand ? 0 : UNSEEN_CORRECTIONS;
  const tables = poses.map((_, placement) => countsByNode(corrections, placement));
  const offsets =
    frame === null
      ? addParts([0, 1].slice(0, families).map((family) => betweenLines(counts, poses, family, lines, tables)))
      : betweenFrames(poses, tables);
  // Curves that were added and curves that were removed may each have a direction of their own.
  const angle = (worstAngleEffect(families, poses) * directionality(families, lines) * (net ** 2 + gross ** 2)) / 2;
  const error = addParts([offsets, { variance: unseen, spread: unseen / 3 }, { variance: angle, spread: 0 }]);
  const length = lengthPerIntersection(counts);
  const oneDirection = families === 1 && poses.every((pose) => pose?.angle === poses[0]?.angle);
  return {
    counted: {
      detectedTotal,
      net: length * net,
      gross: length * (gross + unseen),
      error: scalePart(error, length ** 2),
      atLeast: 0,
    },
    warnings: oneDirection ? [ONE_DIRECTION] : [],
  };
}

/**
 * The error from the offset of one family. Second differences measure it in full where the counts scatter independently
 * from line to line, and four times over where they change in steps, as along continuous curves or at the edge of a mass.
 */
function betweenLines(
  { corrections }: LineCounts,
  poses: Poses,
  family: number,
  lines: readonly number[][][],
  tables: readonly number[][][],
): VariancePart {
  const scatter = addParts(lines.map((placed) => secondDifferences(placed[family])));
  if (scatter.variance === 0) return scatter;
  const events = sumOf(corrections, (entry) => (entry.family === family ? Math.abs(entry.count) : 0));
  const local = sumOf(tables, (table) => contrastSums(table).squares) / 4;
  const gross = sumOf(corrections, ({ count }) => Math.abs(count));
  // Less scatter than in a Poisson count means long curves; more than from node to node means a trend.
  const independent =
    scatter.variance < events
      ? Math.max(scatter.variance / events, 1 / 2)
      : clamp(Math.max(events, (local * events) / gross) / scatter.variance, 1 / 4, 1);
  const alike = meanCovariance(poses, (across, down) => kernel(family === 0 ? across : down) / kernel(0));
  return scalePart(scatter, independent * Math.max(1, poses.length * alike));
}

function betweenFrames(poses: Poses, tables: readonly number[][][]): VariancePart {
  const scatter = tables
    .map(contrastSums)
    .map(({ squares, fourthPowers }) => ({ variance: squares / 4, spread: fourthPowers / 16 / 0.8 }));
  // Placements that share an angle and one offset lay their frames on the same lines.
  const alike = meanCovariance(poses, (across, down) => Number(across === 0 || down === 0));
  return scalePart(addParts(scatter), poses.length * alike);
}

/**
 * CE² from the angles alone when all curves are straight and parallel, by the Fourier series of |cos|. For one placement
 * it is π²/8 − 1 with one family, and π²/16 + π/8 − 1 with two; evenly spread angles cancel the first harmonics.
 */
function worstAngleEffect(families: number, poses: Poses): number {
  const angles = poses.flatMap((pose) => (pose ? [pose.angle] : []));
  let total = 0;
  for (let harmonic = 1; harmonic <= HARMONICS; harmonic++) {
    const order = 2 * families * harmonic;
    const cosines = sumOf(angles, (angle) => Math.cos(order * angle));
    const sines = sumOf(angles, (angle) => Math.sin(order * angle));
    total += (2 * (cosines ** 2 + sines ** 2 + poses.length - angles.length)) / (order ** 2 - 1) ** 2;
  }
  return total / poses.length ** 2;
}

/** The CE² that the interval allows for the angle, at the least, when the placements' angles are evenly spread. */
export function angleAllowance(families: 1 | 2, placements: number): number {
  const poses = Array.from({ length: placements }, (_, i) => ({ x: 0, y: 0, angle: (Math.PI * i) / placements }));
  return UNSEEN_DIRECTION[families] * worstAngleEffect(families, poses);
}

/** The share of the worst angle effect to allow for. Two families show one direction by their imbalance, but not two at right angles. */
function directionality(families: 1 | 2, lines: readonly number[][][]): number {
  const imbalance = ([first, second]: readonly number[][]): number =>
    (sum(first) - sum(second)) / (sumOf([...first, ...second], Math.abs) || 1);
  return UNSEEN_DIRECTION[families] + (families === 2 ? mean(lines.map((placed) => imbalance(placed) ** 2)) : 0);
}
