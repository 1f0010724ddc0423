import { findBasins, type Basins, type Region } from '../../../../src-core/particles/basins.ts';
import { discArea, forEachStretch, type Field } from '../../../../src-core/particles/field.ts';
import { fillHoles } from '../../../../src-core/particles/fill-holes.ts';
import { mergeBasins } from '../../../../src-core/particles/merge-basins.ts';
import { blur, distanceInside } from './filters.ts';

export interface SplitOptions {
  /** Of a typical particle, in pixels. */
  readonly diameter: number;
  /** From 0, which splits nothing, to 100. */
  readonly splitting: number;
  /** A region that fails this becomes background, and is left with no area. */
  readonly keep?: (region: Region) => boolean;
}

/**
 * Cuts a mask of zeros and ones into particles, and fills its small holes in place. `intensity` is near zero in the
 * background and dips between particles: a corrected image, a probability, or the mask itself.
 */
export function splitParticles(mask: Field<Uint8Array>, intensity: Float32Array, options: SplitOptions): Basins {
  const { diameter, splitting, keep } = options;
  fillHoles(mask, 0.6 * discArea(diameter));
  const distance = distanceInside(mask, 4 * diameter).values;
  // Weighted by intensity, so that a cut follows the dark line between two particles where there is one.
  const relief = new Float32Array(distance.length);
  forEachStretch(mask, (start, end) => {
    for (let at = start; at < end; at++) relief[at] = distance[at] * Math.max(1e-9, intensity[at]);
  });
  blur({ ...mask, values: relief }, Math.max(0.8, diameter / 20), relief);
  const { labels, regions } = findBasins(mask, { relief, distance, intensity });
  const merged = mergeBasins(regions, diameter, splitting);
  for (const region of regions) if (region.area > 0 && keep && !keep(region)) region.area = 0;
  const final = merged.map((label) => (regions[label].area > 0 ? label : 0));
  forEachStretch(mask, (start, end) => {
    for (let at = start; at < end; at++) labels[at] = final[labels[at]];
  });
  return { labels, regions };
}
