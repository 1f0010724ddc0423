import { z } from 'zod';
import { pathLength, type Path } from '../geometry/path.ts';
import { clipShape } from '../geometry/region.ts';
import type { Shape } from '../geometry/shape.ts';
import { sumOf } from '../math/statistics.ts';
import type { Scene } from '../survey/probe.ts';
import type { Scale } from '../units/scale.ts';
import { isClosed } from './polyline.ts';

export const ROSE_SECTORS = 12;

export const curveMeasurementsSchema = z.object({
  unit: z.string(),
  /** From the longest down. `x` and `y` are the middle of the curve's bounding box, in pixels. */
  curves: z.array(
    z.object({
      length: z.number(),
      lines: z.int(),
      loops: z.int(),
      /** The straight distance between the two ends of an unbranched open curve. */
      endToEnd: z.number().nullable(),
      /** Whether the edge of the region cuts it. */
      cut: z.boolean(),
      x: z.number(),
      y: z.number(),
    }),
  ),
  /** The length in each sector of direction. The first is centred on the x axis; they run anticlockwise as seen. */
  rose: z.array(z.number()),
  /** Σ length·cos 2θ and Σ length·sin 2θ over all segments. */
  axialSums: z.tuple([z.number(), z.number()]),
});
export type CurveMeasurements = z.infer<typeof curveMeasurementsSchema>;

/** Of the parts that lie in the region, in the scale's unit. */
export function measureCurves(shapes: Iterable<Shape>, { space, scale }: Scene): CurveMeasurements {
  const rose = new Array<number>(ROSE_SECTORS).fill(0);
  const measured: CurveMeasurements = { unit: scale.unit, curves: [], rose, axialSums: [0, 0] };
  for (const shape of shapes) {
    const inside = clipShape(shape, space);
    if (!inside) continue;
    const { paths, cut } = inside;
    const [first] = paths;
    const chord = [first[0], first[1], first[first.length - 2], first[first.length - 1]];
    measured.curves.push({
      length: sumOf(paths, (path) => pathLength(path, scale)),
      lines: paths.length,
      loops: paths.filter(isClosed).length,
      endToEnd: paths.length === 1 && !isClosed(first) ? pathLength(chord, scale) : null,
      cut,
      ...shape.centre,
    });
    for (const path of paths) addDirections(measured, path, scale);
  }
  measured.curves.sort((a, b) => b.length - a.length);
  return measured;
}

function addDirections({ rose, axialSums }: CurveMeasurements, path: Path, scale: Scale): void {
  for (let i = 2; i < path.length; i += 2) {
    const [right, up] = [(path[i] - path[i - 2]) * scale.x, (path[i - 1] - path[i + 1]) * scale.y];
    const [length, angle] = [Math.hypot(right, up), Math.atan2(up, right)];
    rose[(Math.round((angle / Math.PI) * ROSE_SECTORS) + ROSE_SECTORS) % ROSE_SECTORS] += length;
    axialSums[0] += length * Math.cos(2 * angle);
    axialSums[1] += length * Math.sin(2 * angle);
  }
}
