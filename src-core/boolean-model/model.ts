import { z } from 'zod';
import { unitToPower } from '../units/scale.ts';
import { MOST_VARIATION, radiusLawSchema } from './radius-laws.ts';

export const grainShapeSchema = z.enum(['disc', 'ellipse', 'rectangle']);
export type GrainShape = z.infer<typeof grainShapeSchema>;

export const MOST_ASPECT = 20;
const ASPECT_RULE = `A grain's length over its breadth is a number from 1 to ${MOST_ASPECT}.`;
export const aspectSchema = z.number(ASPECT_RULE).min(1, ASPECT_RULE).max(MOST_ASPECT, ASPECT_RULE);

const RADIUS_RULE = 'The mean radius must be greater than zero.';
const VARIATION_RULE = `The variation of the radii is at least 0, and at most ${MOST_VARIATION.uniform} for uniform, ${MOST_VARIATION.normal} for normal and ${MOST_VARIATION.weibull} for Weibull radii.`;

export const grainSchema = z
  .object({
    shape: grainShapeSchema,
    /** Length over breadth. Discs ignore it. */
    aspect: aspectSchema,
    /** Of the long axis, in degrees anticlockwise from the horizontal; null for uniformly random directions. */
    angle: z.number().nullable(),
    radii: radiusLawSchema,
    /** A grain's radius is that of the disc with its area. */
    meanRadius: z.number(RADIUS_RULE).positive(RADIUS_RULE),
    /** The standard deviation of the radii over their mean. */
    variation: z.number(VARIATION_RULE).min(0, VARIATION_RULE),
  })
  .refine(({ radii, variation }) => variation <= MOST_VARIATION[radii], VARIATION_RULE);
export type Grain = z.infer<typeof grainSchema>;

export const modelSchema = z.object({ intensity: z.number(), grain: grainSchema });
export type BooleanModel = z.infer<typeof modelSchema>;

/** What every method estimates. */
export const QUANTITIES = ['intensity', 'meanPerimeter', 'meanArea'] as const;
export type Quantity = (typeof QUANTITIES)[number];
export type Parameters = Record<Quantity, number>;

const POWERS: Record<Quantity, number> = { intensity: -2, meanPerimeter: 1, meanArea: 2 };

export function unitOf(quantity: Quantity, lengthUnit: string): string {
  return unitToPower(lengthUnit, POWERS[quantity]);
}

/** Perimeter² / (4π × area), which is 1 for a disc. An ellipse's perimeter is by Ramanujan's second formula. */
export function isoperimetricRatio(shape: GrainShape, aspect: number): number {
  if (shape === 'disc') return 1;
  if (shape === 'rectangle') return (aspect + 1) ** 2 / (Math.PI * aspect);
  const flatness = 3 * ((aspect - 1) / (aspect + 1)) ** 2;
  return ((aspect + 1) * (1 + flatness / (10 + Math.sqrt(4 - flatness)))) ** 2 / (4 * aspect);
}

export function parametersOf({ intensity, grain }: BooleanModel): Parameters {
  const { shape, aspect, meanRadius, variation } = grain;
  return {
    intensity,
    meanPerimeter: 2 * Math.PI * meanRadius * Math.sqrt(isoperimetricRatio(shape, aspect)),
    meanArea: Math.PI * meanRadius ** 2 * (1 + variation ** 2),
  };
}

/** The model whose grains cover this share of the plane. */
export function modelCovering(coverage: number, grain: Grain): BooleanModel {
  return { intensity: -Math.log(1 - coverage) / parametersOf({ intensity: 1, grain }).meanArea, grain };
}
