import { sumOf } from '../../../../src-core/math/statistics.ts';
import { crowdingOf, type Region } from '../../../../src-core/particles/basins.ts';
import { discDiameter, type Field } from '../../../../src-core/particles/field.ts';
import { ellipseArea } from '../../../../src-core/particles/merge-basins.ts';
import { recycling } from '../../../../src-core/particles/recycle.ts';
import { STYLES, type Style } from '../../../../src-core/particles/styles.ts';
import { shrink } from './filters.ts';
import { defaultCriteria, findParticles } from './find.ts';
import { measureSignals, type Subject } from './foreground.ts';

/** The outcome of a detection that assumed some size. */
export interface Trial {
  /** How much edge contrast lies on round outlines of about that size. Zero if nothing was found. */
  readonly score: number;
  /** The typical diameter of what was found. */
  readonly diameter: number;
  /** Its typical height above the background. */
  readonly height: number;
  /** The share of its area that is round and free of neighbours. Pieces of larger particles are neither. */
  readonly tidiness: number;
  readonly style: Style;
}

/** A trial shrinks the image until particles are this many pixels across. */
const TRIAL_DIAMETER = 12;
/** Smaller specks cannot be told from shot noise, so they are detected only when their size is given. */
const SMALLEST_AUTOMATIC_DIAMETER = 3;

/** 1 for a disc, falling to 0 for what is far from any ellipse. */
function roundness(region: Region): number {
  const misfit = ellipseArea(region) / region.area - 1;
  return Math.max(0, 1 - misfit / 0.15) * Math.min(1, (2 * region.radius) / discDiameter(region.area));
}

function weightedMedian<T>(
  items: readonly T[],
  value: (item: T) => number,
  weight: (item: T) => number,
): number | null {
  let below = sumOf(items, weight) / 2;
  const middle = items.toSorted((a, b) => value(a) - value(b)).find((item) => (below -= weight(item)) < 0);
  return middle === undefined ? null : value(middle);
}

export function trySize(signals: readonly Field[], subject: Subject): Trial {
  const { diameter, style } = subject;
  const { sizePrior, noiseShare } = STYLES[style];
  const cell = Math.max(1, Math.floor(diameter / TRIAL_DIAMETER));
  const shrunk = signals.map((signal) => shrink(signal, cell));
  const measured = measureSignals(shrunk, { ...subject, diameter: diameter / cell }, 0);
  const criteria = defaultCriteria({ ...measured, noiseCeiling: noiseShare * measured.noiseCeiling });
  const found = shrunk
    .flatMap((signal) => recycling(() => findParticles(signal, criteria).regions))
    .filter(({ area, rimFall }) => area > 0 && rimFall > 0)
    // Slivers along the border may be what is left of a steep background.
    .filter(({ border, radius }) => border === 0 || radius * cell > diameter / 3)
    .map((region) => {
      const size = discDiameter(region.area) * cell;
      const edge = roundness(region) * region.rimFall * cell * (region.border > 0 ? 0.25 : 1);
      const closeness = Math.exp(-(Math.log2(size / diameter) ** 2) / 2);
      const score = edge * (region.rimFall / region.rim) * closeness * (size / TRIAL_DIAMETER) ** sizePrior;
      return {
        size,
        edge,
        score,
        tidiness: roundness(region) * (1 - crowdingOf(region)) ** 2,
        height: region.intensity / region.area,
      };
    });
  // A few large blobs are more often clumps than the particles that someone wants counted.
  const plenty = found.length / (found.length + 5);
  return {
    style,
    tidiness: sumOf(found, ({ size, tidiness }) => tidiness * size ** 2) / (sumOf(found, ({ size }) => size ** 2) || 1),
    score: plenty * sumOf(found, ({ score }) => score),
    diameter:
      weightedMedian(
        found,
        ({ size }) => size,
        ({ edge, size }) => edge * (style === 'plain' ? 1 : size),
      ) ?? diameter,
    height:
      weightedMedian(
        found,
        ({ height }) => height,
        ({ score }) => score,
      ) ?? 0,
  };
}

/** Tries sizes an octave apart, and measures the particles again at the size that the best trial found. */
export function searchSize(signals: readonly Field[], subject: Omit<Subject, 'diameter'>): Trial {
  const side = Math.min(signals[0].width, signals[0].height);
  let best = trySize(signals, { ...subject, diameter: TRIAL_DIAMETER });
  for (let diameter = 2 * TRIAL_DIAMETER; diameter <= side / 2; diameter *= 2) {
    const trial = trySize(signals, { ...subject, diameter });
    if (trial.score > best.score) best = trial;
  }
  if (best.score === 0) return best;
  const again = trySize(signals, { ...subject, diameter: best.diameter });
  return { ...again, score: again.score > 0 && again.diameter >= SMALLEST_AUTOMATIC_DIAMETER ? best.score : 0 };
}
