import type { Field } from './field.ts';

const SWEEPS = 2;

/**
 * Lowers `flooded` in place towards `ground` wherever it can run off, so that only enclosed hollows stay full. This is
 * reconstruction by erosion in raster sweeps (Vincent 1993), stopped early: a long, winding outlet counts as closed.
 */
export function drain(flooded: Float32Array, { width, height, values: ground }: Field): void {
  for (let sweep = 0; sweep < 2 * SWEEPS; sweep++) {
    const step = sweep % 2 === 0 ? 1 : -1;
    for (let y = 0, at = step > 0 ? 0 : ground.length - 1; y < height; y++) {
      for (let x = 0; x < width; x++, at += step) {
        let level = flooded[at];
        if (x > 0 && flooded[at - step] < level) level = flooded[at - step];
        if (y > 0 && flooded[at - step * width] < level) level = flooded[at - step * width];
        flooded[at] = level > ground[at] ? level : ground[at];
      }
    }
  }
}
