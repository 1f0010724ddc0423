// Draws examples/practice-stack.tif: `node build/examples/practice-stack.ts`.
import { writeFileSync } from 'node:fs';
import { deflateSync } from 'node:zlib';
import { createRandom } from '../../src-core/random/generator.ts';
import {
  PRACTICE_ORGAN,
  PRACTICE_STACK,
  practiceNuclei,
  profileScale,
  type Ellipsoid,
} from '../../src-core/sections/practice-stack.ts';

const { width, height, zSlices, step } = PRACTICE_STACK;
const [BACKGROUND, ORGAN, NUCLEUS] = [12, 96, 216];
const random = createRandom(1);
const nuclei = practiceNuclei();

function drawSlice(slice: number): Uint8Array {
  const light = new Float32Array(width * height).fill(BACKGROUND);
  const paint = (body: Ellipsoid, value: number): void => {
    const [{ centre, radii }, size] = [body, profileScale(body, slice)];
    for (let i = 0; size > 0 && i < light.length; i++) {
      const distance = Math.hypot(
        ((i % width) + 0.5 - centre[0]) / radii[0],
        (Math.floor(i / width) + 0.5 - centre[1]) / radii[1],
      );
      light[i] += (value - light[i]) / (1 + Math.exp(3 * radii[1] * (distance - size)));
    }
  };
  paint(PRACTICE_ORGAN, ORGAN);
  for (const nucleus of nuclei) paint(nucleus, NUCLEUS);
  // Coarse grey levels keep the file small.
  return Uint8Array.from(light, (value) => 12 * Math.round((value + 0.55 * Math.sqrt(value) * random.normal()) / 12));
}

const words = (...values: number[]): Buffer => Buffer.from(Uint32Array.from(values).buffer);
const padded = (bytes: Buffer): Buffer => Buffer.concat([bytes], bytes.length + (bytes.length % 2));
const [ASCII, SHORT, LONG, RATIONAL] = [2, 3, 4, 5];

// An ImageJ stack: the header, the resolution and the description, then a directory and a strip for each slice.
const description = Buffer.from(`ImageJ=1.54f\nimages=${zSlices}\nslices=${zSlices}\nunit=micron\nspacing=${step}\n\0`);
let file = Buffer.concat([Buffer.from('II*\0'), words(16 + padded(description).length, 1, 1), padded(description)]);
for (let slice = 0; slice < zSlices; slice++) {
  const strip = deflateSync(drawSlice(slice), { level: 9 });
  const fields = (stripAt: number): number[][] => [
    [256, LONG, 1, width],
    [257, LONG, 1, height],
    [258, SHORT, 1, 8],
    [259, SHORT, 1, 8],
    [262, SHORT, 1, 1],
    [270, ASCII, description.length, 16],
    [273, LONG, 1, stripAt],
    [278, LONG, 1, height],
    [279, LONG, 1, strip.length],
    [282, RATIONAL, 1, 8],
    [283, RATIONAL, 1, 8],
    [296, SHORT, 1, 1],
  ];
  const stripAt = file.length + 2 + 12 * fields(0).length + 4;
  const entries = fields(stripAt).map(([tag, type, count, value]) => words(tag + (type << 16), count, value));
  const next = slice + 1 < zSlices ? stripAt + padded(strip).length : 0;
  file = Buffer.concat([file, Buffer.of(entries.length, 0), ...entries, words(next), padded(strip)]);
}
writeFileSync(new URL('../../examples/practice-stack.tif', import.meta.url), file);
