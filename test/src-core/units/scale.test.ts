import { expect, test } from 'vitest';
import { micrometresPer, parseLength } from '../../../src-core/units/scale.ts';

test.each([
  [
    1,
    [
      '\u00b5m',
      '\u03bcm',
      'um',
      'UM',
      ' microns ',
      'Micrometre',
      '\\u00B5m',
      '&#181;m',
      '&#xb5;m',
      'Âµm',
      'Î¼m',
      'æm',
      '\ufffdm',
    ],
  ],
  [1e-3, ['nm', 'nanometer', 'Nanometres']],
  [1e-4, ['\u00c5', '\u212b', 'A\u030a', 'A', 'angstrom', 'Ångström', '\\u00C5', 'Ã…']],
  [null, ['', 'pixel', 'inch', '1/nm', 'a.u.']],
])('spellings of %s µm', (micrometres, spellings) => {
  expect(spellings.map(micrometresPer)).toEqual(spellings.map(() => micrometres));
});

test('a length is read in micrometres', () => {
  expect(['0.5um', '250 nm', '2', '1e-3mm'].map(parseLength)).toEqual([0.5, 0.25, 2, 1]);
  for (const text of ['0', '-1um', '3 furlongs', '']) expect(() => parseLength(text)).toThrow('is not a length');
});
