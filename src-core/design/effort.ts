import { lengthPerIntersection } from '../curves/line-counts.ts';
import { roundLength } from '../survey/proposal.ts';
import { familiesOf, type Grid, type ProbeName } from './sampler.ts';
import { totalOf, type Subject } from './subject.ts';

/** The particles or intersections that a reviewer will judge, on average. */
export function expectedEvents(
  { target, truth }: Subject,
  { probe, spacing, frame }: Grid,
  placements: number,
): number {
  const total = totalOf(target, truth);
  if (probe === 'quadrats') return placements * total * ((frame ?? spacing) / spacing) ** 2;
  return total / lengthPerIntersection({ families: familiesOf(probe), spacing, frame, placements });
}

/** The frames that a reviewer will visit, about. For whole lines, each line is a visit. */
export function expectedVisits({ area }: Subject, { probe, spacing, frame }: Grid, placements: number): number {
  const width = Math.sqrt(area);
  return placements * (frame === null ? (familiesOf(probe) * width) / spacing : ((width + frame) / spacing) ** 2);
}

/** The same kind of grid with `factor` times as much frame area, or test line, in the region. */
export function denserGrid({ probe, spacing, frame }: Grid, factor: number): Grid {
  const closer = spacing / (frame === null ? factor : Math.sqrt(factor));
  return { probe, spacing: Math.max(closer, frame ?? 0), frame };
}

/** A grid to start from, which holds about so many marks: three to a frame, in at most a tenth of the area. */
export function startingGrid(probe: ProbeName, total: number, area: number, marks: number): Grid {
  if (probe !== 'quadrats') {
    return { probe, spacing: roundLength((2 * familiesOf(probe) * total) / (Math.PI * marks)), frame: null };
  }
  const spacing = Math.sqrt((3 * area) / marks);
  const fraction = Math.min(0.1, marks / total);
  return { probe, spacing: roundLength(spacing), frame: roundLength(spacing * Math.sqrt(fraction)) };
}
