import { z } from 'zod';
import type { Control } from '../analysis/controls.ts';
import { aspectSchema, grainShapeSchema } from './model.ts';
import { radiusLawSchema } from './radius-laws.ts';

export const methodSchema = z.enum([
  'dilations',
  'minkowski',
  'moments',
  'likelihood',
  'bayes',
  'contact',
  'discrepancy',
  'isolated',
]);
export type Method = z.infer<typeof methodSchema>;
export const METHODS = methodSchema.options;

/** It had the least error of the methods that always apply: see docs/boolean-models.md. */
export const RECOMMENDED: Method = 'dilations';

export const METHOD_LABELS: Record<Method, string> = {
  dilations: 'Successive dilations',
  minkowski: 'Minkowski functionals',
  moments: 'Moments of contact',
  likelihood: 'Maximum likelihood',
  bayes: 'Bayes',
  contact: 'Contact distribution',
  discrepancy: 'Minimum discrepancy',
  isolated: 'Isolated discs',
};

const SIMULATION_RULE = 'The number of simulations is a whole number from 5 to 999.';
const SHAPE_RULE = 'The shape numbers of a prior lie between 1 and 1,000.';
const SCALE_RULE = 'The expected intensity and the largest mean perimeter must be greater than zero.';
const priorShape = z.number(SHAPE_RULE).min(1, SHAPE_RULE).max(1000, SHAPE_RULE);
const priorScale = z.number().positive(SCALE_RULE).nullable().default(null);

/** Null asks for an automatic value. Lengths are in the unit of the images' scale. */
export const fitOptionsSchema = z.object({
  method: methodSchema.default(RECOMMENDED),
  simulations: z.int(SIMULATION_RULE).min(5, SIMULATION_RULE).max(999, SIMULATION_RULE).default(99),
  shape: z.enum(['automatic', ...grainShapeSchema.options]).default('automatic'),
  aspect: aspectSchema.nullable().default(null),
  radii: radiusLawSchema.default('weibull'),
  distances: z.enum(['linear', 'spherical']).default('linear'),
  priorIntensity: priorScale,
  priorShape: priorShape.default(1),
  priorPerimeter: priorScale,
  priorAlpha: priorShape.default(1),
  /** With the automatic limit, this centres the prior on the first estimate. */
  priorBeta: priorShape.default(4),
});
export type FitOptions = z.infer<typeof fitOptionsSchema>;
export const DEFAULT_OPTIONS: FitOptions = fitOptionsSchema.parse({});

const choices = (labels: Record<string, string>): { value: string; label: string }[] =>
  Object.entries(labels).map(([value, label]) => ({ value, label }));

export const SHAPE_LABELS = { disc: 'Discs', ellipse: 'Ellipses', rectangle: 'Rectangles' };
const RADIUS_LABELS = { fixed: 'Fixed', uniform: 'Uniform', normal: 'Normal', weibull: 'Weibull' };
export const SHAPE_CHOICES = choices(SHAPE_LABELS);
export const RADIUS_CHOICES = choices(RADIUS_LABELS);

export const FIT_CONTROLS: readonly Control[] = [
  {
    kind: 'choice',
    key: 'method',
    label: 'Method',
    help: 'All eight are computed. This one gives the headline.',
    choices: choices({ ...METHOD_LABELS, [RECOMMENDED]: `${METHOD_LABELS[RECOMMENDED]} (recommended)` }),
  },
  { kind: 'number', key: 'simulations', label: 'Simulations', min: 5, step: 1, expert: true },
  {
    kind: 'choice',
    key: 'shape',
    label: 'Simulated grains',
    help: 'For the intervals, the tests and the picture. The estimates hold for any convex grains.',
    choices: [{ value: 'automatic', label: 'Automatic' }, ...SHAPE_CHOICES],
    expert: true,
  },
  { kind: 'number', key: 'aspect', label: 'Length over breadth', min: 1, automatic: true, expert: true },
  { kind: 'choice', key: 'radii', label: 'Law of the radii', choices: RADIUS_CHOICES, expert: true },
];

export function priorControls(unit: string): Control[] {
  return [
    { kind: 'number', key: 'priorIntensity', label: 'Expected intensity', unit: `per ${unit}²`, automatic: true },
    { kind: 'number', key: 'priorShape', label: 'Gamma shape', help: '1 is vague; 100 is sure to 10%.', min: 1 },
    { kind: 'length', key: 'priorPerimeter', label: 'Largest mean perimeter', automatic: true },
    { kind: 'number', key: 'priorAlpha', label: 'Beta α', min: 1 },
    {
      kind: 'number',
      key: 'priorBeta',
      label: 'Beta β',
      help: 'The mean perimeter is expected at α/(α + β) of the largest.',
      min: 1,
    },
    {
      kind: 'choice',
      key: 'distances',
      label: 'Contact distances',
      choices: choices({ linear: 'Linear', spherical: 'Spherical' }),
    },
  ];
}
