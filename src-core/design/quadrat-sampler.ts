import { estimateCount } from '../count/estimate-count.ts';
import { frameShares } from '../count/frame-shares.ts';
import { emptyTable } from '../count/predictors.ts';
import type { PlacedCounts } from '../count/quadrat-counts.ts';
import type { Pose } from '../placement/placements.ts';
import { placeGrid } from './grid-frame.ts';
import { createPointCounter, type PointCounter } from './point-counter.ts';
import type { Sampler } from './sampler.ts';
import { totalOf, type Subject } from './subject.ts';

export function createQuadratSampler({ region, area, truth, detected }: Subject): Sampler {
  const detectedTotal = totalOf('particles', detected);
  const countTruth = createPointCounter(truth[0]);
  const countDetected = detected && detectedTotal > 0 ? createPointCounter(detected[0]) : null;

  function review(spacing: number, sideRatio: number, pose: Pose): PlacedCounts {
    const grid = placeGrid(region, spacing, sideRatio, pose);
    const shares = frameShares(grid.rings, sideRatio, grid.columns, grid.rows);
    const tableOf = (count: PointCounter): number[][] => {
      const table = emptyTable(grid.columns, grid.rows);
      for (let row = 0; row < grid.rows; row++) {
        for (let column = 0; column < grid.columns; column++) {
          if (shares[row][column] > 0) table[row][column] = count(grid, sideRatio, column, row);
        }
      }
      return table;
    };
    const seen = tableOf(countTruth);
    const found = countDetected && tableOf(countDetected);
    const corrections = found ? seen.map((row, j) => row.map((count, i) => count - found[j][i])) : seen;
    return { pose, corrections, shares, seen };
  }

  return ({ spacing, frame }, poses) => {
    const sideRatio = (frame ?? spacing) / spacing;
    const grids = poses.map((pose) => review(spacing, sideRatio, pose));
    return estimateCount({ sideRatio, expectedFrames: area / spacing ** 2, detectedTotal, grids });
  };
}
