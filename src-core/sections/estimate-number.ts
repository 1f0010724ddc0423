import { z } from 'zod';
import { InputError } from '../errors.ts';
import { MOST_UNSEEN } from '../estimators/constants.ts';
import { createResult, resultSchema, scaleResult, type Result } from '../estimators/result.ts';
import { mean, sum, sumOf } from '../math/statistics.ts';
import { formatCount, formatNumber } from '../units/format.ts';
import { unitToPower } from '../units/scale.ts';
import { fillGaps } from './gaps.ts';
import { originSchema } from './origin.ts';
import { FEWEST_SECTIONS, publishedVariances, recommendedUncertainty } from './series-variance.ts';

export const fractionSchema = (name: string): z.ZodNumber => {
  const rule = `The ${name} fraction must be greater than 0 and at most 1.`;
  return z.number(rule).positive(rule).max(1, rule);
};

export const numberInputsSchema = z.object({
  subject: z.string(),
  unit: z.string(),
  sectionFraction: fractionSchema('section'),
  areaFraction: fractionSchema('area'),
  /** The height fraction, or what it is worked out from. */
  height: z.union([
    fractionSchema('height'),
    z.object({
      disector: z.number().positive(),
      weighted: z.boolean(),
      sites: z.array(z.object({ thickness: z.number().positive(), count: z.number() })).min(1),
    }),
  ]),
  classes: z.array(z.string()),
  /** A count for each class, or null for a missing section. `cut` of them touch the edge of the region. */
  sections: z.array(z.object({ name: z.string(), counts: z.array(z.int()).nullable(), cut: z.int() })),
  /** Of the space that was sampled, where that is known without error. */
  referenceVolume: z.number().positive().nullable(),
  origin: originSchema,
});
export type NumberInputs = z.infer<typeof numberInputsSchema>;

export const numberOutputSchema = z.object({
  total: resultSchema,
  density: resultSchema.nullable(),
  /** Empty when there is only one marker class. */
  classes: z.array(z.object({ name: z.string(), total: resultSchema })),
  counts: z.array(z.number()),
  heightFraction: z.number(),
  thickness: z.object({ mean: z.number(), weighted: z.number().nullable() }).nullable(),
});
export type NumberOutput = z.infer<typeof numberOutputSchema>;

type Section = NumberInputs['sections'][number];

/** Low, because counts are rough, and few sections give too few differences of a higher order. */
const ROUGHNESS_ORDER = 2;

function heightOf({ height }: NumberInputs): Pick<NumberOutput, 'heightFraction' | 'thickness'> {
  if (typeof height === 'number') return { heightFraction: height, thickness: null };
  const counted = sumOf(height.sites, ({ count }) => count);
  const thickness = {
    mean: mean(height.sites.map((site) => site.thickness)),
    weighted: counted > 0 ? sumOf(height.sites, (site) => site.thickness * site.count) / counted : null,
  };
  const used = (height.weighted ? thickness.weighted : null) ?? thickness.mean;
  if (height.disector > used * (1 + 1e-12)) {
    throw new InputError(
      `The disector, ${formatNumber(height.disector)} high, does not fit in sections ${formatNumber(used)} thick.`,
    );
  }
  return { heightFraction: Math.min(1, height.disector / used), thickness };
}

function fractionate(
  inputs: NumberInputs,
  heightFraction: number,
  countOf: (counts: number[], section: Section) => number,
): { result: Result; counts: number[] } {
  const { sections, sectionFraction, areaFraction, origin } = inputs;
  const fraction = sectionFraction * areaFraction * heightFraction;
  const gaps = fillGaps(
    sections.map((section) => section.counts && countOf(section.counts, section)),
    sections.map(({ name }) => name),
  );
  const [counts, counted] = [gaps.values, sum(gaps.values)];
  const warnings = [...origin.warnings, ...gaps.warnings];
  const predictors: Result['predictors'] = { m0: null, m1: null, poisson: counted || null };
  const enough = counts.length >= FEWEST_SECTIONS;
  if (counted === 0) {
    warnings.push('No particle was counted, so the interval only says how many could have been missed.');
  } else if (enough) {
    const { m0, m1, warnings: clamped } = publishedVariances({ values: counts, noise: counted, filled: 0 });
    Object.assign(predictors, { m0, m1 });
    warnings.push(...clamped);
  } else {
    const lacking = sectionFraction < 1 ? 'an interval' : 'the m0 and m1 predictors';
    warnings.push(
      `Too few sections for ${lacking}: the sample has ${formatCount(counts.length, 'section')}, and ${FEWEST_SECTIONS} are needed.`,
    );
  }

  // Counts are Poisson only when little is sampled: a full count has no error.
  const noise = (1 - fraction) * Math.max(1, counted) + gaps.variance;
  const uncertainty =
    enough || sectionFraction === 1 || counted === 0
      ? {
          ...recommendedUncertainty(
            { values: counts, noise: counted, filled: sectionFraction },
            noise,
            ROUGHNESS_ORDER,
          ),
          logScale: true,
          atLeast: counted * fraction,
        }
      : null;
  const result = createResult(counted, '', uncertainty, { predictors, warnings });
  if (counted === 0) result.ci95 = [0, (1 - fraction) * MOST_UNSEEN];
  return { result: scaleResult(result, 1 / fraction, ''), counts };
}

/** The fractionator: N = ΣQ over the product of the three sampling fractions. */
export function estimateNumber(inputs: NumberInputs): NumberOutput {
  const { classes, referenceVolume, unit } = inputs;
  const height = heightOf(inputs);
  const estimate = (countOf: Parameters<typeof fractionate>[2]): Result =>
    fractionate(inputs, height.heightFraction, countOf).result;
  const { result: total, counts } = fractionate(inputs, height.heightFraction, sum);
  // A particle cut by the edge belongs to the region half of the time, so for a density it counts as one half.
  const edgeCorrected = estimate((byClass, { cut }) => sum(byClass) - cut / 2);
  return {
    total,
    density: referenceVolume === null ? null : scaleResult(edgeCorrected, 1 / referenceVolume, unitToPower(unit, -3)),
    classes: classes.length > 1 ? classes.map((name, i) => ({ name, total: estimate((byClass) => byClass[i]) })) : [],
    counts,
    ...height,
  };
}
