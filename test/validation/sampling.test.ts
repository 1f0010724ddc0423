import { expect, test } from 'vitest';
import { readTable } from '../../electron/backend/tables/read-table.ts';
import { createRandom } from '../../src-core/random/generator.ts';
import { anticipatedVariances } from '../../src-core/sampling/anticipated.ts';
import { sequence } from '../../src-core/sampling/designs.ts';
import { drawSample } from '../../src-core/sampling/draw.ts';
import { estimateTotal } from '../../src-core/sampling/estimate-total.ts';
import { estimateMeanSize } from '../../src-core/spatial-probes/ray-analysis.ts';
import { measureParticle, rayDirections } from '../../src-core/spatial-probes/ray-estimate.ts';
import { numberColumn } from '../../src-core/tables/table.ts';
import { rayLength } from '../src-core/spatial-probes/ellipsoids.ts';
import { spheroidStudy } from '../src-core/spatial-probes/simulate-sections.ts';
import { croftonJson } from '../support/cli.ts';
import { biasInStandardErrors, coverage, summarise } from '../support/statistics.ts';
import { dataPath } from './data.ts';
import { EFFICIENCY_SHAPES, EFFICIENCY_TABLES, VARIANCE_TABLES } from './tinajero-tables.ts';

const percent = (fraction) => `${(100 * fraction).toFixed(1)}%`;
const municipalities = () => dataPath('surveys', 'mu284-first-280.csv');

function report(name, results, truth) {
  const estimates = results.map(({ estimate }) => estimate);
  const { mean, standardError } = summarise(estimates);
  console.log(
    `${name}: bias ${percent(mean / truth - 1)} ± ${percent(standardError / truth)}, coverage ${percent(coverage(results, truth))}`,
  );
  expect(biasInStandardErrors(estimates, truth)).toBeLessThan(3.5);
}

test('the exact variances of the MU284 municipalities', async () => {
  const { total, variance } = await croftonJson(
    'sample',
    municipalities(),
    '--column',
    'P85',
    '--order-by',
    'P75',
    '--size',
    20,
  );
  expect(total).toBe(8234);
  expect(variance).toEqual({
    given: expect.closeTo(12597784, 3),
    increasing: expect.closeTo(5938852, 3),
    balanced: expect.closeTo(4387988, 3),
    simpleRandom: expect.closeTo(9808007.2, 1),
  });
});

// The thesis simulated 10,000 populations, so its own figures have a standard error of up to √(2/10,000) = 1.4%.
const MONTE_CARLO_ERROR = 0.05;
const RUNS = { 120: 3000, 1200: 1000 };
const sizesOf = (rows) => rows.map(([size]) => size);

test.each(VARIANCE_TABLES)("Tinajero's table $table", ({ table, units, shape, rows }) => {
  const computed = anticipatedVariances(units, sizesOf(rows), shape, shape === null ? 1 : RUNS[units]);
  const pairs = rows.flatMap(([, ...printed], i) =>
    ['balanced', 'increasing', 'simpleRandom'].map((key, k) => [computed[i][key], printed[k]]),
  );
  for (const [value, printed] of pairs)
    expect(Math.abs(value - printed)).toBeLessThanOrEqual(shape === null ? 0.0501 : MONTE_CARLO_ERROR * printed);
  console.log(
    `Table ${table}: largest gap ${percent(Math.max(...pairs.map(([value, printed]) => Math.abs(value / printed - 1))))}`,
  );
});

test.each(EFFICIENCY_SHAPES)("Tinajero's tables 5.7 to 5.9 for the shape %s", (shape) => {
  const computed = anticipatedVariances(
    1200,
    sizesOf(EFFICIENCY_TABLES[0].rows),
    shape,
    shape === null ? 1 : RUNS[1200],
  );
  const gaps = EFFICIENCY_TABLES.flatMap(({ table, over, under, rows }) =>
    rows.map(([, ...printed], i) => {
      const [expected, rounding] = [printed[EFFICIENCY_SHAPES.indexOf(shape)], table === '5.7' ? 0.005 : 0.05];
      return Math.max(0, Math.abs(computed[i][over] / computed[i][under] - expected) - rounding) / expected;
    }),
  );
  console.log(
    `Tables 5.7 to 5.9, shape ${shape ?? 'uniform'}: largest gap beyond rounding ${percent(Math.max(...gaps))}`,
  );
  expect(Math.max(...gaps)).toBeLessThan(shape === null ? 1e-9 : MONTE_CARLO_ERROR);
});

