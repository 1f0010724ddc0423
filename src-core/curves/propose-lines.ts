import { UNSEEN_CORRECTIONS } from '../estimators/constants.ts';
import { sceneArea, type Proposal, type ProposalRequest } from '../survey/probe.ts';
import { errorRateNote, eventRate, frameLimits, roundLength } from '../survey/proposal.ts';
import { formatQuantity } from '../units/format.ts';
import { angleAllowance } from './length-interval.ts';
import type { LineDesign } from './line-placement.ts';

/** With no detection and no guess from the user, the curves are taken to be this many times as long as the region is wide. */
const ASSUMED_WIDTHS = 10;
/** Across a square of the region's area. */
export const FEWEST_LINES = 2.5;
/** Odd, since an even number of angles in a half turn repeats the directions of a square grid. */
export const PLACEMENT_COUNTS = [1, 3, 5, 9, 15];
/** The variance from the offsets over that of a Poisson count: curves are more even than scattered points. */
const DISPERSION = 0.7;

/** A grid whose reported CE is the one wanted, placed at as many angles as keep the angle's share of the variance small. */
export function proposeLines(request: ProposalRequest, families: 1 | 2): Proposal<LineDesign> {
  const { scene, detected, wantedCe, expectedTotal } = request;
  const width = Math.sqrt(sceneArea(scene));
  const length = detected?.total || expectedTotal || ASSUMED_WIDTHS * width;
  const rate = eventRate(request);
  const fromAngle = (placements: number): number => rate ** 2 * angleAllowance(families, placements);
  const placements =
    PLACEMENT_COUNTS.find((count) => count * families > 1 && fromAngle(count) <= wantedCe ** 2 / 3) ??
    Math.max(...PLACEMENT_COUNTS);
  // The intersections I that solve (scatter·I + unseen)/I² = what the angle leaves of CE².
  const left = Math.max(wantedCe ** 2 - fromAngle(placements), wantedCe ** 2 / 2);
  const [scatter, unseen] = detected?.total ? [rate, UNSEEN_CORRECTIONS] : [DISPERSION, 0];
  const intersections = (scatter + Math.sqrt(scatter ** 2 + 4 * left * unseen)) / (2 * left);
  const wholeLines = (2 * families * placements * length) / (Math.PI * intersections);

  // Lines more than a screen apart are quicker to review in frames.
  const screen = frameLimits(scene).most;
  const spacing = Math.min(
    wholeLines > screen ? Math.sqrt((wholeLines * screen) / 2) : wholeLines,
    width / FEWEST_LINES,
  );
  const frame = wholeLines > screen && spacing > screen / 2 ? roundLength(screen / 2) : null;
  return {
    design: { spacing: roundLength(spacing), frame, placements, placement: 'optimal' },
    note: detected?.total
      ? errorRateNote(request, 'intersections')
      : `This assumes about ${formatQuantity(length, scene.scale.unit)} of curve.`,
  };
}
