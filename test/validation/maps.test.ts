import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { layFrames } from '../../src-core/count/quadrat-grid.ts';
import { boxContains } from '../../src-core/geometry/box.ts';
import { resolveRegion, WHOLE_IMAGE } from '../../src-core/geometry/region.ts';
import { MethodChooser } from '../../src-core/interpolation/choose-method.ts';
import { predict } from '../../src-core/interpolation/estimator.ts';
import { frameDensities } from '../../src-core/interpolation/image-data.ts';
import { comparisonWarnings } from '../../src-core/interpolation/map-analysis.ts';
import { methodRequestSchema } from '../../src-core/interpolation/method.ts';
import { mean } from '../../src-core/math/statistics.ts';
import { createRandom } from '../../src-core/random/generator.ts';
import { detectedMark } from '../../src-core/survey/marks.ts';
import { UNCALIBRATED } from '../../src-core/units/scale.ts';
import { croftonJson } from '../support/cli.ts';
import { dataPath } from './data.ts';

const meuse = (suffix) => dataPath('surveys', `meuse-log-zinc${suffix}`);
const expected = () => JSON.parse(readFileSync(meuse('-expected.json'), 'utf8'));
const mapMeuse = (...options) => croftonJson('map', meuse('.csv'), '--at', meuse('-targets.csv'), ...options);
const SPHERICAL = ['--method', 'kriging', '--variogram', 'spherical'];
const GIVEN = [...SPHERICAL, '--nugget', 0.05, '--partial-sill', 0.59, '--range', 897];

function expectMatch(name, ours, theirs) {
  expect(ours).toHaveLength(theirs.length);
  const largest = Math.max(...ours.map((value, i) => Math.abs(value - theirs[i])));
  console.log(`Meuse, ${name}: differs from gstat by at most ${largest.toExponential(1)}`);
  expect(largest).toBeLessThan(1e-6);
}

test.each([
  ['ordinary', 'constant'],
  ['linearDrift', 'linear'],
])('kriging of Meuse matches gstat: %s', async (name, drift) => {
  const { predictions, comparison } = await mapMeuse(...GIVEN, '--drift', drift, '--compare');
  expectMatch(
    `${name} estimates`,
    predictions.map(({ estimate }) => estimate),
    expected()[name].estimate,
  );
  expectMatch(
    `${name} variances`,
    predictions.map(({ krigingVariance }) => krigingVariance),
    expected()[name].variance,
  );
  if (name === 'ordinary')
    expectMatch('leave-one-out error', [comparison.methods[0].score.rmse], [expected().leaveOneOutRmse]);
});

test('inverse distance on Meuse matches gstat', async () => {
  const { predictions } = await mapMeuse('--method', 'idw', '--power', 2);
  expectMatch(
    'inverse distance',
    predictions.map(({ estimate }) => estimate),
    expected().idwPower2,
  );
});

test("the variogram of Meuse is gstat's", async () => {
  const { method, comparison } = await mapMeuse(...SPHERICAL, '--compare');
  for (const [key, values] of Object.entries(expected().empirical)) {
    expectMatch(
      `empirical ${key}`,
      comparison.lags.map((lag) => lag[key]),
      values,
    );
  }
  for (const [key, value] of Object.entries(expected().fitted)) {
    const departure = Math.abs(method.theta.variogram[key] / value - 1);
    console.log(`Meuse, fitted ${key}: ${method.theta.variogram[key]}, ${(100 * departure).toFixed(3)}% from gstat`);
    expect(departure).toBeLessThan(0.05);
  }
});

const SIDE = 1000;
const scene = { space: resolveRegion(WHOLE_IMAGE, { x: 0, y: 0, width: SIDE, height: SIDE }), scale: UNCALIBRATED };
const PATTERNS = {
  uniform: () => 1,
  gradient: (x) => 0.3 + (1.4 * x) / SIDE,
  waves: (x, y) => 1 + 0.8 * Math.sin(x / 150) * Math.cos(y / 130),
  spot: (x, y) => 0.8 + 1.2 * Math.exp(-((x - 400) ** 2 + (y - 600) ** 2) / (2 * 120 ** 2)),
};

/** Poisson points whose density follows the pattern, counted in 10 × 10 frames that hold about `perFrame` each. */
function simulateCount(pattern, perFrame, random) {
  const density = perFrame / 50 ** 2;
  const points = [];
  for (let y = 0; (y -= Math.log(1 - random.uniform()) / (2 * density * SIDE)) < SIDE;) {
    const x = SIDE * random.uniform();
    if (2 * random.uniform() < pattern(x, y)) points.push({ x, y });
  }
  const fields = layFrames(scene, { spacing: 100, frame: 50 }, [{ x: random.uniform(), y: random.uniform() }]).map(
    (field) => ({
      field,
      marks: points.filter((point) => boxContains(field.bounds, point)).map((point) => detectedMark(point, null)),
    }),
  );
  return { density, samples: frameDensities(fields, scene, null).samples };
}

test.each(
  Object.keys(PATTERNS).flatMap((name) => [
    [name, 3],
    [name, 15],
  ]),
)('the automatic map of counts: %s, %d to a frame', (name, perFrame) => {
  const random = createRandom(100 * name.length + perFrame);
  const runs = Array.from({ length: 100 }, () => {
    const { density, samples } = simulateCount(PATTERNS[name], perFrame, random);
    const targets = [0, 1].map(() => Array.from({ length: 60 }, () => SIDE * random.uniform()));
    const chooser = new MethodChooser(samples, 200);
    const [automatic, idw] = ['automatic', 'idw'].map(
      (family) => chooser.choose(methodRequestSchema.parse({ family })).method,
    );
    const errorsOf = (method) =>
      predict(samples, method, targets).map(({ estimate, krigingVariance }, i) => ({
        error: estimate / density - PATTERNS[name](targets[0][i], targets[1][i]),
        deviation: Math.sqrt(krigingVariance) / density,
      }));
    const errors = errorsOf(automatic);
    return {
      bias: mean(errors.map(({ error }) => error)),
      square: mean(errors.map(({ error }) => error ** 2)),
      idwSquare: mean(errorsOf(idw).map(({ error }) => error ** 2)),
      covered: mean(errors.map(({ error, deviation }) => Number(Math.abs(error) < 1.96 * deviation))),
      warned: Number(comparisonWarnings(chooser.compare(automatic)).join().includes('may be noise')),
    };
  });
  const average = (key) => mean(runs.map((run) => run[key]));
  const percent = (value) => `${(100 * value).toFixed(1)}%`;
  console.log(
    `${name}, ${perFrame} to a frame: bias ${percent(average('bias'))}, RMS error ${percent(Math.sqrt(average('square')))} ` +
      `(inverse distance ${percent(Math.sqrt(average('idwSquare')))}), within 1.96 standard errors ${percent(average('covered'))}, ` +
      `called noise ${percent(average('warned'))}`,
  );
  expect(Math.abs(average('bias'))).toBeLessThan(0.025);
  expect(average('square')).toBeLessThan(average('idwSquare'));
  expect(average('covered')).toBeGreaterThan(0.9);
  if (name === 'uniform') expect(average('warned')).toBeGreaterThan(0.9);
});
