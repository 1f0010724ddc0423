import { addParts, scalePart, secondDifferences, type VariancePart } from '../estimators/variance-parts.ts';
import { sum, sumOf } from '../math/statistics.ts';
import { meanCovariance } from '../placement/overlap.ts';
import { absoluteTotal, hasFewFrames, tableTotal, type QuadratCounts } from './quadrat-counts.ts';
import { contrastSums, type FrameTable } from './predictors.ts';

/** Neighbouring blocks share frames, which leaves this share of the contrasts' degrees of freedom. */
const CONTRAST_FREEDOM = 0.8;

/**
 * The recommended variance, as docs/counting.md derives it: scatter from frame to frame, layers along the rows or the
 * columns, and the known excess or lack of frame area in the region. `unseen` isolated events are added to the scatter.
 */
export function countVariance(counts: QuadratCounts, unseen: number): VariancePart {
  const { sideRatio, expectedFrames, grids } = counts;
  const perEvent = 1 / (grids.length * sideRatio ** 2);
  const frames = sumOf(grids, ({ shares }) => tableTotal(shares));
  const perFrame = frames > 0 ? sumOf(grids, ({ corrections }) => tableTotal(corrections)) / frames : 0;
  const residuals = grids.map(({ corrections, shares }) =>
    corrections.map((row, j) => row.map((count, i) => count - perFrame * shares[j][i])),
  );
  const weights = gridWeights(counts);

  const contrasts = residuals.map(contrastSums);
  const scatter = sumOf(contrasts, ({ squares }) => squares) / 4;
  const events = sumOf(grids, ({ corrections }) => absoluteTotal(corrections));
  const believed = hasFewFrames(counts) ? Math.max(scatter, events) : scatter;
  const noise = withRegularity(believed, events, weights.all) + weights.all * unseen;
  // An isolated event lies in four blocks, with c = ±1 in each.
  const fourthPowers = sumOf(contrasts, (sums) => sums.fourthPowers) + 4 * unseen;
  const freedom = (CONTRAST_FREEDOM * (4 * (scatter + unseen)) ** 2) / fourthPowers;

  const layers = (totals: number[][], weight: number): VariancePart => {
    const along = addParts(totals.map(secondDifferences));
    return along.variance > scatter ? scalePart(along, weight * (1 - scatter / along.variance)) : addParts([]);
  };
  const sampled = addParts([
    { variance: noise, spread: noise ** 2 / freedom },
    layers(residuals.map(rowTotals), weights.rows),
    layers(residuals.map(columnTotals), weights.columns),
  ]);
  const areaError = perEvent * perFrame * (frames - grids.length * expectedFrames);
  return addParts([scalePart(sampled, perEvent), { variance: areaError ** 2, spread: 0 }]);
}

/**
 * The variance of the weight that one particle gets, and its parts from the rows and from the columns alone. For one
 * placement they are 1/τ² − 1 and 1/τ − 1. Placements that avoid each other lower them.
 */
function gridWeights({ sideRatio, grids }: QuadratCounts): { all: number; rows: number; columns: number } {
  const poses = grids.map(({ pose }) => pose);
  const together = (distance: number): number =>
    (Math.max(0, sideRatio - distance) + Math.max(0, sideRatio - 1 + distance)) / sideRatio ** 2;
  return {
    all: meanCovariance(poses, (across, down) => together(across) * together(down) - 1),
    rows: meanCovariance(poses, (_, down) => together(down) - 1),
    columns: meanCovariance(poses, (across) => together(across) - 1),
  };
}

/**
 * The −1 in the weight assumes that large areas scatter as much as frames do. In a regular pattern they scatter much
 * less, taken here as φ⁴ where frames have the dispersion φ < 1. The result is kept below that of a random pattern.
 */
function withRegularity(scatter: number, events: number, weight: number): number {
  if (scatter >= events) return weight * scatter;
  return Math.min(weight * events, scatter * (weight + 1 - (scatter / events) ** 3));
}

/**
 * The variance over the mean of the accepted counts, and at least 1. Errors that the frames missed may be as clustered
 * as the particles are, so the allowance for them grows by this factor.
 */
export function clustering({ grids }: QuadratCounts): number {
  const particles = sumOf(grids, ({ seen }) => tableTotal(seen));
  const frames = sumOf(grids, ({ shares }) => tableTotal(shares));
  if (particles <= 0 || frames === 0) return 1;
  let squares = 0;
  for (const { seen, shares } of grids) {
    for (const [j, row] of seen.entries()) {
      for (let i = 0; i < row.length; i++) squares += (row[i] - (particles / frames) * shares[j][i]) ** 2;
    }
  }
  return Math.max(1, squares / particles);
}

function rowTotals(table: FrameTable): number[] {
  return table.map(sum);
}

function columnTotals(table: FrameTable): number[] {
  return (table[0] ?? []).map((_, column) => sumOf(table, (row) => row[column]));
}
