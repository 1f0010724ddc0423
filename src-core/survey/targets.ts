import { z } from 'zod';
import { pathLength } from '../geometry/path.ts';
import { areaOf } from '../geometry/polygons.ts';
import { clipShape, type ClippedShape } from '../geometry/region.ts';
import type { Shape } from '../geometry/shape.ts';
import { sumOf } from '../math/statistics.ts';
import { formatCount, formatPercent, formatQuantity } from '../units/format.ts';
import type { Scale } from '../units/scale.ts';
import { sceneArea, type Scene } from './probe.ts';

export const targetSchema = z.enum(['particles', 'curves', 'phase']);
export type Target = z.infer<typeof targetSchema>;

interface TargetDescription {
  readonly label: string;
  /** The names of the total, and of the total over the region's area. */
  readonly quantity: string;
  readonly density: string;
  /** The power of length in the total's unit. */
  readonly dimension: 0 | 1 | 2;
  /** What one shape adds to the total. */
  amount(inside: ClippedShape, scale: Scale): number;
}

export const TARGETS: Record<Target, TargetDescription> = {
  particles: { label: 'Particles', quantity: 'Number', density: 'Number per area', dimension: 0, amount: () => 1 },
  curves: {
    label: 'Curves',
    quantity: 'Length',
    density: 'Length per area',
    dimension: 1,
    amount: ({ paths }, scale) => sumOf(paths, (path) => pathLength(path, scale)),
  },
  phase: {
    label: 'Phase',
    quantity: 'Area',
    density: 'Area fraction',
    dimension: 2,
    amount: ({ paths }, scale) => areaOf(paths) * scale.x * scale.y,
  },
};

/** What a detection holds inside the region: its total in the scale's unit, and how many shapes the edge cuts. */
export const detectedTotalSchema = z.object({ total: z.number(), objects: z.int(), cut: z.int() });
export type DetectedTotal = z.infer<typeof detectedTotalSchema>;

export function measureShapes(target: Target, shapes: Iterable<Shape>, { space, scale }: Scene): DetectedTotal {
  const measured = { total: 0, objects: 0, cut: 0 };
  for (const shape of shapes) {
    const inside = clipShape(shape, space);
    if (!inside) continue;
    measured.total += TARGETS[target].amount(inside, scale);
    measured.objects++;
    if (inside.cut) measured.cut++;
  }
  return measured;
}

export function describeDetected(target: Target, { total, objects }: DetectedTotal, scene: Scene): string {
  if (target === 'particles') return formatCount(total, 'particle');
  if (target === 'curves') return `${formatQuantity(total, scene.scale.unit, 4)} in ${formatCount(objects, 'curve')}`;
  return `${formatPercent(total / sceneArea(scene), 3)} of the area`;
}
