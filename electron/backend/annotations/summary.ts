import { pathLength } from '../../../src-core/geometry/path.ts';
import { areaOf } from '../../../src-core/geometry/polygons.ts';
import { sumOf } from '../../../src-core/math/statistics.ts';
import { UNCALIBRATED } from '../../../src-core/units/scale.ts';
import type { Annotations } from './annotations.ts';

export interface AnnotationSummary {
  readonly objects: number;
  readonly points: number;
  readonly totalLength: number;
  readonly totalArea: number;
  /** Of the length; the area is in its square. */
  readonly unit: string;
}

/** The length of the curves and the area of the profiles, in µm if the file has a scale. */
export function summariseAnnotations({ shapes, scale, coordinates, stated }: Annotations): AnnotationSummary {
  const step = scale ?? UNCALIBRATED;
  const curves = shapes.flatMap(({ kind, paths }) => (kind === 'curve' ? paths : []));
  const profiles = shapes.filter(({ kind }) => kind === 'profile');
  return {
    objects: stated.objects,
    points: stated.points,
    totalLength: stated.totalLength ?? sumOf(curves, (path) => pathLength(path, step)),
    totalArea: stated.totalArea ?? sumOf(profiles, ({ paths }) => areaOf(paths)) * step.x * step.y,
    unit: scale?.unit ?? (coordinates === 'pixels' ? 'px' : 'unit'),
  };
}
