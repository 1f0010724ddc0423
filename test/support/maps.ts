import { createRandom } from '../../src-core/random/generator.ts';

/** Table 1 of Legrá (2018). */
export const SQUARE = {
  places: [
    [0, 1, 0, 1],
    [0, 0, 1, 1],
  ],
  values: [1, 1, 1, 2],
  noise: null,
};

export const methodOf = (theta, drift = 'constant', changes = {}) => ({
  theta,
  drift: typeof drift === 'string' ? { kind: drift } : drift,
  neighbours: 1000,
  positiveWeights: false,
  ...changes,
});

export const kriging = (model, nugget, partialSill, range) => ({
  family: 'kriging',
  variogram: { model, nugget, partialSill, range },
});

/** Points in the unit cube, on a jittered sequence so that no two are very close. */
export function scattered(seed, count, dimension) {
  const random = createRandom(seed);
  const indices = Array.from({ length: count }, (_, i) => i);
  const places = Array.from({ length: dimension }, () =>
    random.shuffle(indices).map((i) => (i + 0.5 * random.uniform()) / count),
  );
  return { places, values: indices.map(() => random.normal()), noise: null };
}