const sampled = (values, keys, design, order, size, seed) =>
  estimateTotal({
    ...{ units: values.length, design, unit: '' },
    sample: drawSample(keys, { design, order, size, starts: 4 }, seed).map((one) => ({
      ...one,
      value: values[one.unit],
    })),
  });

test.each([
  ['systematic', 'given'],
  ['systematic', 'increasing'],
  ['systematic', 'balanced'],
  ['whole-interval', 'balanced'],
  ['circular', 'balanced'],
  ['modified', 'increasing'],
  ['yates', 'increasing'],
  ['murthy', 'given'],
  ['replicated', 'balanced'],
  ['simple-random', 'given'],
])('the interval of 16 of 128 blocks, %s and %s, covers', (design, order) => {
  const random = createRandom(1);
  const results = sequence(2000).map((seed) => {
    const keys = sequence(128, () => Math.exp(0.5 * random.normal()));
    const values = keys.map((key) => key * Math.exp(0.25 * random.normal()));
    const [{ ci95 }, total] = [sampled(values, keys, design, order, 16, seed), values.reduce((a, b) => a + b)];
    return { ci95: ci95.map((limit) => limit / total) };
  });
  console.log(`${design}, ${order}: coverage ${percent(coverage(results, 1))}`);
  expect(coverage(results, 1)).toBeGreaterThan(0.9);
});

test('on the very skewed municipalities the total stays unbiased, whatever becomes of its interval', async () => {
  const table = await readTable(municipalities());
  const [values, keys] = ['P85', 'P75'].map((name) => numberColumn(table, name));
  for (const order of ['given', 'balanced'])
    report(
      `MU284, ${order}`,
      sequence(1000).map((seed) => sampled(values, keys, 'systematic', order, 20, seed)),
      8234,
    );
});

test.each([
  ['lines', 8, 20],
  ['cycloids', 8, 20],
  ['cycloids', 20, 8],
])('surface density by %s, spheroids of %i and %i', (probe, a, c) => {
  const { truth, section } = spheroidStudy(probe, a, c, createRandom(7));
  report(`${probe}, ${a} × ${a} × ${c}`, sequence(500).map(section), truth);
});

test.each([
  ['circle', 8, 1],
  ['semicircle', 4, 1],
  ['circle', 8, 30],
  ['sphere', 2, 30],
  ['tetrahedron', 4, 30],
])('%s with %i directions on %i particles', (probe, directions, count) => {
  const random = createRandom(5);
  const inPlane = probe.endsWith('circle');
  const results = sequence(1000).map(() => {
    const particles = sequence(count).map(() => {
      const size = count === 1 ? 1 : 0.7 + 0.6 * random.uniform();
      const pivot = [3, 2, inPlane ? 0 : 1].map((range) => range * (random.uniform() - 0.5));
      const rays = rayDirections({ probe, directions, rings: 1 }, random).map((ray) => [
        size * rayLength([5, 3, 2], pivot, ray),
      ]);
      return { source: 0, weight: 1, probe, rings: 1, rays };
    });
    return estimateMeanSize({ unit: '', warnings: [], particles }).mean;
  });
  // A size uniform on 0.7 to 1.3 has a mean square of 1.03 and a mean cube of 1.09.
  const truth = inPlane ? 15 * Math.PI * (count === 1 ? 1 : 1.03) : 40 * Math.PI * 1.09;
  report(`${probe}, ${count}`, results, truth);
  expect(coverage(results, truth)).toBeGreaterThan(0.9);
});

test.each([
  ['sphere', 2, 'm0'],
  ['tetrahedron', 4, 'kernel'],
])('the predictor of the %s on one ellipsoid', (probe, directions, name) => {
  const random = createRandom(6);
  const runs = sequence(10_000).map(() =>
    measureParticle(
      probe,
      1,
      rayDirections({ probe, directions, rings: 1 }, random).map((ray) => [rayLength([5, 3, 2], [1, 0.5, 0.3], ray)]),
    ),
  );
  const estimates = runs.map(({ estimate }) => estimate);
  console.log(
    `${probe}: ${name} is ${(summarise(runs.map(({ predictors }) => predictors[name])).mean / summarise(estimates).variance).toFixed(2)} times the true variance`,
  );
  expect(biasInStandardErrors(estimates, 40 * Math.PI)).toBeLessThan(3.5);
});
