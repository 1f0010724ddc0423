import { z } from 'zod';

export const VARIOGRAM_MODELS = ['spherical', 'exponential', 'gaussian', 'power'] as const;
export type VariogramModel = (typeof VARIOGRAM_MODELS)[number];

const variogramParametersSchema = z.object({
  nugget: z.number().nonnegative('The nugget cannot be negative.'),
  partialSill: z.number().nonnegative('The partial sill cannot be negative.'),
  /** As in gstat: the scale of the exponential and Gaussian models, and the exponent of the power model. */
  range: z.number().positive('The range must be greater than zero.'),
});
const variogramSchema = variogramParametersSchema.extend({ model: z.enum(VARIOGRAM_MODELS) });
export type Variogram = z.infer<typeof variogramSchema>;

export const PLAIN_DRIFTS = ['none', 'constant', 'linear', 'quadratic'] as const;
const driftSchema = z.union([
  z.object({ kind: z.enum(PLAIN_DRIFTS) }),
  /** One expression that is subtracted as it is, or a list of them whose coefficients are fitted. */
  z.object({ kind: z.enum(['known', 'fitted']), expression: z.string() }),
]);
export type Drift = z.infer<typeof driftSchema>;

const thetaSchema = z.discriminatedUnion('family', [
  z.object({ family: z.literal('kriging'), variogram: variogramSchema }),
  z.object({ family: z.literal('idw'), exponent: z.number() }),
  /** Both are (d² + smoothing²)^(exponent/2). */
  z.object({ family: z.enum(['rbf', 'power']), exponent: z.number(), smoothing: z.number() }),
  /** Without expressions, the lowest powers of the coordinates that pass through the data. */
  z.object({ family: z.literal('basis'), expressions: z.string().nullable() }),
]);
export type Theta = z.infer<typeof thetaSchema>;

/** An (A,U,Θ) estimator of Legrá (2018), with nothing left to choose. */
export const methodSchema = z.object({
  theta: thetaSchema,
  drift: driftSchema,
  /** How many of the nearest data each estimate uses. */
  neighbours: z.int(),
  /** Drop the most negative weight and solve again, until none is negative. */
  positiveWeights: z.boolean(),
});
export type Method = z.infer<typeof methodSchema>;

export const FAMILIES = ['automatic', 'kriging', 'idw', 'rbf', 'power', 'basis'] as const;
const NEIGHBOURS_RULE = 'The number of neighbours must be a whole number, at least 1.';

/** What the user asks for. Whatever is null is chosen from the data. */
export const methodRequestSchema = z.object({
  family: z.enum(FAMILIES).default('automatic'),
  model: z.enum(VARIOGRAM_MODELS).nullable().default(null),
  parameters: variogramParametersSchema.nullable().default(null),
  exponent: z.number().nullable().default(null),
  smoothing: z.number().nonnegative('The smoothing distance cannot be negative.').nullable().default(null),
  basis: z.string().nullable().default(null),
  drift: driftSchema.nullable().default(null),
  neighbours: z.int(NEIGHBOURS_RULE).min(1, NEIGHBOURS_RULE).nullable().default(null),
  positiveWeights: z.boolean().default(false),
});
export type MethodRequest = z.infer<typeof methodRequestSchema>;
