import { sumOf } from '../math/statistics.ts';
import { createResult, type Result, type Uncertainty } from './result.ts';

/** The sum of estimates from independent grids: estimates add, and variances add. They must share a unit. */
export function addResults(parts: readonly Result[]): Result {
  if (parts.length === 1) return parts[0];
  const estimate = sumOf(parts, (part) => part.estimate);
  const predictors = Object.fromEntries(
    Object.keys(parts[0].predictors).map((name) => [name, addVariances(parts.map((part) => part.predictors[name]))]),
  );
  const uncertainty = addUncertainties(parts);
  const warnings = uncertainty ? [] : ['The sum has no interval, because one of its parts has none.'];
  return createResult(estimate, parts[0].unit, uncertainty, { predictors, warnings });
}

function addVariances(variances: readonly (number | null | undefined)[]): number | null {
  return variances.every((variance) => typeof variance === 'number') ? sumOf(variances, (variance) => variance) : null;
}

/** Degrees of freedom after Satterthwaite (1946). */
function addUncertainties(parts: readonly Result[]): Uncertainty | null {
  const variance = addVariances(parts.map((part) => part.variance));
  if (variance === null) return null;
  const spread = sumOf(parts, (part) => (part.variance ?? 0) ** 2 / (part.degreesOfFreedom ?? Infinity));
  return {
    variance,
    degreesOfFreedom: spread > 0 ? variance ** 2 / spread : null,
    logScale: variance < sumOf(parts, (part) => part.estimate) ** 2,
    atLeast: 0,
  };
}
