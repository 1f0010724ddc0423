import { z } from 'zod';
import { seedSchema } from '../random/generator.ts';

export const classifierTargetSchema = z.enum(['particles', 'phase']);
export type ClassifierTarget = z.infer<typeof classifierTargetSchema>;

/** The grey level that counts as zero, and the difference that counts as one. */
const greyLevelsSchema = z.object({ centre: z.number(), spread: z.number().positive() });
export type GreyLevels = z.infer<typeof greyLevelsSchema>;

const FEATURE_COUNTS = { grey: 42, colour: 48 };
/** The SIMD kernels of the network are written for this number. */
export const HIDDEN_UNITS = 16;
const perUnit = z.array(z.number()).length(HIDDEN_UNITS);

/** One hidden layer of rectified units. It gives the log odds that a pixel belongs to the target. */
const networkSchema = z.object({
  /** For each feature, its weight in each unit. */
  weights: z.array(perUnit),
  biases: perUnit,
  outputWeights: perUnit,
  outputBias: z.number(),
});
export type Network = z.infer<typeof networkSchema>;

/** A trained classifier, as it is stored in a project and in a model file. */
export const modelSchema = z
  .object({
    format: z.literal('crofton-pixel-classifier'),
    /** Stands for the list of features too. */
    version: z.literal(1),
    target: classifierTargetSchema,
    isColour: z.boolean(),
    /** Null to take the levels of each image from that image. */
    levels: greyLevelsSchema.nullable(),
    /** Of the first training image; null if it had no scale. */
    pixelSizeUm: z.number().positive().nullable(),
    /** Of the particles found around the strokes, in pixels; null for a phase. */
    diameter: z.number().positive().nullable(),
    seed: seedSchema,
    images: z.int(),
    paintedPixels: z.int(),
    /** The share of the painted pixels that the network gives their own class, averaged over the two classes. */
    agreement: z.number(),
    network: networkSchema,
  })
  .refine(({ network, isColour }) => network.weights.length === FEATURE_COUNTS[isColour ? 'colour' : 'grey']);
export type Model = z.infer<typeof modelSchema>;
