import { clamp } from '../math/statistics.ts';
import { visibleGrains, type LocalDescriptors } from './descriptors.ts';
import type { Densities } from './estimators.ts';
import type { MeanGrain } from './mean-grain.ts';
import { isoperimetricRatio, MOST_ASPECT, type BooleanModel, type Grain, type GrainShape } from './model.ts';
import type { FitOptions } from './options.ts';
import { MOST_VARIATION } from './radius-laws.ts';

/** s²/4πa, which elongated grains raise above 1 and unequal ones lower. */
export function meanShapeRatio({ load }: LocalDescriptors, { intensity, perimeterDensity }: Densities): number {
  return perimeterDensity ** 2 / (4 * Math.PI * intensity * load);
}

function aspectWithRatio(shape: GrainShape, ratio: number): number {
  let [low, high] = [1, MOST_ASPECT];
  while (high - low > 1e-6) {
    const middle = (low + high) / 2;
    if (isoperimetricRatio(shape, middle) < ratio) low = middle;
    else high = middle;
  }
  return low;
}

/**
 * The model to simulate. It has the estimated intensity and mean area, and the mean perimeter too where its grains
 * allow: by radii that vary, or, when the perimeter is too long for discs or has a direction, by elongated grains.
 */
export function fittedModel(
  local: LocalDescriptors,
  densities: Densities,
  { angle, elongation }: MeanGrain,
  options: Pick<FitOptions, 'shape' | 'aspect' | 'radii'>,
): BooleanModel {
  const ratio = meanShapeRatio(local, densities);
  const tooLong = ratio - 1 > Math.max(0.05, 1 / Math.sqrt(visibleGrains(local)));
  const elongated = tooLong || angle !== null || (options.aspect ?? 1) > 1;
  const shape = options.shape === 'automatic' ? (elongated ? 'ellipse' : 'disc') : options.shape;
  const fittedAspect = angle === null ? aspectWithRatio(shape, ratio) : Math.min(elongation, MOST_ASPECT);
  const aspect = shape === 'disc' ? 1 : (options.aspect ?? fittedAspect);
  const { radii } = options;
  const variation = Math.sqrt(clamp(isoperimetricRatio(shape, aspect) / ratio - 1, 0, MOST_VARIATION[radii] ** 2));
  const meanRadius = Math.sqrt(local.load / densities.intensity / Math.PI / (1 + variation ** 2));
  const grain: Grain = { shape, aspect, angle: shape === 'disc' ? null : angle, radii, meanRadius, variation };
  return { intensity: densities.intensity, grain };
}

/** Nearly every grain is shorter than this. */
export function largestDiameter({ meanRadius, variation, aspect }: Grain): number {
  return 2 * meanRadius * (1 + 3 * variation) * Math.sqrt(aspect);
}
