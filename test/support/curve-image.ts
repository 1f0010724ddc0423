import { writeFileSync } from 'node:fs';
import { encode } from 'fast-png';
import { renderCurves } from '../../src-core/curves/render-curves.ts';

export const arc = (x, y, radius, from = 0, to = 2 * Math.PI) =>
  Array.from({ length: 201 }, (_, i) => from + (i * (to - from)) / 200).flatMap((angle) => [
    x + radius * Math.cos(angle),
    y + radius * Math.sin(angle),
  ]);

/** Writes a noisy picture of these polylines. `shade` may change each grey value, given its column and row. */
export function writeCurveImage(file, paths, { shade = (grey) => grey, ...options } = {}) {
  const { width, height, values } = renderCurves(paths, {
    width: 256,
    height: 256,
    sigma: 1.5,
    noise: 0.08,
    seed: 1,
    ...options,
  });
  const data = Uint8ClampedArray.from(values, (grey, at) => shade(grey, at % width, Math.floor(at / width)));
  writeFileSync(file, encode({ width, height, data, channels: 1 }));
  return file;
}
