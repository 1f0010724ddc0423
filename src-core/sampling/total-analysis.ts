import { z } from 'zod';
import { defineAnalysis } from '../analysis/analysis.ts';
import { resultSchema } from '../estimators/result.ts';
import { predictorTable } from '../report/result-blocks.ts';
import { formatNumber } from '../units/format.ts';
import { planSchema } from './designs.ts';
import { selectedUnitSchema } from './draw.ts';
import { estimateTotal } from './estimate-total.ts';

const NOTES = {
  'first-difference': 'Assumes that neighbours have the same mean',
  'second-difference': 'Assumes a locally straight trend, and misses its error',
  fuller: 'Second differences, with first differences at the ends',
  covariogram: 'Treats the values as falling to zero at both ends',
  jackknife: 'Ignores the order, so it is usually too large',
  replicated: 'Unbiased, from the spread between the starts',
};

export const totalAnalysis = defineAnalysis({
  name: 'sample-total',
  version: 1,
  title: 'Total from a sample',
  inputs: z.object({
    quantity: z.string(),
    unit: z.string(),
    units: z.int(),
    design: planSchema.shape.design,
    sample: z
      .array(selectedUnitSchema.extend({ label: z.string(), value: z.number(), variance: z.number().optional() }))
      .min(1),
  }),
  output: resultSchema,
  run: (inputs) => estimateTotal(inputs),
  headlines: ({ quantity }, result) => [{ quantity, result }],
  blocks: ({ unit, sample }, result) => [
    {
      kind: 'chart',
      caption: 'The measured values, in the order of the design',
      chart: {
        x: { label: 'Place in the sample' },
        y: { label: unit ? `Value (${unit})` : 'Value', includeZero: true },
        layers: [{ kind: 'dots', points: sample.map(({ value }, i) => ({ x: i + 1, y: value })) }],
      },
    },
    predictorTable(result, NOTES),
  ],
  methods: ({ design, units, sample }, { variance }) =>
    `The total of ${formatNumber(units)} units was estimated as the weighted sum of ${formatNumber(sample.length)} sampled values.` +
    (!variance
      ? ''
      : design === 'replicated' || design === 'simple-random'
        ? ' Its variance was estimated from the spread between the random starts.'
        : ' Its variance was predicted from second differences (Wolter 1984), with a term for any trend that the design does not remove.'),
  tables: ({ quantity, sample }) => [
    {
      name: 'Sampled values',
      columns: ['quantity', 'unit', 'weight', 'value'],
      rows: sample.map(({ label, weight, value }) => [quantity, label, weight, value]),
    },
  ],
});
