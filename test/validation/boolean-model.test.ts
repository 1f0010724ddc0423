import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { modelCovering, parametersOf, QUANTITIES } from '../../src-core/boolean-model/model.ts';
import { RECOMMENDED } from '../../src-core/boolean-model/options.ts';
import { simulate } from '../../src-core/boolean-model/simulate.ts';
import { createRandom } from '../../src-core/random/generator.ts';
import { fitAndTest, grainOf, hardDiscs, SQUARE_PIXEL } from '../support/boolean-images.ts';
import { croftonJson } from '../support/cli.ts';
import { coverage } from '../support/statistics.ts';
import { dataPath } from './data.ts';

const readJson = (...parts) => JSON.parse(readFileSync(dataPath(...parts), 'utf8'));
const fitFile = (path) => croftonJson('boolean', dataPath(path), '--simulations', 5, '--seed', 1);
const rejected = (fits) => fits.filter(({ pValue }) => pValue <= 0.05).length / fits.length;

test('the synthetic discs are recovered to within 7%', async () => {
  const truth = readJson('synthetic/truth.json')['boolean-discs.png'];
  const fit = await fitFile('synthetic/boolean-discs.png');
  for (const quantity of QUANTITIES) {
    const error = fit[quantity].estimate / truth[quantity] - 1;
    console.log(`boolean-discs.png, ${quantity}: ${(100 * error).toFixed(1)}%`);
    expect(Math.abs(error)).toBeLessThan(0.07);
  }
});

test("the spherical contact distribution of the heather is within 0.02 of spatstat's", async () => {
  const { r, sphericalContact, pixelSizeM } = readJson('phases/heather/expected.json');
  const curve = (await fitFile('phases/heather/images/heather_fine.png')).curves.spherical;
  const errors = r.map((metres, i) => {
    const x = metres / pixelSizeM;
    const [from, to] = curve.slice(curve.findLastIndex((point) => point.x <= x));
    return from.observed + ((x - from.x) / (to.x - from.x)) * (to.observed - from.observed) - sphericalContact[i];
  });
  console.log(`Heather, H less spatstat's: ${errors.map((error) => error.toFixed(4)).join(', ')}`);
  expect(Math.max(...errors.map(Math.abs))).toBeLessThan(0.02);
});

test('the recommended intervals cover, and the test of fit holds its level', () => {
  const random = createRandom(1);
  const fits = [0.2, 0.5, 0.7].flatMap((fraction) => {
    const model = modelCovering(fraction, grainOf(6));
    return Array.from({ length: 60 }, () => {
      const set = simulate(model, { width: 256, height: 256 }, SQUARE_PIXEL, random);
      return fitAndTest(set, random, { simulations: 19 });
    }).map((fit) => ({ ...fit, truth: parametersOf(model) }));
  });
  for (const quantity of QUANTITIES) {
    const covered = fits.filter(({ results, truth }) => coverage([results[RECOMMENDED][quantity]], truth[quantity]));
    console.log(`Coverage of ${quantity}: ${covered.length} of ${fits.length}`);
    expect(covered.length / fits.length).toBeGreaterThanOrEqual(0.9);
  }
  console.log(`Boolean images rejected at 5%: ${(100 * rejected(fits)).toFixed(1)}%`);
  // 5%, and two standard errors of 180 runs.
  expect(rejected(fits)).toBeLessThan(0.083);
});

test.each([
  [0.2, 768],
  [0.35, 384],
  [0.5, 384],
])('discs that cannot overlap are rejected at an area fraction of %d', (fraction, side) => {
  const random = createRandom(2);
  const draw = () => hardDiscs(side, fraction, () => 4 + 4 * random.uniform(), random);
  const fits = Array.from({ length: 10 }, () => fitAndTest(draw(), random, { simulations: 19 }));
  console.log(`Separate discs at ${fraction}, ${side}² pixels: ${100 * rejected(fits)}% rejected`);
  expect(rejected(fits)).toBeGreaterThanOrEqual(0.9);
});
