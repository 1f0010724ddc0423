import { expect, test } from 'vitest';
import { greenWeightOf } from '../../../../../electron/backend/segmentation/particles/green-weight.ts';
import { describeSample } from '../../../../../electron/backend/segmentation/particles/sample.ts';
import { signalOf } from '../../../../../electron/backend/segmentation/particles/signal.ts';

// Ruifrok and Johnston (2001).
const HAEMATOXYLIN = [0.65, 0.7, 0.29];
const EOSIN = [0.07, 0.99, 0.11];
const DAB = [0.27, 0.57, 0.78];
const GLASS = [0, 0, 0];

/** One upright band, 8 pixels wide, for each stain. */
function bands(...stains) {
  const width = 8 * stains.length;
  const channels = [0, 1, 2].map((channel) =>
    Uint8Array.from({ length: 8 * width }, (_, at) => 240 * Math.exp(-stains[(at % width) >> 3][channel])),
  );
  return describeSample([{ width, height: 8, channels }], true);
}

test('green is added only where there is no counterstain', () => {
  expect(greenWeightOf(bands(GLASS, HAEMATOXYLIN))).toBeGreaterThan(0.5);
  expect(greenWeightOf(bands(GLASS, HAEMATOXYLIN, EOSIN))).toBe(0);
  expect(greenWeightOf(bands(GLASS, GLASS))).toBe(0);
});

test('brown stays out of the haematoxylin when green is added', () => {
  const { patches, low, high } = bands(GLASS, HAEMATOXYLIN, DAB);
  const { values } = signalOf(patches[0], { appearance: 'haematoxylin', low, high, greenWeight: 0.6 });
  expect(Math.abs(values[16] - values[0])).toBeLessThan(0.1 * (values[8] - values[0]));
});
