import { z } from 'zod';
import { InputError } from '../errors.ts';
import { createResult, resultSchema, type Result } from '../estimators/result.ts';
import { mean } from '../math/statistics.ts';
import type { Random } from '../random/generator.ts';
import { formatPercent } from '../units/format.ts';
import type { Bitmap } from './bitmap.ts';
import type { Densities } from './estimators.ts';
import type { Summary } from './fit-tests.ts';
import { fittedModel, largestDiameter } from './fitted-model.ts';
import { meanGrainOf, type MeanGrain } from './mean-grain.ts';
import { estimate, type MethodContext, type Outcome } from './methods.ts';
import { parametersOf, QUANTITIES, unitOf, type BooleanModel, type Parameters } from './model.ts';
import { observe, simulatePores, type Frame, type Observation } from './observation.ts';
import { METHODS, RECOMMENDED, type FitOptions, type Method } from './options.ts';

export const grainResultsSchema = z.object({
  intensity: resultSchema,
  meanPerimeter: resultSchema,
  meanArea: resultSchema,
});

export const methodResultSchema = z.union([grainResultsSchema, z.object({ notApplicable: z.string() })]);
export type MethodResult = z.infer<typeof methodResultSchema>;

/** The point estimates, and the model that will be simulated. */
export interface PointFit extends MethodContext {
  readonly observed: Observation;
  /** Those of the recommended method, or else of the chosen one. */
  readonly densities: Densities;
  readonly meanGrain: MeanGrain;
  readonly model: BooleanModel;
  readonly outcomes: ReadonlyMap<Method, Outcome>;
}

export interface Replicate extends Summary {
  readonly outcomes: ReadonlyMap<Method, Outcome>;
}

/** Refuses when the chosen method gives no estimate. `subject` names the images. */
export function fitPoint(
  frame: Frame,
  pores: readonly Bitmap[],
  options: FitOptions,
  subject: string,
  methods: readonly Method[] = METHODS,
): PointFit {
  const observed = observe(frame, pores);
  function required(outcome: Outcome): Densities {
    if (typeof outcome !== 'string') return outcome;
    const reason = outcome[0].toLowerCase() + outcome.slice(1);
    throw new InputError(`${subject} cannot be fitted by the method "${options.method}": ${reason}`);
  }
  // Only `bayes` needs the diameter, and it gives nothing unless the recommended method does.
  const firstBy = (method: Method): Outcome => estimate(method, observed, { frame, options, diameter: 0 });
  const recommended = firstBy(RECOMMENDED);
  const densities = required(typeof recommended === 'string' ? firstBy(options.method) : recommended);
  const meanGrain = meanGrainOf(observed, densities.intensity);
  const model = fittedModel(observed, densities, meanGrain, options);
  const context = { frame, options, diameter: largestDiameter(model.grain) };
  const outcomes = new Map(methods.map((method) => [method, estimate(method, observed, context)]));
  required(outcomes.get(options.method) ?? densities);
  return { ...context, observed, densities, meanGrain, model, outcomes };
}

/** Simulates the fitted model in the same windows, and estimates by each method that applied to the data. */
export function replicate(fit: PointFit, random: Random): { replicate: Replicate; pores: readonly Bitmap[] } {
  const observation = observe(fit.frame, simulatePores(fit.frame, fit.model, random));
  const methods = [...fit.outcomes].flatMap(([method, outcome]) => (typeof outcome === 'string' ? [] : [method]));
  const outcomes = new Map(methods.map((method) => [method, estimate(method, observation, fit)]));
  const { pores, ...summary } = observation;
  return { replicate: { ...summary, outcomes }, pores };
}

function parametersFrom({ load }: Summary, { intensity, perimeterDensity }: Densities): Parameters {
  return { intensity, meanPerimeter: perimeterDensity / intensity, meanArea: load / intensity };
}

/** Past this share of simulations without an estimate, the rest no longer show the spread. */
const MOST_FAILURES = 0.2;

/** The error is taken about the model's true value, so that a method's bias widens its interval. */
function bootstrapResult(value: number, unit: string, truth: number, simulated: readonly number[]): Result {
  const variance = value ** 2 * mean(simulated.map((other) => Math.log(other / truth) ** 2));
  const uncertainty = { variance, degreesOfFreedom: simulated.length, logScale: true };
  return createResult(value, unit, uncertainty, { predictors: { bootstrap: variance } });
}

export function methodResult(
  method: Method,
  { observed, outcomes, model }: PointFit,
  replicates: readonly Replicate[],
  unit: string,
): MethodResult {
  const outcome = outcomes.get(method) ?? 'It was not tried.';
  if (typeof outcome === 'string') return { notApplicable: outcome };
  const simulated = replicates.flatMap((other) => {
    const own = other.outcomes.get(method);
    return typeof own === 'object' ? [parametersFrom(other, own)] : [];
  });
  const failures = 1 - simulated.length / replicates.length;
  const warnings = [
    `The method "${method}" gave no estimate in ${formatPercent(failures)} of the simulations, so it has no interval. More images would help.`,
  ];
  const [values, truth] = [parametersFrom(observed, outcome), parametersOf(model)];
  const [intensity, meanPerimeter, meanArea] = QUANTITIES.map((quantity) => {
    const ownUnit = unitOf(quantity, unit);
    if (failures > MOST_FAILURES) return createResult(values[quantity], ownUnit, null, { warnings });
    const others = simulated.map((parameters) => parameters[quantity]);
    return bootstrapResult(values[quantity], ownUnit, truth[quantity], others);
  });
  return { intensity, meanPerimeter, meanArea };
}

/** The area fraction of the material, of which the windows are a sample. */
export function coverageResult({ observed }: PointFit, replicates: readonly Replicate[]): Result {
  const variance = mean(replicates.map(({ porosity }) => (porosity - observed.porosity) ** 2));
  const uncertainty = { variance, degreesOfFreedom: replicates.length, atLeast: 0 };
  const result = createResult(1 - observed.porosity, '', uncertainty, { predictors: { bootstrap: variance } });
  return { ...result, ci95: result.ci95 && [result.ci95[0], Math.min(1, result.ci95[1])] };
}
