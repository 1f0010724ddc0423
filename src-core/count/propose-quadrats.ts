import { clamp } from '../math/statistics.ts';
import { PLACED_ONCE } from '../placement/placements.ts';
import { sceneArea, type Proposal, type ProposalRequest } from '../survey/probe.ts';
import { errorRateNote, eventRate, frameLimits, roundLength, type FrameLimits } from '../survey/proposal.ts';
import { formatNumber } from '../units/format.ts';
import { UNSEEN_EVENTS } from './estimate-count.ts';
import type { QuadratDesign } from './quadrat-grid.ts';

/** With no detection and no guess from the user, the region is taken to hold this many particles. */
const ASSUMED_PARTICLES = 1000;
const PARTICLES_PER_FRAME = 4;
/** Fewer frames give too few contrasts for an interval. */
export const FEWEST_FRAMES = 12;
const MOST_FRAMES = 200;
/** The recommended variance over the true one, for events that fall at random. */
const CAUTION = 1.2;

/** A grid whose reported CE is the one wanted if the events fall at random. */
export function proposeQuadrats(request: ProposalRequest): Proposal<QuadratDesign> {
  const { scene, detected, wantedCe, expectedTotal, particleSize } = request;
  const particles = detected?.total || expectedTotal || ASSUMED_PARTICLES;
  const events = eventRate(request) * particles;
  const unseen = detected?.total ? UNSEEN_EVENTS.corrections : UNSEEN_EVENTS.particles;
  // The sampling fraction f that solves (events·f + unseen)(1 − f)/f² = variance.
  const leading = (wantedCe * particles) ** 2 / CAUTION + events;
  const fraction = (events - unseen + Math.sqrt((events - unseen) ** 2 + 4 * leading * unseen)) / (2 * leading);
  const frames = clamp((fraction * particles) / PARTICLES_PER_FRAME, FEWEST_FRAMES, MOST_FRAMES);
  const { placements, placement } = PLACED_ONCE;
  return {
    design: {
      ...fitFrames(sceneArea(scene), frames, fraction, frameLimits(scene, particleSize)),
      placements,
      placement,
    },
    note: detected?.total
      ? errorRateNote(request, 'particles')
      : `This assumes about ${formatNumber(particles)} particles, lying at random.`,
  };
}

/** T = √(area/n) and t = T√f, with more or fewer frames where t would pass its limits. */
export function fitFrames(
  area: number,
  frames: number,
  fraction: number,
  { least, most }: FrameLimits,
): { spacing: number; frame: number } {
  const frame = clamp(Math.sqrt((fraction * area) / frames), least, most);
  const spacing = Math.min(frame / Math.sqrt(fraction), Math.sqrt(area / Math.min(frames, FEWEST_FRAMES)));
  return { spacing: roundLength(Math.max(spacing, frame)), frame: roundLength(frame) };
}
