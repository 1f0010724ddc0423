import { contrastSums } from '../count/predictors.ts';
import type { Uncertainty } from '../estimators/result.ts';
import { sum, sumOf } from '../math/statistics.ts';
import { countsByLine, countsByNode, lengthPerIntersection, type LineCounts } from './line-counts.ts';

/** For the methods paragraph. */
export const INTERVAL_METHOD =
  'The CE and the 95% interval come from differences between neighbouring test lines or frames, with an allowance ' +
  "for the angle of the grid, and Student's t.";

/** Counted into the variance, so that a sample with no corrections is not read as certainty. */
const UNSEEN_CORRECTIONS = 2;
const FEWEST_LINES_HIT = 3;
/** CE² from the angle alone when all curves are straight and parallel, for one family of lines and for two. */
const WORST_ANGLE_EFFECT = { 1: Math.PI ** 2 / 8 - 1, 2: Math.PI ** 2 / 16 + Math.PI / 8 - 1 };

/** The recommended variance. Where there is none, `warnings` says why. */
export function lengthUncertainty(counts: LineCounts): { uncertainty: Uncertainty | null; warnings: string[] } {
  const { families, frame, placements, detectedTotal, corrections } = counts;
  const byHand = detectedTotal === 0;
  const placed = Array.from({ length: placements }, (_, placement) => ({
    lines: [0, 1].map((family) => countsByLine(corrections, placement, family)),
    placement,
  }));
  const linesHit = placed.flatMap(({ lines }) => lines.flat()).filter(Boolean).length;
  if (byHand && linesHit < FEWEST_LINES_HIT) {
    const warning = `There is no interval, because fewer than ${FEWEST_LINES_HIT} test lines met a curve. Use a smaller spacing.`;
    return { uncertainty: null, warnings: [warning] };
  }
  const noises = placed.flatMap(({ lines, placement }) =>
    frame === null ? lines.map(noiseBetweenLines) : [noiseBetweenFrames(countsByNode(corrections, placement))],
  );
  const floor = byHand ? 0 : UNSEEN_CORRECTIONS;
  const noise = floor + sumOf(noises, ({ variance }) => variance);
  // Two directions at right angles do not show the fourth harmonic of the rose, so the worst is assumed.
  const angle = WORST_ANGLE_EFFECT[families] * sumOf(placed, ({ lines }) => sum(lines.flat()) ** 2);
  const spread = floor / 2 + sumOf(noises, (part) => part.spread);
  return {
    uncertainty: {
      variance: lengthPerIntersection(counts) ** 2 * (noise + angle),
      degreesOfFreedom: (noise + angle) ** 2 / spread,
      logScale: byHand,
      atLeast: 0,
    },
    warnings:
      families === 1
        ? ['Parallel lines cannot tell how directional the curves are, so the interval allows for the worst.']
        : [],
  };
}

/** In squared intersections. `spread` is the variance's square over its degrees of freedom. */
interface Noise {
  readonly variance: number;
  readonly spread: number;
}

/** Second differences, scaled to be unbiased for noise that is independent from line to line. */
function noiseBetweenLines(counts: readonly number[]): Noise {
  const at = (i: number): number => counts[i] ?? 0;
  const terms = Array.from({ length: counts.length + 2 }, (_, i) => (at(i) - 2 * at(i - 1) + at(i - 2)) ** 2 / 6);
  return { variance: sum(terms), spread: sumOf(terms, (term) => term ** 2) / 1.5 };
}

function noiseBetweenFrames(table: readonly (readonly number[])[]): Noise {
  const { squares, fourthPowers } = contrastSums(table);
  return { variance: squares / 4, spread: fourthPowers / 16 / 0.8 };
}
