import { crowdingOf, type Basins, type Region } from '../../../../src-core/particles/basins.ts';
import { discArea, type Field } from '../../../../src-core/particles/field.ts';
import type { Levels } from '../../../../src-core/particles/levels.ts';
import { ellipseArea } from '../../../../src-core/particles/merge-basins.ts';
import { STYLES } from '../../../../src-core/particles/styles.ts';
import { fillHollows, flatten, threshold, type Filtering } from './foreground.ts';
import { splitParticles } from './split.ts';

/** All that decides what a particle is. Lengths are in pixels. */
export interface Criteria extends Filtering, Levels {
  readonly smallestDiameter: number;
  readonly sensitivity: number;
  readonly splitting: number;
}

export function defaultCriteria(measured: Filtering & Levels): Criteria {
  const smallestDiameter = Math.max(0.35 * measured.diameter, Math.min(2, measured.diameter / 2));
  return { ...measured, smallestDiameter, sensitivity: 50, splitting: 50 };
}

/** The least area of a particle that the border of the image has cut. */
export function smallestCutArea(smallestDiameter: number): number {
  return discArea(smallestDiameter) / 2;
}

/** A faint region must look the part: about full size, elliptical, free of its neighbours and sharp at its edge. */
function isParticle(region: Region, { diameter, smallestDiameter, contrast, noiseCeiling }: Criteria): boolean {
  const { area, border, rim, rimFall } = region;
  if (area < (border > 0 ? smallestCutArea(smallestDiameter) : discArea(smallestDiameter))) return false;
  const height = region.intensity / area;
  const fullness = Math.min(1, ((border > 0 ? 4 : 2) * area) / discArea(diameter));
  const raggedness = Math.min(1, (ellipseArea(region) / area - 1) / 0.15);
  return (
    height * Math.sqrt(fullness) > contrast * (0.2 + 0.15 * raggedness + 0.6 * crowdingOf(region)) &&
    height > 1.35 * noiseCeiling &&
    rimFall * Math.max(12, diameter) >= rim * Math.max(1.3 * contrast, height)
  );
}

/** Labels the particles of a signal. A rejected region is left with no area. */
export function findParticles(signal: Field, criteria: Criteria): Basins {
  const strictness = 2 ** ((50 - criteria.sensitivity) / 25);
  const contrast = criteria.contrast * strictness;
  const noiseCeiling = criteria.noiseCeiling * Math.sqrt(strictness);
  const unfilled = flatten(signal, criteria, criteria.offset);
  const flat = criteria.style === 'plain' ? unfilled : fillHollows(unfilled, criteria.diameter);
  const mask = threshold(flat, criteria, Math.max(0.2 * contrast, noiseCeiling));
  const adjusted = { ...criteria, contrast, noiseCeiling };
  return splitParticles(mask, flat.values, {
    ...criteria,
    intensityWeight: STYLES[criteria.style].intensityWeight,
    keep: (region) => isParticle(region, adjusted),
  });
}
