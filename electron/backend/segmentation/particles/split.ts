import { findBasins, type Basins } from '../../../../src-core/particles/basins.ts';
import { discArea, type Field } from '../../../../src-core/particles/field.ts';
import { fillHoles } from '../../../../src-core/particles/fill-holes.ts';
import { mergeBasins } from '../../../../src-core/particles/merge-basins.ts';
import { blur, distanceInside } from './filters.ts';

export interface SplitOptions {
  /** Of a typical particle, in pixels. */
  readonly diameter: number;
  /** From 0, which splits nothing, to 100. */
  readonly splitting: number;
}

/**
 * Cuts a mask of zeros and ones into particles, and fills its small holes in place. `intensity` is near zero in the
 * background and dips between particles: a corrected image, a probability, or the mask itself.
 */
export function splitParticles(mask: Field<Uint8Array>, intensity: Float32Array, options: SplitOptions): Basins {
  const { diameter, splitting } = options;
  fillHoles(mask, 0.6 * discArea(diameter));
  const distance = distanceInside(mask);
  // Weighted by intensity, so that a cut follows the dark line between two particles where there is one.
  const weighted = distance.values.map((depth, i) => depth * Math.max(1e-9, intensity[i]));
  const relief = blur({ ...distance, values: weighted }, Math.max(0.8, diameter / 20));
  for (let i = 0; i < mask.values.length; i++) relief.values[i] *= mask.values[i];
  const { labels, regions } = findBasins(relief, distance.values, intensity);
  const merged = mergeBasins(regions, diameter, splitting);
  for (let i = 0; i < labels.length; i++) labels[i] = merged[labels[i]];
  return { labels, regions };
}
