import { z } from 'zod';
import { defineAnalysis } from '../analysis/analysis.ts';
import type { Control } from '../analysis/controls.ts';
import { boxOfSize } from '../geometry/box.ts';
import { createRandom, seedSchema } from '../random/generator.ts';
import type { Block } from '../report/blocks.ts';
import { formatPercent, formatQuantity } from '../units/format.ts';
import { UNCALIBRATED } from '../units/scale.ts';
import type { Bitmap } from './bitmap.ts';
import { grainSchema, modelCovering, parametersOf, QUANTITIES, unitOf, type Parameters } from './model.ts';
import { RADIUS_CHOICES, SHAPE_CHOICES } from './options.ts';
import { simulate } from './simulate.ts';
import { describeGrain, QUANTITY_LABELS } from './wording.ts';

const SIDE_RULE = 'The side of a simulated image is a whole number of pixels from 16 to 8,192.';
const COVERAGE_RULE = 'The share covered lies between 0.001 and 0.99.';

/** Lengths are in pixels. */
export const simulationSchema = z
  .object({
    side: z.int(SIDE_RULE).min(16, SIDE_RULE).max(8192, SIDE_RULE),
    coverage: z.number(COVERAGE_RULE).min(0.001, COVERAGE_RULE).max(0.99, COVERAGE_RULE),
    grain: grainSchema,
  })
  .refine(
    ({ side, grain }) => grain.meanRadius >= 1 && grain.meanRadius <= side,
    'The mean radius lies between one pixel and the side of the image.',
  );
export type Simulation = z.infer<typeof simulationSchema>;

export const SIMULATION_DEFAULTS = {
  side: 1024,
  coverage: 0.5,
  shape: 'disc',
  aspect: 2,
  angle: null,
  radii: 'uniform',
  meanRadius: 12,
  variation: 0.2,
} as const;

/** From the flat settings of a form or a command. The result is yet to be checked. */
export function simulationFrom(settings: Readonly<Record<string, unknown>>): unknown {
  const { side, coverage, shape, aspect, angle, radii, meanRadius, variation } = settings;
  const form = shape === 'disc' ? { aspect: 1, angle: null } : { aspect, angle };
  return { side, coverage, grain: { shape, ...form, radii, meanRadius, variation: radii === 'fixed' ? 0 : variation } };
}

export const SIMULATION_CONTROLS: readonly Control[] = [
  { kind: 'number', key: 'side', label: 'Side', unit: 'px', min: 16 },
  { kind: 'number', key: 'coverage', label: 'Share covered', min: 0.05, max: 0.95, step: 0.05 },
  { kind: 'choice', key: 'shape', label: 'Grains', choices: SHAPE_CHOICES },
  { kind: 'number', key: 'aspect', label: 'Length over breadth', min: 1 },
  { kind: 'number', key: 'angle', label: 'Direction', unit: 'degrees', help: 'Leave it empty for all directions.' },
  { kind: 'number', key: 'meanRadius', label: 'Mean radius', unit: 'px', help: 'Of a disc with the same area.' },
  { kind: 'choice', key: 'radii', label: 'Radii', choices: RADIUS_CHOICES },
  { kind: 'number', key: 'variation', label: 'Variation of the radii', help: 'Standard deviation over mean.', min: 0 },
];

export function drawSimulation({ side, coverage, grain }: Simulation, seed: number): Bitmap {
  return simulate(modelCovering(coverage, grain), { width: side, height: side }, UNCALIBRATED, createRandom(seed));
}

export function truthFacts(truth: Parameters): [string, string][] {
  return QUANTITIES.map((quantity) => [
    QUANTITY_LABELS[quantity],
    formatQuantity(truth[quantity], unitOf(quantity, UNCALIBRATED.unit), 4),
  ]);
}

function pictureOf(imageId: string, side: number): Block {
  const pictures = [{ bounds: boxOfSize({ width: side, height: side }), imageId, scale: UNCALIBRATED }];
  return { kind: 'pictures', caption: 'The simulated image', pictures };
}

/** Keeps the seed and the true values of a simulated image on record. */
export const simulationAnalysis = defineAnalysis({
  name: 'boolean-simulation',
  version: 1,
  title: 'True values of a simulated Boolean model',
  inputs: z.object({ simulation: simulationSchema, seed: seedSchema, imageId: z.string().nullable() }),
  output: z.object({ intensity: z.number(), meanPerimeter: z.number(), meanArea: z.number() }),
  run: ({ simulation }) => parametersOf(modelCovering(simulation.coverage, simulation.grain)),
  headlines: () => [],
  blocks: ({ simulation: { grain, coverage, side }, seed, imageId }, truth) => [
    {
      kind: 'facts',
      facts: [
        ...truthFacts(truth),
        ['Share covered', formatPercent(coverage, 3)],
        ['Grains', describeGrain(grain, UNCALIBRATED.unit)],
        ['Seed', String(seed)],
      ],
    },
    ...(imageId ? [pictureOf(imageId, side)] : []),
  ],
  methods: ({ simulation: { grain, coverage } }) =>
    `A Boolean model covering ${formatPercent(coverage, 3)} of the plane was simulated, of ${describeGrain(grain, UNCALIBRATED.unit)}.`,
});
