import { encode } from 'fast-png';
import { writeFileSync } from 'node:fs';
import { createRandom } from '../../src-core/random/generator.ts';
import { drawMask } from './point-survey.ts';

/** Writes an 8-bit PNG. `shade(x, y)` gives a value, or red, green and blue. */
export function writePicture(path, width, height, shade) {
  const pixels = Array.from({ length: width * height }, (_, i) => shade(i % width, Math.floor(i / width)));
  const data = new Uint8Array(Uint8ClampedArray.from(pixels.flat()).buffer);
  writeFileSync(path, encode({ width, height, data, channels: data.length / pixels.length }));
  return path;
}

/** Rough discs on a smooth ground of the same mean, which no threshold finds. Gives their mask. */
export function writeRoughDiscs(path, { width = 240, height = 160, seed = 1, level = 120, gain = 1 } = {}) {
  const random = createRandom(seed);
  const labels = drawMask(width, height, (x, y) => Math.hypot((x % 80) - 39.5, (y % 80) - 39.5) < 24);
  writePicture(path, width, height, (x, y) => level + gain * (labels[y * width + x] ? 30 : 4) * random.normal());
  return { labels, width, height };
}

/** For the picture of `writeRoughDiscs`. */
export const DISC_STROKES = [
  { paint: 'target', radius: 2, path: [20, 40, 60, 40] },
  { paint: 'target', radius: 2, path: [120, 100, 120, 140] },
  { paint: 'background', radius: 2, path: [20, 80, 200, 80] },
  { paint: 'background', radius: 2, path: [90, 10, 92, 70] },
];
