import { z } from 'zod';
import { contrastSums } from '../count/predictors.ts';
import { UNSEEN_CORRECTIONS, VARIANCE_PER_BOUNDARY } from '../estimators/constants.ts';
import { createResult, resultSchema, scaleResult, type Result } from '../estimators/result.ts';
import { sum, sumOf } from '../math/statistics.ts';
import { formatCount } from '../units/format.ts';
import { unitToPower } from '../units/scale.ts';
import { fillGaps } from './gaps.ts';
import { originSchema } from './origin.ts';
import { FEWEST_SECTIONS, publishedVariances, recommendedUncertainty } from './series-variance.ts';

export const thicknessSchema = z.object({
  value: z.number().positive('The section thickness must be greater than zero.'),
  /** A projection shows the widest outline in the section; a slab, as in MRI, the mean through its depth. */
  seenAs: z.enum(['projection', 'slab']),
});

export const volumeInputsSchema = z.object({
  subject: z.string(),
  unit: z.string(),
  spacing: z.number().positive('The spacing of the sections must be greater than zero.'),
  thickness: thicknessSchema.nullable(),
  /** Null when areas were measured. Without a shape factor, the noise is read from each section's `corrections`. */
  grid: z.object({ areaPerPoint: z.number().positive(), shapeFactor: z.number().positive().nullable() }).nullable(),
  sections: z.array(
    z.object({
      name: z.string(),
      /** The area, or with a grid the points that hit. Null for a missing section. */
      value: z.number().nullable(),
      /** The detected area less that of its hits, which turns the point count into the difference estimator. */
      adjustment: z.number().optional(),
      /** Reviewed minus detected for each point of the lattice, row by row. */
      corrections: z.array(z.array(z.int())).optional(),
    }),
  ),
  origin: originSchema,
});
export type VolumeInputs = z.infer<typeof volumeInputsSchema>;

export const volumeOutputSchema = z.object({
  volume: resultSchema,
  /** Less the thickness times the largest area. */
  corrected: resultSchema.nullable(),
  areas: z.array(z.number()),
  /** The fitted q, before it is held to 0…1. */
  smoothness: z.number().nullable(),
  /** The part of the variance that comes from counting points. */
  noise: z.number(),
});
export type VolumeOutput = z.infer<typeof volumeOutputSchema>;

/** High, because the curve of an area profile is large beside its roughness. */
const ROUGHNESS_ORDER = 4;

/** ν, in squared areas. */
function pointNoise({ grid, sections }: VolumeInputs): number {
  if (!grid) return 0;
  const hits = sections.flatMap(({ value }) => (value ? [value] : []));
  const inPoints =
    grid.shapeFactor === null
      ? UNSEEN_CORRECTIONS + sumOf(sections, ({ corrections = [] }) => contrastSums(corrections).squares / 4)
      : VARIANCE_PER_BOUNDARY * grid.shapeFactor * Math.sqrt(hits.length * sum(hits));
  return grid.areaPerPoint ** 2 * inPoints;
}

/** Empty sections before and after the structure say nothing of its smoothness. */
function trimZeros(areas: readonly number[]): number[] {
  return areas.slice(areas.findIndex(Boolean), areas.findLastIndex(Boolean) + 1);
}

/** Cavalieri's estimator V = T·ΣA. It is unbiased when the first section lies uniformly within the spacing. */
export function estimateVolume(inputs: VolumeInputs): VolumeOutput {
  const { spacing, thickness, grid, sections, origin } = inputs;
  const gaps = fillGaps(
    sections.map(({ value, adjustment = 0 }) =>
      value === null ? null : value * (grid?.areaPerPoint ?? 1) + adjustment,
    ),
    sections.map(({ name }) => name),
  );
  const areas = gaps.values;
  const filled = thickness?.seenAs === 'slab' ? thickness.value / spacing : 0;
  const series = { values: trimZeros(areas), noise: pointNoise(inputs), filled };
  const warnings = [...origin.warnings, ...gaps.warnings];
  if (sum(areas) < 0) warnings.push('The estimate is negative: the detection is too poor for so sparse a grid.');

  let [total, smoothness]: [Result, number | null] = [withoutInterval(areas, series.values.length, warnings), null];
  if (series.values.length >= FEWEST_SECTIONS) {
    const { m0, m1, fitted, ...fit } = publishedVariances(series);
    const uncertainty = {
      ...recommendedUncertainty(series, series.noise + gaps.variance, ROUGHNESS_ORDER),
      atLeast: 0,
    };
    total = createResult(sum(areas), '', uncertainty, {
      predictors: { m0, m1, fitted },
      warnings: [...warnings, ...fit.warnings, ...(fitted === null ? [whyNotFitted(filled)] : [])],
    });
    smoothness = fit.smoothness;
  }
  const volume = scaleResult(total, spacing, unitToPower(inputs.unit, 3));
  const largest = areas.reduce((most, area) => Math.max(most, area), 0);
  const corrected = thickness?.seenAs === 'projection' ? subtract(volume, thickness.value * largest) : null;
  return { volume, corrected, areas, smoothness, noise: spacing ** 2 * series.noise };
}

function withoutInterval(areas: readonly number[], met: number, warnings: readonly string[]): Result {
  const tooFew = `Too few sections for an interval: the structure is on ${formatCount(met, 'section')}, and ${FEWEST_SECTIONS} are needed.`;
  return createResult(sum(areas), '', null, {
    predictors: { m0: null, m1: null, fitted: null },
    warnings: [...warnings, tooFew],
  });
}

function whyNotFitted(filled: number): string {
  return filled > 0
    ? 'The fitted predictor is not available for slabs.'
    : 'The fitted predictor is not available: it needs five sections whose areas vary by more than the counting noise.';
}

function subtract(
  { estimate, unit, variance, degreesOfFreedom, predictors, warnings }: Result,
  amount: number,
): Result {
  const uncertainty = variance === null ? null : { variance, degreesOfFreedom, atLeast: 0 };
  return createResult(estimate - amount, unit, uncertainty, { predictors, warnings });
}
