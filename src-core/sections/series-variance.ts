import type { Uncertainty } from '../estimators/result.ts';
import { covariogramSlope } from '../estimators/series.ts';
import { clamp, mean } from '../math/statistics.ts';
import { fitSmoothness, slabFactor, smoothnessFactor } from './smoothness.ts';

export const FEWEST_SECTIONS = 3;

/** Fits from a few sections often come out too smooth, and at q = 1 the variance is a twentieth of that at q = 0. */
const HIGHEST_TRUSTED_SMOOTHNESS = 0.5;

export interface SectionValues {
  /** In order, one for each sampled section. */
  readonly values: readonly number[];
  /** ν: what the counting within the sections adds to the variance of their sum. */
  readonly noise: number;
  /** The share of their spacing that the sections take up; zero for planes. */
  readonly filled: number;
}

/**
 * The variance of the sum if all that a smooth curve does not explain is independent from section to section.
 * Differences of order k remove the curve, and multiply the variance of the rest by (2k choose k).
 */
export function roughness(values: readonly number[], highestOrder: number): number {
  let [differences, gain] = [values, 1];
  for (let order = 1; order <= highestOrder && differences.length > 1; order++) {
    const previous = differences;
    differences = previous.slice(1).map((value, i) => value - previous[i]);
    gain *= (4 * order - 2) / order;
  }
  return (values.length * mean(differences.map((difference) => difference ** 2))) / gain;
}

/** The published predictors of the variance of the sum: α·D(ν) + ν. */
export function publishedVariances({ values, noise, filled }: SectionValues): {
  m0: number;
  m1: number;
  fitted: number | null;
  smoothness: number | null;
  warnings: string[];
} {
  const slope = covariogramSlope(values, noise);
  const variance = (factor: number): number => factor * Math.max(0, slope) + noise;
  const smoothness = filled > 0 ? null : fitSmoothness(values, noise);
  return {
    m0: variance(slabFactor(0, filled)),
    m1: variance(slabFactor(1, filled)),
    fitted: smoothness === null ? null : variance(smoothnessFactor(clamp(smoothness, 0, 1))),
    smoothness,
    warnings:
      slope < 0 ? ['The counting noise exceeds the variation between sections, so that term was set to zero.'] : [],
  };
}

/**
 * The variance of the sum has three parts: the profile's trend, its roughness beyond the counting noise, and the noise.
 * `within` is what the noise adds: less than ν when much of each section is counted.
 * `order` is that of the differences from which the roughness is read.
 */
export function recommendedUncertainty(
  { values, noise, filled }: SectionValues,
  within: number,
  order: number,
): Uncertainty {
  const smoothness = clamp(fitSmoothness(values, noise) ?? 0, 0, HIGHEST_TRUSTED_SMOOTHNESS);
  const factor = (slabFactor(0, filled) * smoothnessFactor(smoothness)) / smoothnessFactor(0);
  const rough = (1 - filled) * Math.max(0, roughness(values, order) - noise);
  const between = factor * Math.max(0, covariogramSlope(values, noise)) + rough;
  const variance = between + within;
  if (filled === 1 || values.length < FEWEST_SECTIONS) return { variance, degreesOfFreedom: null };
  // Neighbouring differences overlap, so the roughness rests on about half as many values as there are sections.
  const roughShare = rough > 0 ? rough / variance : 0;
  return { variance, degreesOfFreedom: values.length - 1 - (roughShare * (values.length - 2)) / 2 };
}
