// Draws examples/practice-nuclei.png: `node build/examples/practice-nuclei.ts`.
import { encode } from 'fast-png';
import { writeFileSync } from 'node:fs';
import { drawPracticeParticles, PRACTICE_SIZE } from '../../src-core/count/practice-particles.ts';
import { boxOfSize, inflate, pixelsWithin } from '../../src-core/geometry/box.ts';
import { boundsOf } from '../../src-core/geometry/path.ts';
import { createRandom } from '../../src-core/random/generator.ts';

const { width, height } = PRACTICE_SIZE;
const light = new Float32Array(width * height);
for (const { shape, radii, angle, brightness } of drawPracticeParticles()) {
  const box = pixelsWithin(inflate(boundsOf(shape.paths), 4), boxOfSize(PRACTICE_SIZE));
  for (let y = box.y; y < box.y + box.height; y++) {
    for (let x = box.x; x < box.x + box.width; x++) {
      const [dx, dy] = [x + 0.5 - shape.centre.x, y + 0.5 - shape.centre.y];
      const along = (dx * Math.cos(angle) + dy * Math.sin(angle)) / radii[0];
      const across = (dy * Math.cos(angle) - dx * Math.sin(angle)) / radii[1];
      const distance = Math.hypot(along, across);
      const value = (brightness * (1 - 0.25 * Math.min(1, distance) ** 2)) / (1 + Math.exp((distance - 1) * 14));
      light[y * width + x] = Math.max(light[y * width + x], value);
    }
  }
}

const random = createRandom(1);
const data = Uint8ClampedArray.from(light, (value, i) => {
  const background = 0.06 + (0.08 * (i % width)) / width;
  return 255 * (value + background + 0.025 * Math.sqrt(value + background) * random.normal());
});
writeFileSync(
  new URL('../../examples/practice-nuclei.png', import.meta.url),
  encode({ width, height, data, channels: 1 }),
);
