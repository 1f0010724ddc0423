import { expect, test } from 'vitest';
import { particleDetector } from '../../../src-core/particles/detector.ts';
import { parseInput } from '../../../src-core/validation.ts';

const defaults = particleDetector.presets[0].settings;

test('every preset is valid, and every setting has a control', () => {
  for (const { settings } of particleDetector.presets)
    expect(particleDetector.settings.parse(settings)).toEqual(settings);
  expect(particleDetector.controls.map(({ key }) => key)).toEqual(Object.keys(defaults));
});

test('a bad setting is refused in a sentence', () => {
  const parse = (changes) => () => parseInput(particleDetector.settings, { ...defaults, ...changes }, 'The settings');
  expect(parse({ diameter: 0 })).toThrow('The typical diameter must be greater than zero.');
  expect(parse({ sensitivity: 101 })).toThrow('Sensitivity is a number from 0 to 100.');
});

test('the methods sentence gives the values that were used', () => {
  const used = { ...defaults, appearance: 'dark', diameter: 7.123, smallestDiameter: 2.5, unit: 'µm' };
  expect(particleDetector.methods(used)).toMatch(/7\.12 µm were detected as dark objects.*watershed.*under 2\.5 µm/);
  expect(particleDetector.methods({ ...used, splitting: 0 })).toContain('were not split');
  expect(particleDetector.methods(defaults)).toContain('no particles');
});
