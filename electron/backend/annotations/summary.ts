import { pathLength } from '../../../src-core/geometry/path.ts';
import { areaOf } from '../../../src-core/geometry/polygons.ts';
import { sumOf } from '../../../src-core/math/statistics.ts';
import { micrometreScale, UNCALIBRATED } from '../../../src-core/units/scale.ts';
import type { Annotations } from './annotations.ts';

export interface AnnotationSummary {
  readonly objects: number;
  readonly points: number;
  readonly totalLength: number;
  readonly totalArea: number;
  /** Of the length; the area is in its square. */
  readonly unit: string;
}

/** The length of the curves and the area of the profiles, in µm if the file has a scale. `pixelSize` replaces that of a file in pixels. */
export function summariseAnnotations(annotations: Annotations, pixelSize?: number): AnnotationSummary {
  const { shapes, coordinates, stated } = annotations;
  const isPhysical = coordinates === 'table' && annotations.scale !== null;
  const given = pixelSize && !isPhysical ? micrometreScale(pixelSize) : null;
  const scale = given ?? annotations.scale;
  // Only a file in a physical unit states its totals in µm.
  const statedIn = (total: number | undefined, power: number): number | undefined =>
    total && total * (given?.x ?? 1) ** power;
  const step = scale ?? UNCALIBRATED;
  const curves = shapes.flatMap(({ kind, paths }) => (kind === 'curve' ? paths : []));
  const profiles = shapes.filter(({ kind }) => kind === 'profile');
  return {
    objects: stated.objects,
    points: stated.points,
    totalLength: statedIn(stated.totalLength, 1) ?? sumOf(curves, (path) => pathLength(path, step)),
    totalArea: statedIn(stated.totalArea, 2) ?? sumOf(profiles, ({ paths }) => areaOf(paths)) * step.x * step.y,
    unit: scale?.unit ?? (coordinates === 'pixels' ? 'px' : 'unit'),
  };
}
