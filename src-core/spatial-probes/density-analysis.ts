import { z } from 'zod';
import { defineAnalysis } from '../analysis/analysis.ts';
import { InputError } from '../errors.ts';
import { MOST_UNSEEN } from '../estimators/constants.ts';
import { createResult, resultSchema, type Result } from '../estimators/result.ts';
import { sumOf } from '../math/statistics.ts';
import { predictorTable } from '../report/result-blocks.ts';
import { formatCount, formatNumber, formatQuantity } from '../units/format.ts';
import { unitToPower } from '../units/scale.ts';
import { DENSITY_PROBES, QUANTITIES, SPATIAL_PROBES } from './probes.ts';
import { ENOUGH_IMAGES, pooledShape, ratioOfSums, rowShape, sourceBlocks, sourceSentences } from './sources.ts';

export const densityInputsSchema = z.object({
  ...pooledShape,
  /** All of one measure. */
  probes: z.array(z.enum(DENSITY_PROBES)).min(1),
  /** `size` is the length of test line, or the area of the frame, that lies in the reference space. */
  fields: z.array(z.object({ ...rowShape, count: z.number().nonnegative(), size: z.number().nonnegative() })),
});
export type DensityInputs = z.infer<typeof densityInputsSchema>;

const dimensionOf = ({ probes }: DensityInputs): number => (probes[0] === 'frames' ? 2 : 1);

/** S_V = 2I/L and L_V = 2Q/A. */
export function estimateDensity(inputs: DensityInputs): Result {
  const { fields, warnings } = inputs;
  const unit = unitToPower(inputs.unit, -dimensionOf(inputs));
  const size = sumOf(fields, (field) => field.weight * field.size);
  if (size === 0) throw new InputError('No part of the test system lies in the reference space.');
  const { ratio, uncertainty } = ratioOfSums(
    fields.map((field) => ({
      source: field.source,
      over: 2 * field.weight * field.count,
      under: field.weight * field.size,
    })),
  );
  const poisson = sumOf(fields, ({ weight, count }) => count * ((2 * weight) / size) ** 2);
  const spread = uncertainty && uncertainty.variance > 1e-12 * poisson ? uncertainty : null;
  const predictors = { fields: spread?.variance ?? null, poisson: poisson || null };
  if (ratio === 0) {
    const notes = [...warnings, 'Nothing was counted, so the upper limit assumes events scattered at random.'];
    const high = (2 * MOST_UNSEEN) / sumOf(fields, (field) => field.size);
    return { ...createResult(0, unit, null, { predictors, warnings: notes }), ci95: [0, high] };
  }
  if (spread) return createResult(ratio, unit, spread, { predictors, warnings });
  const notes = [
    ...warnings,
    'There is no spread between fields to go by, so the interval assumes events scattered at random.',
  ];
  return createResult(
    ratio,
    unit,
    { variance: poisson, degreesOfFreedom: null, logScale: true },
    { predictors, warnings: notes },
  );
}

const quantityOf = ({ probes }: DensityInputs): string => QUANTITIES[SPATIAL_PROBES[probes[0]].measure];

export const densityAnalysis = defineAnalysis({
  name: 'spatial-density',
  version: 1,
  title: 'Density in space',
  inputs: densityInputsSchema,
  output: resultSchema,
  run: estimateDensity,
  headlines: (inputs, result) => [{ quantity: quantityOf(inputs), result }],
  blocks(inputs, result) {
    const { fields, unit, sources, probes } = inputs;
    const dimension = dimensionOf(inputs);
    const [counted, sized] = dimension === 1 ? ['Intersections', 'Test line'] : ['Profiles', 'Frame area'];
    return [
      ...probes.map((probe) => ({ kind: 'paragraph', tone: 'note', text: SPATIAL_PROBES[probe].requirement }) as const),
      {
        kind: 'facts',
        facts: [
          ['Fields', formatNumber(fields.length)],
          [
            counted,
            formatNumber(
              sumOf(fields, ({ count }) => count),
              6,
            ),
          ],
          [
            sized,
            formatQuantity(
              sumOf(fields, ({ size }) => size),
              unitToPower(unit, dimension),
              4,
            ),
          ],
        ],
      },
      ...sourceBlocks(sources),
      predictorTable(result, {
        fields: `From the spread between ${sources.length >= ENOUGH_IMAGES ? 'images' : 'fields'}`,
        poisson: 'Assumes that events are independent',
      }),
    ];
  },
  methods: ({ probes, sources, warnings, fields }) =>
    `${probes.map((probe) => SPATIAL_PROBES[probe].method).join(' ')} It is a ratio of sums over the fields, with its ` +
    `variance from the spread between ${sources.length >= ENOUGH_IMAGES ? 'images' : 'fields'}. ` +
    `The count in ${formatCount(fields.length, 'field')} was ${formatNumber(
      sumOf(fields, ({ count }) => count),
      6,
    )}. ` +
    sourceSentences({ sources, warnings }),
  tables: (inputs) => [
    {
      name: 'Probe fields',
      columns: ['quantity', 'source', 'field', 'count', 'size', 'unit', 'weight'],
      rows: inputs.fields.map(({ source, label, count, size, weight }) => [
        ...[quantityOf(inputs), inputs.sources[source].name, label],
        ...[count, size, unitToPower(inputs.unit, dimensionOf(inputs)), weight],
      ]),
    },
  ],
});
