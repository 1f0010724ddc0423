import { quadrats } from '../count/quadrats.ts';
import { describeGrid } from '../curves/length-report.ts';
import { LARGEST_CONVEX_GAMMA, MOST_CERTIFIED_POINTS, type OptimalSet } from '../placement/optimal-search.ts';
import { formatCount, formatNumber } from '../units/format.ts';
import type { Plan } from './plan.ts';
import { familiesOf, type Grid } from './sampler.ts';

/** In the words of the Sample step. */
export function describeDesign({ probe, spacing, frame }: Grid, placements: number, unit: string): string {
  return probe === 'quadrats'
    ? quadrats.describe({ spacing, frame: frame ?? spacing, placements, placement: 'optimal' }, unit)
    : describeGrid({ families: familiesOf(probe), spacing, frame, placements }, unit);
}

export function describeEffort({ grid, expectedEvents, expectedVisits }: Plan): string {
  const marks = formatCount(Math.round(expectedEvents), grid.probe === 'quadrats' ? 'particle' : 'intersection');
  const visits = Math.round(expectedVisits);
  return `about ${marks} ${grid.frame === null ? `on ${formatCount(visits, 'line')}` : `in ${formatCount(visits, 'frame')}`}`;
}

export function describeCertificate(certificate: OptimalSet['certificate']): string {
  return certificate
    ? `Certified: over ${formatCount(certificate.orders, 'distinct order')} of the points, no set has a worst-case error ` +
        `below ${formatNumber(certificate.lowerBound, 6)}.`
    : `This is the best set found. A certificate needs at most ${MOST_CERTIFIED_POINTS} points and γ ≤ ${LARGEST_CONVEX_GAMMA}.`;
}
