import tCdf from '@stdlib/stats-base-dists-t-cdf';
import { z } from 'zod';
import { InputError } from '../errors.ts';
import { createResult, resultSchema, type Result } from '../estimators/result.ts';
import { mean, sampleVariance, sumOf } from '../math/statistics.ts';
import { nameSchema } from '../project/kind.ts';

const specimenValueSchema = z.object({
  name: nameSchema,
  group: nameSchema,
  value: z.number().min(-1e100).max(1e100),
  /** The coefficient of error of the value, as a fraction; null if unknown. */
  ce: z.number().nonnegative().max(1e6).nullable(),
});
export type SpecimenValue = z.infer<typeof specimenValueSchema>;

export const groupInputsSchema = z.object({
  quantity: z.string().trim().min(1, 'Name the quantity.'),
  unit: z.string().trim().max(40),
  /** As on a result: the values are from 0 to 1, and are shown as percentages. */
  isFraction: z.literal(true).optional(),
  specimens: z.array(specimenValueSchema).min(1, 'No specimen has both a group and a value.'),
  /** The group from which the others' differences are taken. */
  reference: z.string(),
  /** The specimens that were left out, each as a sentence. */
  leftOut: z.array(z.string()),
  /** What the values of the other specimens lack, each as a sentence. */
  omissions: z.array(z.string()).optional(),
});
export type GroupInputs = z.infer<typeof groupInputsSchema>;

const groupSchema = z.object({
  name: z.string(),
  count: z.int(),
  mean: resultSchema,
  sd: z.number().nullable(),
  cvSquared: z.number().nullable(),
  meanCeSquared: z.number().nullable(),
  /** Mean CE² over CV². By chance it can pass 1. */
  countingShare: z.number().nullable(),
});
export type Group = z.infer<typeof groupSchema>;

const differenceSchema = z.object({ group: z.string(), difference: resultSchema, pValue: z.number().nullable() });
type Difference = z.infer<typeof differenceSchema>;

export const comparisonSchema = z.object({ groups: z.array(groupSchema), differences: z.array(differenceSchema) });
export type Comparison = z.infer<typeof comparisonSchema>;

/** The specimen is the unit: the spread between specimens already holds their counting error. */
export function compareGroups({ specimens, reference, unit }: GroupInputs): Comparison {
  const groups = [...Map.groupBy(specimens, ({ group }) => group)].map(([name, own]) => summarise(name, own, unit));
  const base = groups.find(({ name }) => name === reference);
  if (!base) throw new InputError(`No specimen with a value is in the reference group "${reference}".`);
  const others = groups.filter((group) => group !== base);
  return { groups: [base, ...others], differences: others.map((group) => welchDifference(group, base, unit)) };
}

function summarise(name: string, specimens: readonly SpecimenValue[], unit: string): Group {
  const values = specimens.map(({ value }) => value);
  const [count, centre] = [values.length, mean(values)];
  const varies = values.some((value) => value !== values[0]);
  const variance = varies ? sampleVariance(values) : 0;
  const cause = count === 1 ? 'has only one specimen' : 'has the same value in every specimen';
  const ces = specimens.flatMap(({ ce }) => ce ?? []);
  const cvSquared = varies && centre > 0 ? variance / centre ** 2 : null;
  const meanCeSquared = ces.length === count ? mean(ces.map((ce) => ce ** 2)) : null;
  return {
    name,
    count,
    mean: varies
      ? createResult(centre, unit, { variance: variance / count, degreesOfFreedom: count - 1 })
      : createResult(centre, unit, null, { warnings: [`The group "${name}" ${cause}, so its mean has no interval.`] }),
    sd: count > 1 ? Math.sqrt(variance) : null,
    cvSquared,
    meanCeSquared,
    countingShare: cvSquared && meanCeSquared !== null ? meanCeSquared / cvSquared : null,
  };
}

/** Welch (1947): the two groups need not be equally variable. */
function welchDifference(group: Group, base: Group, unit: string): Difference {
  const estimate = group.mean.estimate - base.mean.estimate;
  const partOf = ({ mean: { variance } }: Group): number => variance ?? 0;
  const variance = partOf(group) + partOf(base);
  if (group.count < 2 || base.count < 2 || variance === 0)
    return { group: group.name, difference: createResult(estimate, unit, null), pValue: null };
  const degreesOfFreedom = 1 / sumOf([group, base], (one) => (partOf(one) / variance) ** 2 / (one.count - 1));
  // A difference can lie near zero, where a CE says nothing.
  const difference: Result = { ...createResult(estimate, unit, { variance, degreesOfFreedom }), ce: null };
  return {
    group: group.name,
    difference,
    pValue: 2 * tCdf(-Math.abs(estimate) / Math.sqrt(variance), degreesOfFreedom),
  };
}
