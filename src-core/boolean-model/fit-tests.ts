import { z } from 'zod';
import { sum, sumOf } from '../math/statistics.ts';
import type { Random } from '../random/generator.ts';
import { typicalRadius } from './descriptors.ts';
import { byContact, byDilations, expectedHazard } from './estimators.ts';
import { meanShapeRatio } from './fitted-model.ts';
import { modelCovering } from './model.ts';
import { lagDistances, observe, simulatePores, type Frame, type Observation } from './observation.ts';
import { BELOW_ZERO, EITHER_WAY, largestDepartures, rankPValue } from './rank-test.ts';

/** An observation without its pixels, which are too large to keep for every simulation. */
export type Summary = Omit<Observation, 'pores'>;

export const LEVEL = 0.05;

const checkSchema = z.enum(['contact', 'linear', 'overlap']);
export type Check = z.infer<typeof checkSchema>;

export const goodnessSchema = z.object({
  pValue: z.number(),
  /** The curve that departs most. */
  worst: checkSchema,
  /** Whether the covariance is also that of the simulated grains. */
  grainPValue: z.number(),
});
export type Goodness = z.infer<typeof goodnessSchema>;

function contactResiduals(summary: Summary): number[] {
  const fitted = byContact(summary);
  return summary.octagons.map((point) => point.hazard - expectedHazard(point, fitted));
}

function linearResiduals({ segments }: Summary): number[] {
  const slope = sumOf(segments, ({ hazard }) => hazard) / sumOf(segments, ({ radius }) => radius);
  return segments.map(({ hazard, radius }) => hazard - slope * radius);
}

/** The contact curves are tested both ways, so unweighted they would use up most of the test's level. */
const CONTACT_WEIGHT = 0.7;

function smoothed(curve: readonly number[]): number[] {
  return curve.slice(2).map((value, i) => (curve[i] + curve[i + 1] + value) / 3);
}

/**
 * Tests what holds for any convex grains: −ln(1 − H) is quadratic for octagons and linear for segments, and the
 * covariogram is never negative. Each realisation is compared with its own fit, so that fitting favours none.
 * The contact curves of discs that cannot overlap are nearly Boolean; it is their covariogram that gives them away.
 */
export function testFit(observed: Summary, simulated: readonly Summary[]): Goodness {
  const all = [observed, ...simulated];
  const overlaps = all.map(({ overlap, load }) => overlap.map((value) => value / load));
  const scores: Record<Check, number[]> = {
    contact: largestDepartures(all.map(contactResiduals), EITHER_WAY).map((score) => CONTACT_WEIGHT * score),
    linear: largestDepartures(all.map(linearResiduals), EITHER_WAY).map((score) => CONTACT_WEIGHT * score),
    overlap: largestDepartures(overlaps.map(smoothed), BELOW_ZERO),
  };
  return {
    pValue: rankPValue(all.map((_, i) => Math.max(...checkSchema.options.map((check) => scores[check][i])))),
    worst: checkSchema.options.reduce((worst, check) => (scores[check][0] > scores[worst][0] ? check : worst)),
    grainPValue: rankPValue(largestDepartures(overlaps, EITHER_WAY)),
  };
}

export const fixedRadiusSchema = z.object({
  pValue: z.number(),
  simulations: z.int(),
  radius: z.number(),
  /** It is 1/4 for equal discs. */
  commonShare: z.number(),
  /** s²/4πa, which is 1 for equal discs. */
  shapeRatio: z.number(),
});
export type FixedRadiusTest = z.infer<typeof fixedRadiusSchema>;

const RINGS = 50;

/** The share of a grain that it has in common with a copy placed uniformly within two radii (Ayala 1988, §4.4, k = 1). */
export function commonShare(summary: Summary, lags: readonly number[]): number {
  const [distances, overlaps] = [
    [0, ...lags],
    [summary.load, ...summary.overlap],
  ];
  const terms = Array.from({ length: RINGS }, (_, ring) => {
    const place = (ring + 0.5) / RINGS;
    const distance = 2 * typicalRadius(summary) * place;
    const after = distances.findIndex((lag) => lag >= distance);
    if (after < 0) return 0;
    const part = (distance - distances[after - 1]) / (distances[after] - distances[after - 1]);
    return 2 * place * (overlaps[after - 1] + part * (overlaps[after] - overlaps[after - 1]));
  });
  return sum(terms) / RINGS / summary.load;
}

/** Are the grains discs of one radius? The common share and the shape ratio are ranked among simulations of such. */
export function testFixedRadius(
  frame: Frame,
  observed: Summary,
  { simulations, random, report }: { simulations: number; random: Random; report: (done: number) => void },
): FixedRadiusTest {
  const radius = typicalRadius(observed);
  const grain = { shape: 'disc', aspect: 1, angle: null, radii: 'fixed', meanRadius: radius, variation: 0 } as const;
  const model = modelCovering(1 - observed.porosity, grain);
  const statistics = (summary: Summary): number[] => [
    commonShare(summary, lagDistances(frame)),
    meanShapeRatio(summary, byDilations(summary, frame.plan.small)),
  ];
  const all = [statistics(observed)];
  for (let done = 0; done < simulations; done++) {
    report(done);
    all.push(statistics(observe(frame, simulatePores(frame, model, random))));
  }
  const pValue = rankPValue(largestDepartures(all, EITHER_WAY));
  return { pValue, simulations, radius, commonShare: all[0][0], shapeRatio: all[0][1] };
}
