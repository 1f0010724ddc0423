import { boundsOf } from '../geometry/path.ts';
import type { Shape } from '../geometry/shape.ts';
import { median } from '../math/statistics.ts';
import { formatPercent } from '../units/format.ts';
import type { Scale } from '../units/scale.ts';
import type { ProposalRequest, Scene } from './probe.ts';

/** The share of the marks taken to need a correction, until a review has shown it. */
export const ASSUMED_ERROR_RATE = 0.1;
/** In pixels: less shows too little to judge a mark, and more does not fit a screen unreduced. */
const FRAME_PIXELS = { least: 32, most: 600 };
/** A frame is to be this many times as wide as a particle. */
const PARTICLE_WIDTHS = 2;

export interface FrameLimits {
  readonly least: number;
  readonly most: number;
}

/** The sides of frame that can be reviewed, in the scale's unit. The coordinates of a table have no pixels to set limits. */
export function frameLimits({ space, scale }: Scene, particleSize: number = 0): FrameLimits {
  if (scale.unit === 'unit') return { least: 0, most: Infinity };
  const pixel = Math.sqrt(scale.x * scale.y);
  const wanted = Math.max(FRAME_PIXELS.least * pixel, PARTICLE_WIDTHS * particleSize);
  const least = Math.min(wanted, (Math.sqrt(space.area) * pixel) / 6);
  return { least, most: Math.max(FRAME_PIXELS.most * pixel, 2 * least) };
}

/** The median of the particles' longer sides, in the scale's unit; zero if there are none. */
export function typicalSize(shapes: Iterable<Shape>, scale: Scale): number {
  const sizes = Array.from(shapes, ({ paths }) => {
    const { width, height } = boundsOf(paths);
    return Math.max(width * scale.x, height * scale.y);
  });
  return sizes.length > 0 ? median(sizes) : 0;
}

/** The share of the marks that will be events: all of them in a count by hand. */
export function eventRate({ detected, errorRate = ASSUMED_ERROR_RATE }: ProposalRequest): number {
  return detected?.total ? errorRate : 1;
}

export function errorRateNote(request: ProposalRequest, marks: string): string {
  return `This assumes that ${formatPercent(eventRate(request))} of the ${marks} need a correction.`;
}

/** Three digits are enough for a length that the user may edit. */
export function roundLength(length: number): number {
  return Number(length.toPrecision(3));
}
