import { UNSEEN_CORRECTIONS } from '../estimators/constants.ts';
import { clamp } from '../math/statistics.ts';
import { sceneArea, type Proposal, type ProposalRequest } from '../survey/probe.ts';
import type { PointDesign } from './point-grid.ts';

/** The area that the detector is taken to get wrong, as a share of the phase or of the rest, whichever is less. */
const ASSUMED_ERROR_RATE = 0.2;
const ASSUMED_FRACTION = 0.3;
const [FEWEST_POINTS, MOST_POINTS] = [100, 5000];
/** A wider field would be shown too small to tell what a point lies on. */
const WIDEST_FIELD_PX = 700;

/** The n points for which (wrong·n + unseen)/(fraction·n)² is the wanted CE², if corrections fall at random. */
export function proposePoints({ scene, detected, wantedCe }: ProposalRequest): Proposal<PointDesign> {
  const area = sceneArea(scene);
  const fraction = detected?.total ? Math.min(1, detected.total / area) : ASSUMED_FRACTION;
  const wrong = detected?.total ? ASSUMED_ERROR_RATE * Math.min(fraction, 1 - fraction) : fraction * (1 - fraction);
  const variance = (wantedCe * fraction) ** 2;
  const needed = (wrong + Math.sqrt(wrong ** 2 + 4 * variance * UNSEEN_CORRECTIONS)) / (2 * variance);
  const spacing = Number(Math.sqrt(area / clamp(needed, FEWEST_POINTS, MOST_POINTS)).toPrecision(3));
  const across = clamp(Math.floor((WIDEST_FIELD_PX * Math.min(scene.scale.x, scene.scale.y)) / spacing), 1, 5);
  const assumption = detected?.total
    ? 'This assumes that a fifth of the smaller phase needs a correction.'
    : 'This assumes that the phase covers about 30% of the region.';
  const shortfall = needed > MOST_POINTS ? ` The grid is held to ${MOST_POINTS} points, too few for this CE.` : '';
  return { design: { spacing, across }, note: assumption + shortfall };
}
