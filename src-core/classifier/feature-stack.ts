import type { Box } from '../geometry/box.ts';
import type { Field } from '../particles/field.ts';
import { HIDDEN_UNITS, type Network } from './model.ts';

/** Features of one size, with one value for each `cell` × `cell` pixels. Between cells they are interpolated linearly. */
export interface FeatureLevel {
  readonly cell: number;
  readonly features: readonly Field[];
}
export type FeatureStack = readonly FeatureLevel[];

/** The two cells on either side of a pixel's centre, and the share of the second. */
function neighbours(pixel: number, cell: number, cells: number): [before: number, after: number, share: number] {
  const place = Math.min(cells - 1, Math.max(0, (pixel + 0.5) / cell - 0.5));
  const before = Math.floor(place);
  return [before, Math.min(cells - 1, before + 1), place - before];
}

export function featuresAt(stack: FeatureStack, x: number, y: number): Float32Array {
  return Float32Array.from(
    stack.flatMap(({ cell, features }) => {
      const { width, height } = features[0];
      const [left, right, across] = neighbours(x, cell, width);
      const [top, bottom, down] = neighbours(y, cell, height);
      return features.map(({ values }) => {
        const inRow = (row: number): number =>
          (1 - across) * values[row * width + left] + across * values[row * width + right];
        return (1 - down) * inRow(top) + down * inRow(bottom);
      });
    }),
  );
}

/**
 * Gives, row by row, what one level adds to each unit at each pixel. The first layer is linear, so it is applied to
 * the cells and interpolated afterwards: a coarse feature then costs a fraction of a fine one.
 */
function levelRows(
  { cell, features }: FeatureLevel,
  weights: Network['weights'],
  part: Box,
): (y: number, totals: Float32Array) => void {
  const { width, height } = features[0];
  const columns = Array.from({ length: part.width }, (_, i) => neighbours(part.x + i, cell, width));
  const lefts = Int32Array.from(columns, ([left]) => left);
  const rights = Int32Array.from(columns, ([, right]) => right);
  const shares = Float32Array.from(columns, ([, , share]) => share);
  const [first, last] = [lefts[0], rights[part.width - 1]];
  const cells = new Float32Array(width);
  const rows = [0, 1].map(() => ({ index: -1, values: new Float32Array(HIDDEN_UNITS * part.width) }));

  function weightedRow(index: number): Float32Array {
    const row = rows[index % 2];
    if (row.index === index) return row.values;
    row.index = index;
    const [start, widened] = [index * width, row.values];
    for (let unit = 0, at = 0; unit < HIDDEN_UNITS; unit++) {
      cells.fill(0);
      for (let f = 0; f < features.length; f++) {
        const weight = weights[f][unit];
        const { values } = features[f];
        for (let x = first; x <= last; x++) cells[x] += weight * values[start + x];
      }
      for (let i = 0; i < lefts.length; i++) {
        widened[at++] = cells[lefts[i]] + shares[i] * (cells[rights[i]] - cells[lefts[i]]);
      }
    }
    return widened;
  }

  return (y, totals) => {
    const [top, bottom, share] = neighbours(y, cell, height);
    const above = weightedRow(top);
    const below = share > 0 ? weightedRow(bottom) : above;
    for (let i = 0; i < totals.length; i++) totals[i] += above[i] + share * (below[i] - above[i]);
  };
}

/** The network's log odds for each pixel of a part of the stack. */
export function classifyPixels(stack: FeatureStack, network: Network, part: Box): Field {
  const { width, height } = part;
  const remaining = [...network.weights];
  const levels = stack.map((level) => levelRows(level, remaining.splice(0, level.features.length), part));
  const values = new Float32Array(width * height).fill(network.outputBias);
  const totals = new Float32Array(HIDDEN_UNITS * width);
  for (let y = 0; y < height; y++) {
    network.biases.forEach((bias, unit) => totals.fill(bias, unit * width, (unit + 1) * width));
    for (const addRow of levels) addRow(part.y + y, totals);
    for (let unit = 0, at = 0; unit < HIDDEN_UNITS; unit++) {
      // t + |t| is twice the rectified total, without a branch.
      const weight = network.outputWeights[unit] / 2;
      for (let i = y * width; i < (y + 1) * width; i++, at++) values[i] += weight * (totals[at] + Math.abs(totals[at]));
    }
  }
  return { width, height, values };
}
