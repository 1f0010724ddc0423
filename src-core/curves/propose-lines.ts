import { sceneArea, type Proposal, type ProposalRequest } from '../survey/probe.ts';
import type { LineDesign } from './line-placement.ts';

/** The share of intersections taken to need a correction, until a review has shown it. */
const ASSUMED_ERROR_RATE = 0.1;
/** With no detection, the curves are taken to be this many times as long as the region is wide. */
const ASSUMED_WIDTHS = 10;
const FEWEST_LINES = 4;
/** In pixels. Lines further apart than two such frames are quicker to review in frames. */
const FRAME_PIXELS = 300;

/** A grid for the wanted CE if corrections fall at random: CE² = rate/I for I intersections. */
export function proposeLines({ scene, detected, wantedCe }: ProposalRequest, families: 1 | 2): Proposal<LineDesign> {
  const width = Math.sqrt(sceneArea(scene));
  const length = detected?.total || ASSUMED_WIDTHS * width;
  const intersections = (detected?.total ? ASSUMED_ERROR_RATE : 1) / wantedCe ** 2;
  const wholeLines = (2 * families * length) / (Math.PI * intersections);
  const frame = FRAME_PIXELS * Math.sqrt(scene.scale.x * scene.scale.y);
  const round = (value: number): number => Number(value.toPrecision(3));
  const spacing = Math.min(wholeLines > 2 * frame ? Math.sqrt(wholeLines * frame) : wholeLines, width / FEWEST_LINES);
  return {
    design: { spacing: round(spacing), frame: wholeLines > 2 * frame && spacing > frame ? round(frame) : null },
    note: detected?.total
      ? 'This assumes that one intersection in ten needs a correction.'
      : `This assumes that the curves are ${ASSUMED_WIDTHS} times as long as the region is wide.`,
  };
}
