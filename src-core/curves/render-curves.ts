import { pathLength, type Path } from '../geometry/path.ts';
import type { Field } from '../particles/field.ts';
import { createRandom } from '../random/generator.ts';
import { exponentialSumPath, withoutCommonFactor, type Exponents } from './exponential-sum.ts';

export interface Rendering {
  readonly width: number;
  readonly height: number;
  /** Of the blur, in pixels. */
  readonly sigma: number;
  /** The standard deviation of the noise, as a share of a curve's contrast. */
  readonly noise: number;
  readonly seed: number;
}

const [BACKGROUND, CONTRAST] = [40, 120];

/** An 8-bit picture of thin, evenly bright curves under a Gaussian blur, as a fluorescence microscope would give. */
export function renderCurves(
  paths: readonly Path[],
  { width, height, sigma, noise, seed }: Rendering,
): Field<Uint8Array> {
  const light = new Float32Array(width * height);
  const reach = Math.ceil(3.5 * sigma);
  const shine = (x: number, y: number, length: number): void => {
    for (let row = Math.max(0, Math.floor(y) - reach); row < Math.min(height, y + reach); row++) {
      for (let column = Math.max(0, Math.floor(x) - reach); column < Math.min(width, x + reach); column++) {
        const square = (column + 0.5 - x) ** 2 + (row + 0.5 - y) ** 2;
        light[row * width + column] +=
          (length * Math.exp(-square / (2 * sigma ** 2))) / (sigma * Math.sqrt(2 * Math.PI));
      }
    }
  };
  for (const path of paths) {
    for (let i = 2; i < path.length; i += 2) {
      const [x, y, nextX, nextY] = [path[i - 2], path[i - 1], path[i], path[i + 1]];
      const length = pathLength([x, y, nextX, nextY]);
      const parts = Math.ceil(length / sigma);
      for (let k = 0.5; k < parts; k++)
        shine(x + (k * (nextX - x)) / parts, y + (k * (nextY - y)) / parts, length / parts);
    }
  }
  const random = createRandom(seed);
  const greys = new Uint8ClampedArray(light.length);
  for (let i = 0; i < light.length; i++) greys[i] = BACKGROUND + CONTRAST * (light[i] + noise * random.normal());
  return { width, height, values: new Uint8Array(greys.buffer) };
}

export const PRACTICE_RENDERING: Rendering = { width: 768, height: 768, sigma: 1.5, noise: 0.08, seed: 1777 };

/** A test curve in the pixels of its practice image, and the size of a pixel in the curve's own unit. */
export function practiceCurve(exponents: Exponents): { path: number[]; pixelSize: number } {
  // No point is further from the origin than there are terms.
  const pixelSize = (2.2 * exponents.length) / PRACTICE_RENDERING.width;
  const path = exponentialSumPath(withoutCommonFactor(exponents)).map(
    (value) => PRACTICE_RENDERING.width / 2 + value / pixelSize,
  );
  return { path, pixelSize };
}
