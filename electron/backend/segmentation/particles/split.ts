import { findBasins, type Basins, type Region } from '../../../../src-core/particles/basins.ts';
import { discArea, type Field } from '../../../../src-core/particles/field.ts';
import { fillHoles } from '../../../../src-core/particles/fill-holes.ts';
import { mergeBasins, type MergeOptions } from '../../../../src-core/particles/merge-basins.ts';
import { copyOf } from '../../../../src-core/particles/recycle.ts';
import { clearBetween, stretchesOf } from '../../../../src-core/particles/stretches.ts';
import { blur, distanceInside } from './filters.ts';

export interface SplitOptions extends MergeOptions {
  /** A region that fails this becomes background, and is left with no area. */
  readonly keep?: (region: Region) => boolean;
}

/** Intensity counts too, so that a cut follows the dark line between two particles where there is one. */
function weighDistances(distance: Float32Array, intensity: Float32Array, stretches: Int32Array): Float32Array {
  const relief = copyOf(distance);
  for (let i = 0; i < stretches.length; i += 2) {
    for (let at = stretches[i], end = stretches[i + 1]; at < end; at++)
      relief[at] *= intensity[at] > 1e-9 ? intensity[at] : 1e-9;
  }
  return relief;
}

function relabel(labels: Int32Array, replacements: Int32Array, stretches: Int32Array): void {
  for (let i = 0; i < stretches.length; i += 2) {
    for (let at = stretches[i], end = stretches[i + 1]; at < end; at++) labels[at] = replacements[labels[at]];
  }
}

/**
 * Cuts a mask of zeros and ones into particles, and fills its small holes in place. `intensity` is near zero in the
 * background and dips between particles: a corrected image, a probability, or the mask itself.
 */
export function splitParticles(mask: Field<Uint8Array>, intensity: Float32Array, options: SplitOptions): Basins {
  const { diameter, keep } = options;
  fillHoles(mask, 0.6 * discArea(diameter));
  const distance = distanceInside(mask, 4 * diameter).values;
  const stretches = stretchesOf(mask, 1);
  const relief = weighDistances(distance, intensity, stretches);
  blur({ ...mask, values: relief }, Math.max(0.8, diameter / 20), relief);
  clearBetween(relief, stretches);
  const { labels, regions } = findBasins({ ...mask, stretches, relief, distance, intensity });
  const merged = mergeBasins(regions, options);
  for (const region of regions) if (region.area > 0 && keep && !keep(region)) region.area = 0;
  relabel(
    labels,
    merged.map((label) => (regions[label].area > 0 ? label : 0)),
    stretches,
  );
  return { labels, regions };
}
