import { byBayes, contactLikelihood, priorOf, sparseTrials } from './bayes.ts';
import { byContact, byDilations, byDiscrepancy, byLikelihood, byMinkowski, byMoments } from './estimators.ts';
import type { Densities } from './estimators.ts';
import { byIsolated, isolatedDiscs, piecesOf } from './isolated.ts';
import type { Frame, Observation } from './observation.ts';
import { RECOMMENDED, type FitOptions, type Method } from './options.ts';
import type { LogLikelihood } from './posterior.ts';

/** An estimate, or the sentence that says why there is none. */
export type Outcome = Densities | string;

export interface MethodContext {
  readonly frame: Frame;
  readonly options: FitOptions;
  /** Of the largest grain. */
  readonly diameter: number;
}

const NEGATIVE =
  'It gives a negative number or size of grains, as happens when there are few grains, when they are not convex, or when noise leaves holes in them.';
const NO_ROOM = 'The gaps between the grains are too few pixels wide for its probes.';
const PRIOR_CONFLICT = 'The prior rules out every model near the data.';
/** A probe must fit in the pores at this many places, or its logarithm is mostly chance. */
const FEWEST_FITS = 20;

function needingRoom(observation: Observation, index: number, densities: Densities): Outcome {
  const { area, pixel, porosity, octagons } = observation;
  const fits = (area / (pixel.x * pixel.y)) * porosity * Math.exp(-octagons[index].hazard);
  return fits < FEWEST_FITS ? NO_ROOM : densities;
}

export function bayesLikelihood(observation: Observation, { frame, options, diameter }: MethodContext): LogLikelihood {
  return contactLikelihood(sparseTrials(observation, { ...options, diameter, middle: frame.plan.middle }));
}

const ESTIMATORS: Record<Method, (observation: Observation, context: MethodContext) => Outcome> = {
  dilations: (seen, { frame: { plan } }) => needingRoom(seen, plan.small, byDilations(seen, plan.small)),
  minkowski: byMinkowski,
  moments: (seen) => needingRoom(seen, 0, byMoments(seen)),
  likelihood: (seen, { frame: { plan } }) => needingRoom(seen, plan.middle, byLikelihood(seen)),
  contact: (seen) => needingRoom(seen, 1, byContact(seen)),
  discrepancy: (seen) => needingRoom(seen, 1, byDiscrepancy(seen)),
  isolated: (seen, { frame, options }) =>
    byIsolated(isolatedDiscs(piecesOf(frame, seen), frame.pixel), frame, seen, options.radii),
  bayes(seen, context) {
    const first = estimate(RECOMMENDED, seen, context);
    if (typeof first === 'string') return first;
    return byBayes(priorOf(context.options, first), bayesLikelihood(seen, context), first) ?? PRIOR_CONFLICT;
  },
};

export function estimate(method: Method, observation: Observation, context: MethodContext): Outcome {
  const outcome = ESTIMATORS[method](observation, context);
  if (typeof outcome === 'string') return outcome;
  const positive = [outcome.intensity, outcome.perimeterDensity].every((value) => value > 0 && value < Infinity);
  return positive ? { intensity: outcome.intensity, perimeterDensity: outcome.perimeterDensity } : NEGATIVE;
}
