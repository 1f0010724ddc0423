import { z } from 'zod';
import { defineAnalysis } from '../analysis/analysis.ts';
import { asFraction, createResult, criticalValue, resultSchema } from '../estimators/result.ts';
import { mean, sampleVariance } from '../math/statistics.ts';
import { formatCount, formatNumber, formatPercent } from '../units/format.ts';

const summarySchema = z.object({
  fields: z.int(),
  mean: z.number(),
  standardDeviation: z.number(),
  /** t·s/√n. */
  halfWidth95: z.number(),
  /** The half-width over the mean; null when the mean is zero. */
  relativeAccuracy: z.number().nullable(),
});
export type FieldSummary = z.infer<typeof summarySchema>;

/** The figures of ASTM E562 for the fractions of two or more fields. */
export function summariseFields(fractions: readonly number[]): FieldSummary {
  const [fields, centre] = [fractions.length, mean(fractions)];
  const standardDeviation = new Set(fractions).size > 1 ? Math.sqrt(sampleVariance(fractions)) : 0;
  const halfWidth95 = (criticalValue(fields - 1) * standardDeviation) / Math.sqrt(fields);
  const relativeAccuracy = centre > 0 ? halfWidth95 / centre : null;
  return { fields, mean: centre, standardDeviation, halfWidth95, relativeAccuracy };
}

export function describeFields(summary: FieldSummary): string {
  const { fields, standardDeviation, halfWidth95, relativeAccuracy } = summary;
  const accuracy = relativeAccuracy === null ? '' : `, relative accuracy ${formatPercent(relativeAccuracy)}`;
  return (
    `${formatPercent(summary.mean, 3)} ± ${formatPercent(halfWidth95)} in ${formatCount(fields, 'field')}; ` +
    `s = ${formatPercent(standardDeviation)}${accuracy}`
  );
}

const RELATIVE_ACCURACY_AIMED_AT = 0.1;

export const fieldFractionsAnalysis = defineAnalysis({
  name: 'field-fractions',
  version: 1,
  title: 'Area fraction over fields',
  inputs: z.object({
    /** Whether the fields are reviewed images, or values that were entered. */
    source: z.enum(['images', 'entered']),
    fractions: z.array(z.number()).min(2, 'At least two fields are needed for a spread between fields.'),
  }),
  output: summarySchema.extend({ fraction: resultSchema }),

  run({ fractions }) {
    const summary = summariseFields(fractions);
    const { fields, standardDeviation } = summary;
    const variance = standardDeviation ** 2 / fields;
    const fraction =
      variance > 0
        ? createResult(summary.mean, '', { variance, degreesOfFreedom: fields - 1 })
        : createResult(summary.mean, '', null, {
            warnings: ['Every field has the same value, so there is no interval.'],
          });
    return { ...summary, fraction: asFraction(fraction) };
  },

  headlines: (_, { fraction }) => [{ quantity: 'Area fraction', result: fraction }],
  blocks({ fractions }, { fields, standardDeviation, halfWidth95, relativeAccuracy, mean: centre }) {
    const points = (value: number): string => `${formatNumber(100 * value)} percentage points`;
    const needed = Math.ceil(((2 * standardDeviation) / (RELATIVE_ACCURACY_AIMED_AT * centre)) ** 2);
    const facts: [string, string][] = [
      ['Fields, n', formatNumber(fields)],
      ['Mean', formatPercent(centre, 3)],
      ['Standard deviation, s', points(standardDeviation)],
      ['95% half-width, t·s/√n', points(halfWidth95)],
      ['Relative accuracy', relativeAccuracy === null ? 'not available' : formatPercent(relativeAccuracy, 3)],
    ];
    if (relativeAccuracy !== null && relativeAccuracy > RELATIVE_ACCURACY_AIMED_AT) {
      facts.push(['Fields for a relative accuracy of 10%', `about ${formatNumber(Math.max(needed, fields + 1))}`]);
    }
    const dots = fractions.map((fraction, i) => ({ x: i + 1, y: 100 * fraction }));
    return [
      { kind: 'facts', facts },
      {
        kind: 'chart',
        caption: 'The area fraction of each field',
        chart: {
          x: { label: 'Field' },
          y: { label: 'Area fraction (%)', includeZero: true },
          layers: [{ kind: 'dots', points: dots }],
        },
      },
    ];
  },
  methods: ({ source, fractions }) =>
    `The area fraction is the mean over ${fractions.length} ${source === 'images' ? 'reviewed images' : 'fields counted elsewhere'}, ` +
    'with the 95% interval t·s/√n between fields, after ASTM E562.',
  tables: ({ fractions }) => [
    { name: 'Fields', columns: ['field', 'area fraction'], rows: fractions.map((fraction, i) => [i + 1, fraction]) },
  ],
});
