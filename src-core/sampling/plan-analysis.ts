import { z } from 'zod';
import { defineAnalysis } from '../analysis/analysis.ts';
import { InputError } from '../errors.ts';
import { sampleVariance, sum } from '../math/statistics.ts';
import { anticipatedVariances, shapeSchema } from './anticipated.ts';
import { DESIGN_NAMES, planProblem, planSchema, sequence, type Plan } from './designs.ts';
import { exactVariance, orderVariances, skewness } from './exact-variance.ts';
import { planBlocks } from './plan-report.ts';

export const MOST_UNITS = 100_000;
const TOO_MANY_UNITS = 'A list can have at most 100,000 units.';
const CURVE_POINTS = 14;

const numbers = z.array(z.number().min(-1e100).max(1e100));

export const populationSchema = z
  .object({
    labels: z.array(z.string()).min(2, 'The list needs at least two units.').max(MOST_UNITS, TOO_MANY_UNITS),
    /** Known values of every unit, such as a pilot's or a detection's, on which the designs are tried. */
    values: numbers.nullable(),
    /** What the units are ordered by; the values, if null. */
    keys: numbers.nullable(),
  })
  .refine(
    ({ labels, values, keys }) => [values, keys].every((list) => !list || list.length === labels.length),
    'Every unit needs its own value.',
  );
export type Population = z.infer<typeof populationSchema>;

export const planInputsSchema = z.object({ population: populationSchema, plan: planSchema, shape: shapeSchema });
export type PlanInputs = z.infer<typeof planInputsSchema>;

const curvePoint = z.object({ size: z.int(), increasing: z.number(), balanced: z.number(), simpleRandom: z.number() });

export const outlookSchema = z.object({
  exact: z
    .object({
      total: z.number(),
      skewness: z.number().nullable(),
      curve: z.array(curvePoint.extend({ given: z.number() })),
      designs: z.array(z.object({ design: planSchema.shape.design, variance: z.number().nullable() })),
    })
    .nullable(),
  /** The variance of one unit that the anticipated variances assume; null if unknown, and then taken as 1. */
  unitVariance: z.number().nullable(),
  anticipated: z.array(curvePoint),
});
export type Outlook = z.infer<typeof outlookSchema>;

export function orderingKeys({ labels, values, keys }: Population, { order, design }: Plan): number[] {
  const known = keys ?? values;
  if (!known && (order !== 'given' || design === 'murthy'))
    throw new InputError('This order or design needs a number for each unit to order by.');
  return known ?? sequence(labels.length);
}

/** Evenly spaced on a log scale, with the chosen size among them. */
function curveSizes(units: number, chosen: number): number[] {
  const largest = Math.max(2, units / 2);
  const even = sequence(CURVE_POINTS, (i) => 2 * Math.round((largest / 2) ** (i / (CURVE_POINTS - 1))));
  return [...new Set([...even, chosen])].filter((size) => size <= units).sort((a, b) => a - b);
}

export function assessPlan({ population, plan, shape }: PlanInputs): Outlook {
  const units = population.labels.length;
  const problem = planProblem(plan, units);
  if (problem) throw new InputError(problem);
  const keys = orderingKeys(population, plan);
  const values = population.values ?? population.keys;
  const sizes = curveSizes(units, plan.size);
  return {
    exact: values && {
      total: sum(values),
      skewness: skewness(values),
      curve: sizes.map((size) => ({ size, ...orderVariances(values, keys, size) })),
      designs: DESIGN_NAMES.map((design) => ({
        design,
        variance: planProblem({ ...plan, design }, units) ? null : exactVariance(values, keys, { ...plan, design }),
      })),
    },
    unitVariance: (values && sampleVariance(values)) || null,
    anticipated: anticipatedVariances(units, sizes, shape),
  };
}

/** Shown while a plan is being made. Only a drawn sample is stored. */
export const planAnalysis = defineAnalysis({
  name: 'sample-plan',
  version: 1,
  title: 'Sampling plan',
  inputs: planInputsSchema,
  output: outlookSchema,
  run: assessPlan,
  headlines: () => [],
  blocks: planBlocks,
  methods: () => '',
});
