import { expect, test } from 'vitest';
import { enteredFractions } from '../../../src-core/phase/entered-fields.ts';
import { fieldFractionsAnalysis } from '../../../src-core/phase/field-fractions.ts';
import { createRandom } from '../../../src-core/random/generator.ts';
import { parseTable } from '../../../src-core/tables/parse-table.ts';
import { coverage } from '../../support/statistics.ts';

const run = (fractions) => fieldFractionsAnalysis.run({ source: 'entered', fractions });
const enter = (text) => enteredFractions(parseTable(text, 'fields.csv'), 'percent');

test('22, 18, 25, 20 and 15% give 20 ± 4.72812', () => {
  // s² = 58/4, and Student's t at four degrees of freedom is 2.776445.
  const output = run(enter('percent\n22\n18\n25\n20\n15'));
  expect(output.mean).toBeCloseTo(0.2, 12);
  expect(output.standardDeviation).toBeCloseTo(Math.sqrt(14.5) / 100, 12);
  expect(output.halfWidth95).toBeCloseTo(0.0472812, 7);
  expect(output.relativeAccuracy).toBeCloseTo(0.236406, 6);
  expect(output.fraction.ci95[1]).toBeCloseTo(0.2472812, 7);
});

test('the interval covers the mean of normal fields', () => {
  const random = createRandom(1);
  const results = Array.from(
    { length: 2000 },
    () => run([1, 2, 3, 4].map(() => 0.4 + 0.05 * random.normal())).fraction,
  );
  expect(Math.abs(coverage(results, 0.4) - 0.95)).toBeLessThan(0.015);
});

test('equal fields give no interval', () => {
  expect(run([0.1, 0.1, 0.1]).fraction.ci95).toBeNull();
  expect(run([0, 0]).relativeAccuracy).toBeNull();
});

test('bad values are named', () => {
  expect(() => enter('percent\n22\n118')).toThrow('fields.csv, line 3: 118 is not a percentage');
  expect(() => enter('percent\n22')).toThrow('at least two');
});
