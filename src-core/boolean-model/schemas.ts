import { z } from 'zod';
import { resultSchema } from '../estimators/result.ts';
import { boxSchema, pointSchema } from '../geometry/box.ts';
import { seedSchema } from '../random/generator.ts';
import { scaleSchema } from '../units/scale.ts';
import { posteriorSchema } from './bayes.ts';
import { grainResultsSchema, methodResultSchema } from './bootstrap.ts';
import { envelopeSchema } from './envelopes.ts';
import { fixedRadiusSchema, goodnessSchema } from './fit-tests.ts';
import { meanGrainSchema, separateGrainsSchema } from './mean-grain.ts';
import { modelSchema } from './model.ts';
import { fitOptionsSchema, methodSchema } from './options.ts';
import { packedBitmapSchema } from './run-lengths.ts';

/** The pixels of one image in the box around its region. */
const maskSchema = z.object({
  /** The box's corner in the image. */
  origin: pointSchema,
  region: packedBitmapSchema,
  set: packedBitmapSchema,
});
export type Mask = z.infer<typeof maskSchema>;

export const booleanInputsSchema = z.object({
  images: z
    .array(
      maskSchema.extend({
        name: z.string(),
        /** Null outside a project. */
        imageId: z.string().nullable(),
        /** Whether the set differs from the picture that it was found in. */
        detected: z.boolean(),
        /** How the set was found, as a sentence. */
        source: z.string(),
      }),
    )
    .min(1),
  scale: scaleSchema,
  options: fitOptionsSchema,
  seed: seedSchema,
});
export type BooleanInputs = z.infer<typeof booleanInputsSchema>;

const posteriorsSchema = z.object({ bayes: posteriorSchema.nullable(), discrepancy: posteriorSchema.nullable() });

export const booleanOutputSchema = grainResultsSchema.extend({
  coverage: resultSchema,
  methods: z.record(methodSchema, methodResultSchema),
  model: modelSchema,
  fit: goodnessSchema,
  fixedRadius: fixedRadiusSchema,
  descriptors: z.object({
    area: z.number(),
    fractionByPoints: z.number().nullable(),
    fractionByLines: z.number().nullable(),
    boundaryDensity: z.number(),
    eulerDensity: z.number(),
  }),
  curves: z.object({
    spherical: envelopeSchema,
    linear: envelopeSchema,
    contactRate: envelopeSchema,
    covariance: envelopeSchema,
    gaps: z.array(z.object({ x: z.number(), observed: z.number(), model: z.number() })),
  }),
  meanGrain: meanGrainSchema,
  separateGrains: separateGrainsSchema.nullable(),
  prior: z.object({
    intensityMean: z.number(),
    intensityShape: z.number(),
    perimeterLimit: z.number(),
    alpha: z.number(),
    beta: z.number(),
  }),
  posteriors: z.object({ intensity: posteriorsSchema, meanPerimeter: posteriorsSchema }),
  /** A part of the first image, reduced if need be, and the same part of the first simulation. */
  preview: z.object({
    box: boxSchema,
    region: packedBitmapSchema,
    observed: packedBitmapSchema,
    simulated: packedBitmapSchema,
  }),
});
export type BooleanOutput = z.infer<typeof booleanOutputSchema>;
