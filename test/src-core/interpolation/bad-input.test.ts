import { expect, test } from 'vitest';
import { predict } from '../../../src-core/interpolation/estimator.ts';
import { parseExpressions } from '../../../src-core/interpolation/expression.ts';
import { mapAnalysis } from '../../../src-core/interpolation/map-analysis.ts';
import { mergeDuplicates } from '../../../src-core/interpolation/samples.ts';
import { kriging, methodOf, scattered, SQUARE } from '../../support/maps.ts';

test.each([
  ['-x^2', -4],
  ['2^3^2', 512],
  ['x + 2y', 8],
  ['2x^2', 8],
  ['x**-1', 0.5],
  ['12/x/y - 1 - 1', 0],
  ['3(X + 1) + 1e-1', 9.1],
  ['exp(x) + 2ln(1 + y)', Math.exp(2) + 2 * Math.log(4)],
])('%s at (2, 3) is %f', (text, value) => {
  expect(parseExpressions(text, 2)[0](2, 3, 0)).toBeCloseTo(value, 12);
});

test.each(['', 'x +', '(x', 'z', 'xy', '1/2x', 'constructor', 'Math.sqrt(x)', 'x = 1', 'sqrt x'])(
  '"%s" is refused',
  (text) => {
    expect(() => parseExpressions(text, 2)).toThrow(/^The expression .* should be\.$/);
  },
);

test('an expression that has no value at a place says where', () => {
  const method = methodOf({ family: 'idw', exponent: 2 }, { kind: 'fitted', expression: 'ln(x)' });
  expect(() => predict(SQUARE, method, [[0.5], [0.5]])).toThrow('has no value at (0, 0)');
});

test('duplicates become their mean, weighted by support', () => {
  const samples = { places: [[0, 1, -0]], values: [1, 5, 5], noise: { supports: [3, 1, 1], counting: 0 } };
  expect(mergeDuplicates(samples)).toEqual({
    places: [[0, 1]],
    values: [2, 5],
    noise: { supports: [4, 1], counting: 0 },
  });
});

test.each([0, 5e6])('collinear points near %d cannot have a linear drift', (offset) => {
  const steps = [0, 0.1, 0.2, 0.3, 0.7];
  const samples = {
    places: [steps.map((t) => offset + t), steps.map((t) => offset + 3 * t)],
    values: steps,
    noise: null,
  };
  expect(() => predict(samples, methodOf(kriging('spherical', 0, 1, 2), 'linear'), [[0], [1]])).toThrow(
    /collinear.*simpler drift/,
  );
});

test.each([
  [kriging('gaussian', 0, 1, 3), 'add a small nugget'],
  [{ family: 'rbf', exponent: 2, smoothing: 0 }, 'not even'],
  [{ family: 'rbf', exponent: 1, smoothing: 50 }, 'smaller smoothing'],
])('an ill-conditioned system is refused with a remedy: %j', (theta, remedy) => {
  expect(() => predict(scattered(1, 60, 2), methodOf(theta), [[0.5], [0.5]])).toThrow(remedy);
});

const smooth = scattered(4, 40, 2);
test.each([
  ['equal values', { ...smooth, values: smooth.values.map(() => 4) }],
  [
    'no counts at all',
    { ...smooth, values: smooth.values.map(() => 0), noise: { supports: smooth.values.map(() => 1), counting: 0 } },
  ],
  ['a plane without noise', { ...smooth, values: smooth.places[0] }],
  [
    'two points',
    {
      places: [
        [0, 1],
        [0, 1],
      ],
      values: [1, 2],
      noise: null,
    },
  ],
  ['a level transect', { ...smooth, places: [smooth.places[0], smooth.values.map(() => 3)] }],
  ['one axis', scattered(4, 40, 1)],
  ['three axes', scattered(4, 40, 3)],
])('the automatic method maps %s', (_, samples) => {
  const labels = { quantity: 'v', unit: '', lengthUnit: '', origin: '', warnings: [] };
  const inputs = mapAnalysis.inputs.parse({ ...labels, samples, image: null, layout: { cells: 12 }, request: {} });
  // The schema refuses NaN and infinities.
  const output = mapAnalysis.output.parse(mapAnalysis.run(inputs));
  expect(output.estimate).not.toContain(null);
  const blocks = mapAnalysis.blocks(inputs, output);
  expect(
    JSON.stringify(blocks, (key, value) => (key === 'rgba' ? 0 : Number.isNaN(value) ? 'NaN' : value)),
  ).not.toMatch(/NaN|∞/);
});
