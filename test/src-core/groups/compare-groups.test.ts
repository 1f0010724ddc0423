import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { resultText } from '../../../src-core/estimators/result-text.ts';
import { asFraction, createResult } from '../../../src-core/estimators/result.ts';
import { compareGroups } from '../../../src-core/groups/compare-groups.ts';
import { effortVerdict, groupAnalysis } from '../../../src-core/groups/group-analysis.ts';
import { projectValues } from '../../../src-core/groups/project-values.ts';
import { tableValues } from '../../../src-core/groups/table-values.ts';
import { createRandom } from '../../../src-core/random/generator.ts';
import { parseTable } from '../../../src-core/tables/parse-table.ts';
import { coverage } from '../../support/statistics.ts';

const compare = (groups, ce = null) =>
  compareGroups({
    reference: Object.keys(groups)[0],
    unit: '',
    specimens: Object.entries(groups).flatMap(([group, values]) => values.map((value) => ({ group, value, ce }))),
  });

test("the difference is Welch's, as R gives it for t.test(extra ~ group, sleep)", () => {
  const [{ difference, pValue }] = compare({
    a: [0.7, -1.6, -0.2, -1.2, -0.1, 3.4, 3.7, 0.8, 0, 2],
    b: [1.9, 0.8, 1.1, 0.1, -0.1, 4.4, 5.5, 1.6, 4.6, 3.4],
  }).differences;
  expect(difference.degreesOfFreedom).toBeCloseTo(17.776, 3);
  expect(difference.ci95[0]).toBeCloseTo(-0.2054832, 6);
  expect(difference.ci95[1]).toBeCloseTo(3.3654832, 6);
  expect(pValue).toBeCloseTo(0.07939, 5);
});

test('the intervals cover with five specimens a group and unequal spread', () => {
  const random = createRandom(1);
  const five = (centre, sd) => Array.from({ length: 5 }, () => centre + sd * random.normal());
  const runs = Array.from({ length: 2000 }, () => compare({ a: five(100, 8), b: five(80, 20) }));
  expect(
    coverage(
      runs.map(({ groups }) => groups[0].mean),
      100,
    ),
  ).toBeCloseTo(0.95, 1.5);
  expect(
    coverage(
      runs.map(({ differences }) => differences[0].difference),
      -20,
    ),
  ).toBeCloseTo(0.95, 1.5);
});

test('the verdict follows mean CE² over CV²', () => {
  // 90, 100, 110 have a CV of 10%.
  const verdict = (ce) => effortVerdict(compare({ a: [90, 100, 110] }, ce).groups[0]);
  expect(verdict(0.05)).toMatch(/makes up 25% .* More specimens/);
  expect(verdict(0.09)).toMatch(/makes up 81% .* More counting/);
  expect(verdict(0.2)).toMatch(/could explain all/);
  expect(verdict(null)).toMatch(/not every specimen has a CE/);
});

test('swapping the groups mirrors the difference, and nothing is NaN', async () => {
  const values = fc.array(fc.integer({ min: 0, max: 5 }), { minLength: 1, maxLength: 4 });
  await fc.assert(
    fc.property(values, values, (a, b) => {
      const [there, back] = [compare({ a, b }, 0.1), compare({ b, a }, 0.1)];
      expect(there.differences[0].difference.estimate + back.differences[0].difference.estimate).toBe(0);
      expect(there.differences[0].pValue).toBe(back.differences[0].pValue);
      JSON.stringify(there, (_, value) => (expect(value).not.toBeNaN(), value));
    }),
  );
});

test('a table gives its unit, and a CE in percent must say so', () => {
  const read = (text, ce) => tableValues(parseTable(text, 't.csv'), { value: 'v', group: 'g', specimen: 's', ce });
  expect(read('s,g,v (mm³),CE %\nm,a,3,5', 'CE %')).toMatchObject({ unit: 'mm³', specimens: [{ ce: 0.05 }] });
  expect(() => read('s,g,v,ce\nm,a,3,5', 'ce')).toThrow('t.csv, line 2: a CE of 5 looks like a percentage');
  expect(() => read('s,g,v\nm,a,3\nm,a,4', null)).toThrow('"m" is in its group twice');
});

test('area fractions are shown as percentages', () => {
  const fractions = [0.1, 0.2, 0.3, 0.4, 0.5, 0.6];
  const about = { analysis: 'specimen', quantity: 'Area fraction', title: null };
  const study = {
    images: [],
    specimens: fractions.map((_, id) => ({ id, name: `Rat ${id}`, group: id < 3 ? 'a' : 'b' })),
    results: fractions.map((fraction, specimenId) => ({
      ...{ ...about, specimenId, imageId: null },
      headlines: [{ ...about, result: asFraction(createResult(fraction, '', null)) }],
    })),
  };
  const inputs = groupAnalysis.inputs.parse({ ...about, ...projectValues(study, about), reference: 'a' });
  const output = groupAnalysis.run(inputs);
  const headlines = groupAnalysis.headlines(inputs, output);
  expect(headlines.map(({ result }) => resultText(result).estimate)).toEqual(['30%', '20%', '50%']);
  const [sentence, { chart }, variation, ...rest] = groupAnalysis.blocks(inputs, output);
  // 30 ± t(4) × 10 × √(2/3).
  expect(sentence.text).toContain('7.33 to 52.7%');
  expect([chart.y.label, chart.layers[0].points[0].y]).toEqual(['Area fraction (%)', 10]);
  expect([variation.rows[0][2], rest.at(-1).rows[0][2]]).toEqual(['10%', '10%']);
});
