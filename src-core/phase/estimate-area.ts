import { contrastSums, emptyTable } from '../count/predictors.ts';
import { tableSize } from '../count/quadrat-grid.ts';
import { UNSEEN_CORRECTIONS, VARIANCE_PER_BOUNDARY } from '../estimators/constants.ts';
import { createResult, limitInterval, type Result } from '../estimators/result.ts';
import { sumOf } from '../math/statistics.ts';

/** What one point of the lattice adds: reviewed minus detected hits, or a hit's departure from the fraction. */
export interface PointValue {
  readonly column: number;
  readonly row: number;
  readonly value: number;
}

function tableOf(points: readonly PointValue[]): number[][] {
  const table = emptyTable(...tableSize(points));
  for (const { column, row, value } of points) table[row][column] = value;
  return table;
}

/** The squared steps between neighbours along rows and columns, with zeros all around. */
function squaredSteps(table: readonly (readonly number[])[]): number {
  const step = (value: number, before: number = 0, after: number = 0): number => value * (2 * value - before - after);
  let total = 0;
  table.forEach((values, row) =>
    values.forEach((value, column) => {
      total += step(value, values[column - 1], values[column + 1]);
      total += step(value, table[row - 1]?.[column], table[row + 1]?.[column]);
    }),
  );
  return total;
}

export interface PointEstimate {
  readonly estimate: number;
  readonly unit: string;
  /** The estimate errs by this much times the error of the sum of the values. */
  readonly weight: number;
  readonly points: readonly PointValue[];
  /** The truth lies between zero and this. */
  readonly ceiling: number;
}

/** An estimate from a point grid, with its interval from the contrasts in each 2×2 block of points. */
export function pointResult({ estimate, unit, weight, points, ceiling }: PointEstimate): Result {
  const table = tableOf(points);
  const { squares, fourthPowers } = contrastSums(table);
  // An isolated correction lies in four blocks, with c = ±1 in each.
  const floor = 4 * UNSEEN_CORRECTIONS;
  const uncertainty = {
    variance: (weight ** 2 * (squares + floor)) / 4,
    degreesOfFreedom: (0.8 * (squares + floor) ** 2) / (fourthPowers + floor),
  };
  const total = sumOf(points, ({ value }) => value);
  const scaled = (variance: number): number | null => (variance > 0 ? weight ** 2 * variance : null);
  const predictors = {
    contrast: scaled(squares / 4),
    // A boundary crosses the rows and columns 4/π times for each spacing of its length.
    boundary: scaled(VARIANCE_PER_BOUNDARY * (Math.PI / 4) * squaredSteps(table)),
    binomial: scaled(sumOf(points, ({ value }) => (value - total / points.length) ** 2)),
  };
  return limitInterval(createResult(estimate, unit, uncertainty, { predictors }), ceiling);
}
