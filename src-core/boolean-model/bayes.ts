import { z } from 'zod';
import { pointSchema } from '../geometry/box.ts';
import { sum, sumOf } from '../math/statistics.ts';
import type { ContactPoint } from './descriptors.ts';
import { contactDiscrepancies, expectedHazard, increments, type Densities } from './estimators.ts';
import type { Observation } from './observation.ts';
import type { FitOptions } from './options.ts';
import { densityCurve, integratePosterior, LOG_PRIORS, marginalMean, marginalQuantile } from './posterior.ts';
import type { LogLikelihood, Prior, PriorQuantity } from './posterior.ts';

/** A probe tried at `trials` independent places, of which `contacts` met the set. */
interface Trial {
  readonly probe: ContactPoint;
  readonly trials: number;
  readonly contacts: number;
}

const [CELLS_TO_ESTIMATE, CELLS_TO_PLOT] = [24, 80];
const AUTOMATIC_LIMIT = 4;

/** What is left automatic is made vague around a first estimate. */
export function priorOf(options: FitOptions, { intensity, perimeterDensity }: Densities): Prior {
  return {
    intensityMean: options.priorIntensity ?? intensity,
    intensityShape: options.priorShape,
    perimeterLimit: options.priorPerimeter ?? (AUTOMATIC_LIMIT * perimeterDensity) / intensity,
    alpha: options.priorAlpha,
    beta: options.priorBeta,
  };
}

function trialOf(probe: ContactPoint, trials: number): Trial {
  return { probe, trials, contacts: trials * -Math.expm1(-Math.max(0, probe.hazard)) };
}

/**
 * A likelihood needs independent distances, so every pixel is used but counted only as often as a sparse sample would
 * be: points lie a largest grain's `diameter` and two probe lengths apart. Along one line the gaps are independent.
 */
export function sparseTrials(
  { area, porosity, pixel, octagons, step, dilatedStep }: Observation,
  { distances, diameter, middle }: { distances: FitOptions['distances']; diameter: number; middle: number },
): Trial[] {
  if (distances === 'spherical') {
    const points = (porosity * area) / (diameter + 2 * octagons[octagons.length - 1].radius) ** 2;
    return increments(octagons).map((probe) => trialOf(probe, points * probe.survival));
  }
  const steps = (porosity * area) / (diameter + 2 * octagons[middle].radius) / ((pixel.x + pixel.y) / 2);
  return [trialOf(step, steps), trialOf(dilatedStep, steps * Math.exp(-octagons[middle].hazard))];
}

export function contactLikelihood(sample: readonly Trial[]): LogLikelihood {
  return (densities) => {
    let total = 0;
    for (const { probe, trials, contacts } of sample) {
      const hazard = expectedHazard(probe, densities);
      total += contacts * Math.log(-Math.expm1(-hazard)) - (trials - contacts) * hazard;
    }
    return total;
  };
}

/** The product of 1 − t over the probes, t being the error in H (Ayala 1988, §3.4). */
export function discrepancyLikelihood({ octagons }: Observation): LogLikelihood {
  return (densities) =>
    sumOf(contactDiscrepancies(octagons, densities), (error) => Math.log1p(-Math.min(1, Math.abs(error))));
}

/** The posterior means. */
export function byBayes(prior: Prior, likelihood: LogLikelihood, around: Densities): Densities | null {
  const marginals = integratePosterior(prior, likelihood, around, 'intensity', CELLS_TO_ESTIMATE);
  return marginals && { intensity: marginalMean(marginals[0]), perimeterDensity: marginalMean(marginals[1]) };
}

export const posteriorSchema = z.object({
  curve: z.array(pointSchema),
  median: z.number(),
  credible95: z.tuple([z.number(), z.number()]),
});
export type Posterior = z.infer<typeof posteriorSchema>;

export function summarisePosterior(
  prior: Prior,
  likelihood: LogLikelihood,
  around: Densities,
  quantity: PriorQuantity,
): Posterior | null {
  const marginal = integratePosterior(prior, likelihood, around, quantity, CELLS_TO_PLOT)?.[0];
  if (!marginal) return null;
  return {
    curve: densityCurve(marginal.values, marginal.masses),
    median: marginalQuantile(marginal, 0.5),
    credible95: [marginalQuantile(marginal, 0.025), marginalQuantile(marginal, 0.975)],
  };
}

/** The prior from zero to `end`, scaled to peak at 1. */
export function priorCurve(prior: Prior, quantity: PriorQuantity, end: number): Posterior['curve'] {
  const values = Array.from({ length: 200 }, (_, i) => ((i + 0.5) * end) / 200);
  const logs = values.map((value) => LOG_PRIORS[quantity](prior, value));
  const peak = Math.max(...logs);
  const masses = logs.map((log) => Math.exp(log - peak));
  return sum(masses) > 0 ? densityCurve(values, masses) : [];
}
