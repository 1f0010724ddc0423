import { lengthPerIntersection } from '../curves/line-counts.ts';
import type { Grid } from './sampler.ts';
import { totalOf, type Subject } from './subject.ts';

/** The particles or intersections that a reviewer will judge, on average. */
export function expectedEvents(
  { target, truth }: Subject,
  { probe, spacing, frame }: Grid,
  placements: number,
): number {
  const total = totalOf(target, truth);
  if (probe === 'quadrats') return placements * total * ((frame ?? spacing) / spacing) ** 2;
  return total / lengthPerIntersection({ families: probe === 'square' ? 2 : 1, spacing, frame, placements });
}

/** The frames that a reviewer will visit, about. For whole lines, each line is a visit. */
export function expectedVisits({ area }: Subject, { probe, spacing, frame }: Grid, placements: number): number {
  const width = Math.sqrt(area);
  return (
    placements * (frame === null ? ((probe === 'square' ? 2 : 1) * width) / spacing : ((width + frame) / spacing) ** 2)
  );
}

/** The same kind of grid with `factor` times as much frame area, or test line, in the region. */
export function denserGrid({ probe, spacing, frame }: Grid, factor: number): Grid {
  const closer = spacing / (frame === null ? factor : Math.sqrt(factor));
  return { probe, spacing: Math.max(closer, frame ?? 0), frame };
}
