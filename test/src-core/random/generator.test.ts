import { expect, test } from 'vitest';
import { createRandom } from '../../../src-core/random/generator.ts';
import { biasInStandardErrors, summarise } from '../../support/statistics.ts';

test('the stream is pinned, because stored results replay from their seeds', () => {
  const random = createRandom(1);
  expect([random.uniform(), random.uniform(), random.integer(1000), random.seed()]).toEqual([
    0.0432719179083777, 0.49097104016640947, 851, 1932851810,
  ]);
});

test('neighbouring seeds give uniform, unrelated first draws', () => {
  const draws = Array.from({ length: 20000 }, (_, seed) => createRandom(seed).uniform());
  expect(biasInStandardErrors(draws, 0.5)).toBeLessThan(3);
  expect(summarise(draws).variance).toBeCloseTo(1 / 12, 2);
  const products = draws.slice(1).map((draw, i) => (draw - 0.5) * (draws[i] - 0.5));
  expect(biasInStandardErrors(products, 0)).toBeLessThan(3);
});
