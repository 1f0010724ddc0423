import { expect, test } from 'vitest';
import { classifyPixels } from '../../../electron/backend/segmentation/classifier/classify-pixels.ts';
import { featuresAt } from '../../../src-core/classifier/feature-stack.ts';
import { paintStrokes } from '../../../src-core/classifier/strokes.ts';
import { agreementOf, logOddsOf, trainNetwork } from '../../../src-core/classifier/train-network.ts';
import { createRandom } from '../../../src-core/random/generator.ts';

test('classifying by levels equals running the network on each pixel', () => {
  const random = createRandom(1);
  const numbers = (length) => Array.from({ length }, () => random.normal());
  const stack = [1, 2, 4].map((cell) => {
    const [width, height] = [Math.ceil(21 / cell), Math.ceil(14 / cell)];
    return {
      cell,
      features: [0, 1].map(() => ({ width, height, values: Float32Array.from(numbers(width * height)) })),
    };
  });
  const weights = numbers(6).map(() => numbers(16));
  const network = { weights, biases: numbers(16), outputWeights: numbers(16), outputBias: 0.3 };
  classifyPixels(stack, network, { x: 3, y: 1, width: 18, height: 13 }).values.forEach((logOdds, i) =>
    expect(logOdds).toBeCloseTo(logOddsOf(network, featuresAt(stack, 3 + (i % 18), 1 + Math.floor(i / 18))), 3),
  );
});

test('the network learns what no straight line separates, the same for the same seed', () => {
  const random = createRandom(2);
  const quadrants = (sign) =>
    Array.from({ length: 100 }, (_, i) =>
      Float32Array.of((i % 2 ? 1 : -1) + 0.2 * random.normal(), sign * (i % 2 ? 1 : -1), 5),
    );
  const examples = { target: quadrants(1), background: quadrants(-1) };
  const network = trainNetwork(examples, createRandom(7));
  expect(agreementOf(network, examples)).toBe(1);
  expect(trainNetwork(examples, createRandom(7))).toEqual(network);
});

test('a stroke paints the pixels within its radius, over earlier ones', () => {
  const strokes = [
    { paint: 'target', radius: 1, path: [11.5, 21.5, 13.5, 21.5] },
    { paint: 'background', radius: 0.5, path: [12.5, 21.5] },
  ];
  expect(paintStrokes(strokes, { x: 10, y: 20, width: 6, height: 3 }).join('')).toBe('011100' + '112110' + '011100');
});
