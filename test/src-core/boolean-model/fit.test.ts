import { expect, test } from 'vitest';
import { booleanAnalysis } from '../../../src-core/boolean-model/boolean-analysis.ts';
import { modelCovering } from '../../../src-core/boolean-model/model.ts';
import { simulate } from '../../../src-core/boolean-model/simulate.ts';
import { fitVerdict } from '../../../src-core/boolean-model/wording.ts';
import { createRandom } from '../../../src-core/random/generator.ts';
import { bitmapOf, drawDiscs, grainOf, hardDiscs, inputsOf, SQUARE_PIXEL } from '../../support/boolean-images.ts';
import { hasPixel } from '../../../src-core/boolean-model/bitmap.ts';

const draw = (coverage, grain, side = 320, seed = 1) =>
  simulate(modelCovering(coverage, grain), { width: side, height: side }, SQUARE_PIXEL, createRandom(seed));

/** The schema refuses NaN and infinities, and the report must not show them either. */
function fit(sets, options = {}, rest = {}) {
  const inputs = inputsOf(sets, { simulations: 5, ...options }, rest);
  const output = booleanAnalysis.output.parse(booleanAnalysis.run(inputs));
  const blocks = booleanAnalysis.blocks(inputs, output).filter(({ kind }) => kind !== 'pictures');
  expect(JSON.stringify(blocks)).not.toMatch(/NaN|∞|null|undefined/);
  return output;
}

test('discs drawn apart from the simulator are recovered by every method', () => {
  const random = createRandom(5);
  const place = () => 840 * random.uniform() - 20;
  const discs = Array.from({ length: 1500 }, () => ({ x: place(), y: place(), radius: 5 + 5 * random.uniform() }));
  const output = fit([drawDiscs(800, discs)], { simulations: 19 });
  const truth = { intensity: 1500 / 840 ** 2, meanPerimeter: 15 * Math.PI, meanArea: Math.PI * (7.5 ** 2 + 25 / 12) };
  for (const [method, results] of Object.entries(output.methods)) {
    for (const [quantity, value] of Object.entries(truth)) {
      const { estimate, variance } = results[quantity];
      expect(Math.abs(estimate - value), `${method} ${quantity}`).toBeLessThan(3 * Math.sqrt(variance));
    }
  }
  expect(output.intensity.ce).toBeLessThan(0.06);
  expect(output.fit.pValue).toBeGreaterThan(0.05);
  expect(output.fixedRadius.pValue).toBe(0.05);
  expect(output.meanGrain.angle).toBeNull();
  for (const curve of ['spherical', 'linear', 'covariance']) {
    const errors = output.curves[curve].map(({ observed, model }) => Math.abs(observed - model));
    expect(Math.max(...errors), curve).toBeLessThan(0.04);
  }
});

test('the gaps around isolated discs follow the formula', () => {
  const { gaps } = fit([draw(0.2, grainOf(5), 700)]).curves;
  expect(gaps.length).toBeGreaterThan(20);
  // Kolmogorov's 95% bound for the 500 or so discs is 0.06.
  expect(Math.max(...gaps.map(({ observed, model }) => Math.abs(observed - model)))).toBeLessThan(0.06);
});

test('equal discs mostly pass the fixed-radius test', () => {
  const grain = grainOf(6, { radii: 'fixed', variation: 0 });
  const tests = [1, 2, 3, 4].map((seed) => fit([draw(0.4, grain, 200, seed)], { simulations: 19 }).fixedRadius);
  expect(tests.filter(({ pValue }) => pValue > 0.05).length).toBeGreaterThanOrEqual(3);
  for (const { radius } of tests) expect(radius).toBeCloseTo(6, 0);
});

test('discs that cannot overlap are rejected, and the estimates carry a warning', () => {
  const output = fit([hardDiscs(400, 0.45, () => 7, createRandom(6))], { simulations: 19 });
  expect(fitVerdict(output, 19)).toMatch(/does not fit.*cannot overlap/);
  expect(output.intensity.warnings[0]).toMatch(/should not be relied on/);
});

