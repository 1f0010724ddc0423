import { clamp } from '../math/statistics.ts';
import { sceneArea, type Proposal, type ProposalRequest } from '../survey/probe.ts';
import type { QuadratDesign } from './quadrat-grid.ts';

/** The share of particles taken to need a correction, until a review has shown it. */
const ASSUMED_ERROR_RATE = 0.1;
/** With no detection and no guess from the user, the region is taken to hold this many particles. */
const ASSUMED_PARTICLES = 1000;
const PARTICLES_PER_FRAME = 4;

/** A grid for the wanted CE if corrections fall at random: CE² = rate·(1 − f)/(f·N) at the sampling fraction f. */
export function proposeQuadrats({ scene, detected, wantedCe }: ProposalRequest): Proposal<QuadratDesign> {
  const particles = detected?.total || ASSUMED_PARTICLES;
  const rate = detected?.total ? ASSUMED_ERROR_RATE : 1;
  const fraction = 1 / (1 + (wantedCe ** 2 * particles) / rate);
  const frames = clamp((fraction * particles) / PARTICLES_PER_FRAME, 12, 100);
  const spacing = Number(Math.sqrt(sceneArea(scene) / frames).toPrecision(3));
  return {
    design: { spacing, frame: Number((spacing * Math.sqrt(fraction)).toPrecision(3)) },
    note: detected?.total
      ? 'This assumes that one particle in ten needs a correction.'
      : `This assumes about ${ASSUMED_PARTICLES} particles in the region.`,
  };
}
