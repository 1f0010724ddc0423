import { InputError } from '../errors.ts';
import type { Point } from '../geometry/box.ts';
import { clamp, mean, sum } from '../math/statistics.ts';
import type { Random } from '../random/generator.ts';
import { formatNumber, formatPercent } from '../units/format.ts';
import { without, type Bitmap } from './bitmap.ts';
import { describeContact, describeLocally, describeOverlap, typicalRadius, visibleGrains } from './descriptors.ts';
import type { ContactDescriptors, LocalDescriptors } from './descriptors.ts';
import type { BooleanModel } from './model.ts';
import { countContactFits, countLagFits, countLocalFits, OCTAGON } from './probes.ts';
import type { ContactFits, LagFits, LocalFits, ProbePlan, Step } from './probes.ts';
import { simulate } from './simulate.ts';

/** The windows of the pooled images and the probes laid in them. The data and every simulation share it. */
export interface Frame {
  readonly windows: readonly Bitmap[];
  readonly pixel: Point;
  readonly plan: ProbePlan;
  readonly local: LocalFits;
  readonly contact: ContactFits;
  readonly lags: LagFits;
}

/** The uncovered part of each window, and what the probes found there. */
export interface Observation extends LocalDescriptors, ContactDescriptors {
  readonly pores: readonly Bitmap[];
  readonly overlap: readonly number[];
}

const FEWEST_VISIBLE_GRAINS = 8;
/** In pixels. */
const LEAST_RADIUS = 1.25;
/** The share of the window in which even the largest probe must fit. */
const LEAST_ROOM = 0.05;
/** The octagons grow until discs would give this value of −ln(1 − H), which is H = 0.92. */
const FINAL_HAZARD = 2.5;
const [FEWEST_SIZES, MOST_SIZES] = [3, 12];
const [LAG_COUNT, LAST_LAG_IN_RADII] = [15, 5];

function planProbes(local: LocalDescriptors): ProbePlan {
  const { load, pixel, stepRates } = local;
  // For discs of radius r, −ln(1 − H(x)) = θa((1 + x/r)² − 1), and ψx grows by the rates of its sides with each size.
  const reach = 2 * load * (Math.sqrt(1 + FINAL_HAZARD / load) - 1);
  const largest = Math.max(FEWEST_SIZES, Math.round(reach / sum(stepRates.slice(0, OCTAGON.sides.length))));
  const count = Math.min(largest, MOST_SIZES);
  const sizes = Array.from({ length: count }, (_, i) => Math.round(((i + 1) * largest) / count));
  const coarsest = Math.max(pixel.x, pixel.y);
  const lastLag = LAST_LAG_IN_RADII * typicalRadius(local);
  const lagCount = clamp(Math.floor(lastLag / coarsest), FEWEST_SIZES, LAG_COUNT);
  const lags = Array.from({ length: lagCount }, (_, i) => {
    const distance = coarsest * Math.max(i + 1, Math.round(((i + 1) * lastLag) / lagCount / coarsest));
    return [0, 1, -1, 2].map((eighths): Step => {
      const angle = (eighths * Math.PI) / 4;
      return [Math.round((distance * Math.cos(angle)) / pixel.x), Math.round((distance * Math.sin(angle)) / pixel.y)];
    });
  });
  return { sizes, small: Math.floor((count - 1) * 0.2), middle: Math.floor((count - 1) * 0.4), lags };
}

/** Refuses a set that cannot be fitted. `subject` names the images, and starts the sentence. */
export function frameFor(windows: readonly Bitmap[], pores: readonly Bitmap[], pixel: Point, subject: string): Frame {
  const [local, inPores] = [countLocalFits(windows), countLocalFits(pores)];
  if (inPores.pixels === local.pixels) {
    throw new InputError(`${subject} has no pixel of the phase in its region, so there are no grains to fit.`);
  }
  if (inPores.pixels === 0) {
    throw new InputError(`${subject} is wholly covered, so any large number of grains would explain it.`);
  }
  const tooSmall = `${subject} is too small for its grains`;
  const remedy = 'use a larger region, or pool several images.';
  if (local.pairs.flat().includes(0)) throw new InputError(`${tooSmall}, being only a few pixels across; ${remedy}`);
  const pilot = describeLocally(inPores, local, pixel);
  const visible = pilot.perimeterDensity > 0 ? visibleGrains(pilot) : 0;
  if (visible < FEWEST_VISIBLE_GRAINS) {
    throw new InputError(
      `${tooSmall}: with ${formatPercent(1 - pilot.porosity, 3)} covered, it shows the edges of about ` +
        `${formatNumber(Math.floor(visible))} where ${FEWEST_VISIBLE_GRAINS} are needed; ${remedy}`,
    );
  }
  if (typicalRadius(pilot) < LEAST_RADIUS * Math.max(pixel.x, pixel.y)) {
    throw new InputError(
      `${subject} has grains only a pixel or two across, which show no shape; smooth away any noise, or use a higher magnification.`,
    );
  }
  const plan = planProbes(pilot);
  const [contact, lags] = [countContactFits(windows, plan), countLagFits(windows, plan)];
  if (Math.min(...contact.octagons, ...contact.segments.flat(), ...lags.flat()) < LEAST_ROOM * local.pixels) {
    throw new InputError(`${tooSmall}: its region is too narrow to hold a few grains and gaps; use a wider region.`);
  }
  return { windows, pixel, plan, local, contact, lags };
}

export function observe(frame: Frame, pores: readonly Bitmap[]): Observation {
  const local = describeLocally(countLocalFits(pores), frame.local, frame.pixel);
  const contact = describeContact(countContactFits(pores, frame.plan), frame.contact, local, frame.plan);
  return { ...local, ...contact, overlap: describeOverlap(countLagFits(pores, frame.plan), frame.lags, local), pores };
}

export function simulatePores({ windows, pixel }: Frame, model: BooleanModel, random: Random): Bitmap[] {
  return windows.map((region) => without(region, simulate(model, region, pixel, random)));
}

export function lagDistances({ plan, pixel }: Frame): number[] {
  return plan.lags.map((offsets) => mean(offsets.map(([dx, dy]) => Math.hypot(dx * pixel.x, dy * pixel.y))));
}
