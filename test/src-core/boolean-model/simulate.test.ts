import { expect, test } from 'vitest';
import { countPixels } from '../../../src-core/boolean-model/bitmap.ts';
import { isoperimetricRatio, modelCovering } from '../../../src-core/boolean-model/model.ts';
import { radiusLaw } from '../../../src-core/boolean-model/radius-laws.ts';
import { simulate } from '../../../src-core/boolean-model/simulate.ts';
import { createRandom } from '../../../src-core/random/generator.ts';
import { grainOf, SQUARE_PIXEL } from '../../support/boolean-images.ts';
import { biasInStandardErrors, summarise } from '../../support/statistics.ts';

test.each(['uniform', 'normal', 'weibull'])('%s radii have the mean and spread asked for', (name) => {
  const [law, random] = [radiusLaw(name, 10, 0.25), createRandom(1)];
  const radii = Array.from({ length: 20_000 }, () => law.draw(random));
  expect(biasInStandardErrors(radii, 10)).toBeLessThan(3);
  expect(Math.sqrt(summarise(radii).variance)).toBeCloseTo(2.5, 1);
});

test('the perimeters of a square and of an ellipse', () => {
  expect(isoperimetricRatio('rectangle', 1)).toBeCloseTo(4 / Math.PI, 12);
  // Semi-axes 2 and 1 give a perimeter of 8 E(3/4) = 9.688448.
  expect(isoperimetricRatio('ellipse', 2)).toBeCloseTo(9.688448 ** 2 / (8 * Math.PI ** 2), 6);
});

test.each([
  ['equal discs', { radii: 'fixed', variation: 0 }],
  ['Weibull discs', { radii: 'weibull', variation: 0.6 }],
  ['ellipses', { shape: 'ellipse', aspect: 4 }],
  ['rectangles', { shape: 'rectangle', aspect: 4 }],
  ['upright rectangles', { shape: 'rectangle', aspect: 4, angle: 90 }],
])('%s cover their share of a picture that is smaller than they are', (_, changes) => {
  const [model, random] = [modelCovering(0.4, grainOf(12, changes)), createRandom(2)];
  const draw = () => countPixels(simulate(model, { width: 8, height: 4 }, { x: 1, y: 2 }, random)) / 32;
  expect(biasInStandardErrors(Array.from({ length: 3000 }, draw), 0.4)).toBeLessThan(3);
});

test('a seed gives the same picture again', () => {
  const draw = (seed) =>
    simulate(modelCovering(0.5, grainOf(5)), { width: 64, height: 64 }, SQUARE_PIXEL, createRandom(seed));
  expect(draw(1)).toEqual(draw(1));
  expect(draw(1)).not.toEqual(draw(2));
});
