import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { addResults } from '../../../src-core/estimators/add-results.ts';
import { resultText } from '../../../src-core/estimators/result-text.ts';
import { createResult, criticalValue } from '../../../src-core/estimators/result.ts';

const result = (estimate, variance, degreesOfFreedom, unit = '') =>
  createResult(estimate, unit, { variance, degreesOfFreedom });

test('critical values agree with printed tables of t', () => {
  expect([1, 4, 30, null].map(criticalValue)).toEqual(
    [12.706, 2.776, 2.042, 1.96].map((value) => expect.closeTo(value, 3)),
  );
});

test("variances add, with Satterthwaite's degrees of freedom", () => {
  // By hand: 13² / (4²/2 + 9²/9) = 169/17.
  expect(addResults([result(100, 4, 2), result(50, 9, 9)])).toMatchObject({
    estimate: 150,
    variance: 13,
    degreesOfFreedom: expect.closeTo(169 / 17, 9),
  });
});

test('a sum with an unreviewed part has no interval', () => {
  expect(addResults([result(100, 4, 2), createResult(50, '', null)])).toMatchObject({
    estimate: 150,
    ci95: null,
    variance: null,
  });
});

test('a pooled interval is finite and holds its estimate', async () => {
  const part = fc.tuple(
    fc.integer({ min: 0, max: 1e6 }),
    fc.integer({ min: 1, max: 1e8 }),
    fc.integer({ min: 1, max: 50 }),
  );
  await fc.assert(
    fc.property(fc.array(part, { minLength: 2, maxLength: 5 }), (parts) => {
      const { estimate, ci95 } = addResults(parts.map((values) => result(...values)));
      expect(ci95[0] <= estimate && estimate <= ci95[1] && Number.isFinite(ci95[1])).toBe(true);
    }),
  );
});

test('a result is shown in a handy unit, with the digits that its error supports', () => {
  expect(resultText(result(0.00395512, 0.00006 ** 2, null, '/µm²'))).toEqual({
    estimate: '3,955 /mm²',
    interval: '3,838 to 4,073 /mm²',
    ce: '1.5%',
  });
  expect(resultText(result(1.234567, 0.0002 ** 2, null, 'µm')).estimate).toBe('1.2346 µm');
});
