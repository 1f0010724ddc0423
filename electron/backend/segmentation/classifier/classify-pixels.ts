import { cellsAround, type FeatureLevel, type FeatureStack } from '../../../../src-core/classifier/feature-stack.ts';
import { HIDDEN_UNITS, type Network } from '../../../../src-core/classifier/model.ts';
import type { Box } from '../../../../src-core/geometry/box.ts';
import type { Field } from '../../../../src-core/particles/field.ts';
import { reserve, type Kernels } from '../kernel-memory.ts';

/** The lengths of a level's arrays: its weights, a row of each feature, the pixels' places, and two weighed rows. */
function roomFor({ features }: FeatureLevel, part: Box): number[] {
  const [count, { width }] = [features.length, features[0]];
  return [count * HIDDEN_UNITS, count * width, 3 * part.width, width * HIDDEN_UNITS, width * HIDDEN_UNITS];
}

/**
 * Adds, row by row, what one level gives each unit at each pixel. The first layer is linear, so it is applied to
 * the cells and interpolated afterwards: a coarse feature then costs a fraction of a fine one.
 */
function levelRows(
  kernels: Kernels,
  [weights, featureRows, places, ...weighed]: readonly Float32Array[],
  { cell, features }: FeatureLevel,
  levelWeights: Network['weights'],
  part: Box,
): (y: number, totals: Float32Array) => void {
  const { width, height } = features[0];
  weights.set(levelWeights.flat());
  for (let i = 0; i < part.width; i++) places.set(cellsAround(part.x + i, cell, width), 3 * i);
  const held = [-1, -1];

  function addressOfRow(row: number): number {
    const { byteOffset } = weighed[row % 2];
    if (held[row % 2] === row) return byteOffset;
    held[row % 2] = row;
    features.forEach(({ values }, f) => featureRows.set(values.subarray(row * width, (row + 1) * width), f * width));
    kernels.weighRow(featureRows.byteOffset, features.length, width, weights.byteOffset, byteOffset);
    return byteOffset;
  }

  return (y, totals) => {
    const [top, bottom, down] = cellsAround(y, cell, height);
    kernels.addBetweenRows(
      addressOfRow(top),
      addressOfRow(bottom),
      down,
      places.byteOffset,
      part.width,
      totals.byteOffset,
    );
  };
}

/** The network's log odds for each pixel of a part of the stack. */
export function classifyPixels(stack: FeatureStack, network: Network, part: Box): Field {
  const { width, height } = part;
  const rooms = stack.map((level) => roomFor(level, part));
  const { kernels, arrays } = reserve(width * HIDDEN_UNITS, HIDDEN_UNITS, HIDDEN_UNITS, width, ...rooms.flat());
  const [totals, biases, outputWeights, row, ...unused] = arrays;
  totals.fill(0);
  biases.set(network.biases);
  outputWeights.set(network.outputWeights);
  const weights = [...network.weights];
  const levels = stack.map((level, i) =>
    levelRows(kernels, unused.splice(0, rooms[i].length), level, weights.splice(0, level.features.length), part),
  );
  const values = new Float32Array(width * height);
  for (let y = 0; y < height; y++) {
    for (const addRow of levels) addRow(part.y + y, totals);
    kernels.finishRow(
      totals.byteOffset,
      width,
      biases.byteOffset,
      outputWeights.byteOffset,
      network.outputBias,
      row.byteOffset,
    );
    values.set(row, y * width);
  }
  return { width, height, values };
}
