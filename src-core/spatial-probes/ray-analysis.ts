import { z } from 'zod';
import { defineAnalysis } from '../analysis/analysis.ts';
import { createResult, resultSchema } from '../estimators/result.ts';
import { sumOf } from '../math/statistics.ts';
import type { Block } from '../report/blocks.ts';
import { predictorTable } from '../report/result-blocks.ts';
import { displayUnit, formatNumber } from '../units/format.ts';
import { unitToPower } from '../units/scale.ts';
import { QUANTITIES, RAY_LAYOUTS, SPATIAL_PROBES, type Measure } from './probes.ts';
import { measureParticle } from './ray-estimate.ts';
import { ENOUGH_IMAGES, pooledShape, ratioOfSums, rowShape, sourceBlocks, sourceSentences } from './sources.ts';

export const rayInputsSchema = z.object({
  ...pooledShape,
  /** All of one measure. */
  particles: z
    .array(
      z
        .object({
          ...rowShape,
          probe: z.enum(RAY_LAYOUTS),
          rings: z.int().positive(),
          rays: z.array(z.array(z.number().nonnegative().max(1e30))).min(1),
        })
        .refine(({ probe, rays }) => probe === 'circle' || rays.length % 2 === 0, 'Every line needs both of its rays.')
        .refine(({ probe, rays }) => probe !== 'tetrahedron' || rays.length === 8, 'A tetrahedron has eight rays.'),
    )
    .min(1, 'There is no particle to measure.'),
});
export type RayInputs = z.infer<typeof rayInputsSchema>;

const outputSchema = z.object({ mean: resultSchema, sizes: z.array(z.number()) });
type RayOutput = z.infer<typeof outputSchema>;

const NOTES = {
  m0: 'Error of the rays alone, for a rough outline',
  m1: 'Error of the rays alone, for a smooth outline',
  kernel: 'Error of the rays alone; experimental',
};

const BLIND_TO_TILT = 'Misses the error of the tilt, so it can be far too small';
const SPHERE_NOTES = { m0: BLIND_TO_TILT, m1: BLIND_TO_TILT, m2: BLIND_TO_TILT };

const measureOf = ({ particles }: RayInputs): Measure => SPATIAL_PROBES[particles[0].probe].measure;
const probesOf = ({ particles }: RayInputs): RayInputs['particles'][number]['probe'][] => [
  ...new Set(particles.map(({ probe }) => probe)),
];

/** The spread between particles holds the error of their rays, and that of the section's direction. */
export function estimateMeanSize(inputs: RayInputs): RayOutput {
  const { particles, warnings } = inputs;
  const isArea = measureOf(inputs) === 'area';
  const unit = unitToPower(inputs.unit, isArea ? 2 : 3);
  const measured = particles.map((one) => ({ ...one, ...measureParticle(one.probe, one.rings, one.rays) }));
  const { ratio, uncertainty } = ratioOfSums(
    measured.map(({ source, weight, estimate }) => ({ source, over: weight * estimate, under: weight })),
  );
  const totalWeight = sumOf(particles, ({ weight }) => weight);
  const predictors = Object.fromEntries(
    Object.keys(measured[0].predictors).map((name) => [
      name,
      measured.every((one) => typeof one.predictors[name] === 'number')
        ? sumOf(measured, (one) => (one.predictors[name] ?? 0) * (one.weight / totalWeight) ** 2)
        : null,
    ]),
  );
  const lines = particles[0].rays.length / (particles[0].probe === 'circle' ? 1 : 2);
  const ofRays =
    isArea && predictors.m0 ? { variance: predictors.m0, degreesOfFreedom: lines - 1, logScale: true } : null;
  const chosen = uncertainty ?? ofRays;
  const usable = chosen && chosen.variance > (1e-9 * ratio) ** 2 ? chosen : null;
  const notes = !usable
    ? ['There is no spread between particles to go by, so there is no interval. Measure more particles.']
    : uncertainty
      ? []
      : ['The interval is for this one profile, from the m0 predictor.'];
  return {
    mean: createResult(ratio, unit, usable, { predictors, warnings: [...warnings, ...notes] }),
    sizes: measured.map(({ estimate }) => estimate),
  };
}

function sizeChart(inputs: RayInputs, { mean, sizes }: RayOutput): Block {
  const { unit, factor } = displayUnit(mean.estimate, mean.unit);
  return {
    kind: 'chart',
    caption: 'The estimate for each particle, and their mean',
    chart: {
      x: { label: 'Particle' },
      y: { label: `${measureOf(inputs) === 'area' ? 'Area' : 'Volume'} (${unit})`, includeZero: true },
      layers: [
        { kind: 'dots', points: sizes.map((size, i) => ({ x: i + 1, y: size * factor })) },
        { kind: 'rule-y', at: mean.estimate * factor },
      ],
    },
  };
}

export const rayAnalysis = defineAnalysis({
  name: 'rays',
  version: 1,
  title: 'Systematic rays',
  inputs: rayInputsSchema,
  output: outputSchema,
  run: estimateMeanSize,
  headlines: (inputs, { mean }) => [{ quantity: QUANTITIES[measureOf(inputs)], result: mean }],
  blocks: (inputs, output) => [
    ...(measureOf(inputs) === 'volume' ? probesOf(inputs) : []).map((probe): Block => ({
      kind: 'paragraph',
      tone: 'note',
      text: SPATIAL_PROBES[probe].requirement,
    })),
    ...(output.sizes.length > 1 ? [sizeChart(inputs, output)] : []),
    ...sourceBlocks(inputs.sources),
    predictorTable(output.mean, probesOf(inputs).includes('sphere') ? SPHERE_NOTES : NOTES),
  ],
  methods: (inputs) =>
    probesOf(inputs)
      .map((probe) => SPATIAL_PROBES[probe].method)
      .join(' ') +
    (inputs.particles.length > 1
      ? ` The mean of ${formatNumber(inputs.particles.length)} particles has its variance from the spread between ${inputs.sources.length >= ENOUGH_IMAGES ? 'images' : 'them'}.`
      : '') +
    ` ${sourceSentences(inputs)}`,
  tables: ({ particles, sources, unit }, { mean, sizes }) => [
    {
      name: 'Particle sizes',
      columns: ['source', 'particle', 'size', 'unit', 'weight'],
      rows: particles.map(({ source, label, weight }, i) => [sources[source].name, label, sizes[i], mean.unit, weight]),
    },
    {
      name: 'Rays',
      columns: ['source', 'particle', 'layout', 'ray', 'distance', 'unit'],
      rows: particles.flatMap(({ source, label, probe, rays }) =>
        rays.flatMap((crossings, i) =>
          crossings.map((distance) => [sources[source].name, label, probe, i + 1, distance, unit]),
        ),
      ),
    },
  ],
});