test('aligned ellipses show in the mean grain, and have no isolated discs', () => {
  const { meanGrain, model, methods } = fit([draw(0.4, grainOf(8, { shape: 'ellipse', aspect: 2, angle: 30 }), 500)]);
  expect(Math.abs(meanGrain.angle - 30)).toBeLessThan(4);
  expect(meanGrain.elongation).toBeCloseTo(2, 0);
  expect(model.grain.shape).toBe('ellipse');
  expect(methods.isolated.notApplicable).toMatch(/isolated discs/);
  // On the screen y points down, so grains at 30° run up to the right.
  const ellipses = draw(0.4, grainOf(8, { shape: 'ellipse', aspect: 4, angle: 45 }));
  const pairs = (dy) =>
    Array.from({ length: 9e4 }, (_, i) => [i % 300, 10 + Math.floor(i / 300)]).filter(
      ([x, y]) => hasPixel(ellipses, x, y) && hasPixel(ellipses, x + 8, y + dy),
    ).length;
  expect(pairs(-8)).toBeGreaterThan(1.3 * pairs(8));
});

test('a scale changes only the units, and a copy pooled with the image changes no estimate', () => {
  const set = draw(0.5, grainOf(6));
  const plain = fit([set]);
  const scaled = fit([set, set], {}, { scale: { x: 0.25, y: 0.25, unit: 'µm' } });
  expect(scaled.intensity).toMatchObject({ estimate: expect.closeTo(16 * plain.intensity.estimate, 10), unit: '/µm²' });
  expect(scaled.meanPerimeter.estimate).toBeCloseTo(plain.meanPerimeter.estimate / 4, 8);
  expect(scaled.descriptors.area).toBe((2 * 320 ** 2) / 16);
});

test('what lies outside the region has no effect', () => {
  const set = draw(0.5, grainOf(6));
  const inside = (x, y) => Math.hypot(x - 160, y - 160) < 150 && Math.hypot(x - 160, y - 160) > 30;
  const region = bitmapOf(320, 320, inside);
  const smeared = bitmapOf(320, 320, (x, y) => !inside(x, y) || hasPixel(set, x, y));
  expect(fit([smeared], {}, { region })).toEqual(fit([set], {}, { region }));
});

test.each(['linear', 'spherical'])('a sure prior pulls only the Bayes estimate, with %s distances', (distances) => {
  const set = draw(0.5, grainOf(6));
  const { methods } = fit([set], { distances, priorIntensity: 0.012, priorShape: 1000 });
  expect(methods.bayes.intensity.estimate / 0.012).toBeCloseTo(1, 1);
  expect(methods.dilations.intensity.estimate).toBeLessThan(0.007);
});

const speckle = createRandom(7);
const discs = draw(0.5, grainOf(14));
test.each([
  ['an empty image', bitmapOf(50, 50, () => false), /no pixel of the phase/],
  ['a full image', bitmapOf(50, 50, () => true), /wholly covered/],
  ['three pixels', bitmapOf(3, 1, (x) => x === 1), /only a few pixels across/],
  ['a few grains', draw(0.5, grainOf(12), 64), /too small for its grains/],
  [
    'a thin strip',
    simulate(modelCovering(0.5, grainOf(12)), { width: 4000, height: 20 }, SQUARE_PIXEL, speckle),
    /too narrow/,
  ],
  ['noise', bitmapOf(100, 100, () => speckle.uniform() < 0.5), /a pixel or two across/],
  ['a mesh', bitmapOf(320, 320, (x, y) => !hasPixel(discs, x, y) && (x % 9 > 2 || y % 9 > 2)), /negative number/],
])('%s is refused with the reason', (_, set, reason) => {
  expect(() => fit([set])).toThrow(
    expect.objectContaining({ name: 'InputError', message: expect.stringMatching(reason) }),
  );
});

test('a headline method that does not apply is refused', () => {
  expect(() => fit([draw(0.8, grainOf(8))], { method: 'isolated' })).toThrow(/"set-1.png".*"isolated".*25 are needed/);
});
