import { describe, expect, test } from 'vitest';
import { predict } from '../../../src-core/interpolation/estimator.ts';
import { System } from '../../../src-core/interpolation/system.ts';
import gstat from '../../fixtures/maps/gstat.json' with { type: 'json' };
import { kriging, methodOf, SQUARE } from '../../support/maps.ts';

const nodes = Array.from({ length: 400 }, (_, i) => i);
const GRID = [nodes.map((i) => (i % 20) / 19), nodes.map((i) => Math.floor(i / 20) / 19)];
const CUBIC = { family: 'rbf', exponent: 3, smoothing: 0.02 };
const SMOOTHED = { family: 'power', exponent: 0.75, smoothing: 0.02 };
const DISTANCE = { family: 'power', exponent: 1, smoothing: 0 };
const raised = { ...SQUARE, values: SQUARE.values.map((value) => value + 10) };

function dualOf(method) {
  const system = new System(SQUARE, method);
  system.use([0, 1, 2, 3]);
  return system.dual();
}

describe('the examples of Legrá (2018), recomputed with δ² inside the root', () => {
  test.each(['none', 'constant'])('the basis 1, x, y, √(xy) gives 1 + √(xy), with drift %s', (drift) => {
    const method = methodOf({ family: 'basis', expressions: '1, x, y, sqrt(x*y)' }, drift);
    predict(SQUARE, method, GRID).forEach(({ estimate }, i) =>
      expect(estimate).toBeCloseTo(1 + Math.sqrt(GRID[0][i] * GRID[1][i]), 12),
    );
    expect(dualOf(method).coefficients).toEqual([1, 0, 0, 1].map((value) => expect.closeTo(value, 12)));
  });

  test('the cubic radial basis has the printed dual weights', () => {
    const { weights, coefficients } = dualOf(methodOf(CUBIC));
    expect([...weights, ...coefficients]).toEqual(
      [0.4786260696, -0.3019018942, -0.3019018942, 0.1251777191, 1.25].map((value) => expect.closeTo(value, 9)),
    );
  });

  test.each([
    [0.501, SQUARE, SMOOTHED, 'none'],
    [0.4999, SQUARE, SMOOTHED, 'constant'],
    [0.6397, SQUARE, SMOOTHED, { kind: 'fitted', expression: 'x + 2y' }],
    [0.4765, SQUARE, DISTANCE, 'none'],
    [1.5994, raised, DISTANCE, 'none'],
  ])('the largest α on the 20 × 20 grid is %f', (largest, samples, theta, drift) => {
    const alphas = predict(samples, methodOf(theta, drift), GRID).map(({ alpha }) => alpha);
    expect(Math.max(...alphas)).toBeCloseTo(largest, 4);
  });

  test('at the centre, where every weight is a quarter, the errors are those worked by hand', () => {
    const [at] = predict(SQUARE, methodOf(kriging('power', 0, 1, 1)), [[0.5], [0.5]]);
    // Four sides of 1 and two diagonals of √2.
    const deviation = Math.sqrt((8 - (4 + 2 * Math.SQRT2) ** 2 / 6) / 5);
    expect(at).toEqual({
      estimate: expect.closeTo(1.25, 12),
      krigingVariance: expect.closeTo(Math.SQRT2 - (2 + Math.SQRT2) / 4, 12),
      yamamoto: expect.closeTo(0.1875, 12),
      alpha: expect.closeTo(0.375, 12),
      legra: expect.closeTo((0.375 * deviation) / Math.sqrt(6), 12),
      extrapolated: false,
    });
  });

  test('an error that is not valid is withheld', () => {
    const at = (theta, drift, changes) => predict(SQUARE, methodOf(theta, drift, changes), [[0.1], [0.2]])[0];
    // The cubic has negative weights on part of the square.
    const cubic = (changes) => predict(SQUARE, methodOf(CUBIC, 'constant', changes), GRID);
    expect(cubic().every(({ krigingVariance }) => krigingVariance === null)).toBe(true);
    expect(cubic().some(({ yamamoto }) => yamamoto === null)).toBe(true);
    expect(cubic({ positiveWeights: true }).some(({ yamamoto }) => yamamoto === null)).toBe(false);
    expect(at(SMOOTHED, 'none').yamamoto).toBeNull();
    expect(at(SMOOTHED).yamamoto).toBeGreaterThan(0);
    expect(at(kriging('power', 0, 1, 1), 'none').krigingVariance).toBeNull();
    expect(at({ family: 'idw', exponent: 2 }, 'none', { neighbours: 2 }).legra).toBeNull();
  });

  test('the default polynomial passes over x², which four corners cannot tell from x', () => {
    const [{ estimate }] = predict(SQUARE, methodOf({ family: 'basis', expressions: null }, 'none'), [[0.3], [0.6]]);
    expect(estimate).toBeCloseTo(1 + 0.3 * 0.6, 12);
  });
});

const spherical = kriging('spherical', 0.1, 0.8, 60);

// Expected values are from gstat, by fixtures/maps/gstat.R.
test.each([
  ['exponential', methodOf(kriging('exponential', 0.1, 0.8, 25))],
  ['gaussian', methodOf(kriging('gaussian', 0.1, 0.8, 25))],
  ['power', methodOf(kriging('power', 0.1, 0.01, 1.4))],
  ['simple', methodOf(spherical, { kind: 'known', expression: '6' })],
  ['quadratic', methodOf(spherical, 'quadratic')],
  ['expressions', methodOf(spherical, { kind: 'fitted', expression: '1, sin(x/20), y' })],
  ['nearest', methodOf(spherical, 'linear', { neighbours: 9 })],
  ['space', methodOf(spherical, 'linear')],
  ['noisy', methodOf(spherical)],
  ['noisy', methodOf(spherical, { kind: 'fitted', expression: '1' })],
])('kriging matches gstat: %s', (name, method) => {
  const placesOf = ({ x, y, z }) => (name === 'space' ? [x, y, z] : [x, y]);
  const noise = name === 'noisy' ? { supports: gstat.data.x.map(() => 1), counting: 0 } : null;
  const samples = { places: placesOf(gstat.data), values: gstat.data.value, noise };
  predict(samples, method, placesOf(gstat.targets)).forEach(({ estimate, krigingVariance }, i) => {
    expect(estimate).toBeCloseTo(gstat[name].estimate[i], 7);
    expect(krigingVariance).toBeCloseTo(gstat[name].variance[i], 7);
  });
});
