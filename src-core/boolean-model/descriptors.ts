import type { Point } from '../geometry/box.ts';
import { mean, sum, sumOf } from '../math/statistics.ts';
import { AXES, OCTAGON, STEPS, type ContactFits, type LagFits, type LocalFits, type ProbePlan } from './probes.ts';

/**
 * −ln P(a probe misses the set), from its fits in the pores and in the window: the window is thus eroded by the probe.
 * In a Boolean model this is θ × the mean area of a grain dilated by the probe, also for a probe of separate pixels.
 */
function exponent(inPores: number, inWindow: number): number {
  return Math.log(inWindow / Math.max(inPores, 0.5));
}

/** What the smallest probes tell. θ is the intensity, a the mean area, s the mean perimeter, and ψ = θs. */
export interface LocalDescriptors {
  readonly pixel: Point;
  readonly area: number;
  readonly porosity: number;
  /** θa. */
  readonly load: number;
  /** ψ. */
  readonly perimeterDensity: number;
  /** θ × the grains' mean width in each direction, given in radians anticlockwise. */
  readonly widths: readonly { readonly angle: number; readonly width: number }[];
  /** What each of `STEPS` adds to the exponent. */
  readonly stepRates: readonly number[];
  /** What a cell of 2 × 2 pixels adds to the exponent beyond its two steps. */
  readonly cellExcess: number;
  /** Of the set, per area, with pixels joined by their corners too. */
  readonly eulerDensity: number;
}

/**
 * A pair of pixels misses a grain that lies between them. The slope at zero of the cubic through the rates of 0 to 3
 * steps takes out that loss, which is quadratic in the step for grains with corners and cubic for smooth ones.
 */
const SLOPE_WEIGHTS = [3, -3 / 2, 1 / 3];

export function describeLocally(pores: LocalFits, frame: LocalFits, pixel: Point): LocalDescriptors {
  const load = exponent(pores.pixels, frame.pixels);
  const rates = pores.pairs.map((fits, i) => fits.map((count, j) => exponent(count, frame.pairs[i][j]) - load));
  const stepRates = rates.map(([rate]) => rate);
  const widths = STEPS.map(([dx, dy], i) => ({
    angle: Math.atan2(dx * pixel.x, dy * pixel.y),
    width: sum(rates[i].map((rate, j) => SLOPE_WEIGHTS[j] * rate)) / Math.hypot(dx * pixel.x, dy * pixel.y),
  })).sort((a, b) => a.angle - b.angle);
  const angles = widths.map(({ angle }) => angle);
  const around = [angles[angles.length - 1] - Math.PI, ...angles, angles[0] + Math.PI];
  const porosity = pores.pixels / frame.pixels;
  const pairPorosity = sumOf(AXES.keys(), (axis) => pores.pairs[axis][0] / frame.pairs[axis][0]);
  return {
    pixel,
    area: frame.pixels * pixel.x * pixel.y,
    porosity,
    load,
    // Cauchy's formula: a perimeter is the integral of the width over half a turn.
    perimeterDensity: sum(widths.map(({ width }, i) => (width * (around[i + 2] - around[i])) / 2)),
    widths,
    stepRates,
    cellExcess: exponent(pores.cells, frame.cells) - load - stepRates[0] - stepRates[1],
    eulerDensity: (pairPorosity - porosity - pores.cells / frame.cells) / (pixel.x * pixel.y),
  };
}

/** A convex probe, for which a Boolean model has −ln(1 − H) = ψ × radius + θ × area. */
export interface ContactPoint {
  /** Its perimeter over 2π. */
  readonly radius: number;
  readonly area: number;
  /** The observed −ln(1 − H). */
  readonly hazard: number;
}

export interface ContactDescriptors {
  readonly octagons: readonly ContactPoint[];
  /** The mean of the four directions. */
  readonly segments: readonly ContactPoint[];
  /** One step along an axis, as a probe. */
  readonly step: ContactPoint;
  /** The same step from the set dilated by the middle octagon. Its area is what it adds to that octagon. */
  readonly dilatedStep: ContactPoint;
}

/**
 * Each side of a probe counts with the length that its step was measured to have. So the formulas for isotropic grains
 * and continuous probes also hold on the lattice, and for grains with a preferred direction.
 */
export function describeContact(
  pores: ContactFits,
  frame: ContactFits,
  { load, stepRates, perimeterDensity, pixel }: LocalDescriptors,
  { sizes, middle }: ProbePlan,
): ContactDescriptors {
  const stepRate = mean(stepRates.slice(0, AXES.length));
  const step = { radius: stepRate / perimeterDensity, area: 0, hazard: stepRate };
  const octagonRadius = sum(stepRates.slice(0, OCTAGON.sides.length)) / perimeterDensity;
  const octagons = sizes.map((size, i) => ({
    radius: size * octagonRadius,
    area: OCTAGON.area * size ** 2 * pixel.x * pixel.y,
    hazard: exponent(pores.octagons[i], frame.octagons[i]) - load,
  }));
  const segments = sizes.map((size, i) => ({
    radius: (OCTAGON.width * size * octagonRadius) / OCTAGON.sides.length,
    area: 0,
    hazard: mean(pores.segments.map((fits, side) => exponent(fits[i], frame.segments[side][i]))) - load,
  }));
  const drawnOut = mean(pores.drawnOut.map((count, axis) => exponent(count, frame.drawnOut[axis])));
  const dilatedStep = {
    radius: step.radius,
    area: OCTAGON.width * sizes[middle] * pixel.x * pixel.y,
    hazard: drawnOut - load - octagons[middle].hazard,
  };
  return { octagons, segments, step, dilatedStep };
}

/** θV(h) at each lag: two points are both in the pores with probability q² exp(θV), V being the grains' covariogram. */
export function describeOverlap(pores: LagFits, frame: LagFits, { load }: LocalDescriptors): number[] {
  return pores.map((fits, i) => 2 * load - mean(fits.map((count, j) => exponent(count, frame[i][j]))));
}

/** The radius that equal discs would need to give this porosity and boundary. It sets the scale of all probes. */
export function typicalRadius({ load, perimeterDensity }: LocalDescriptors): number {
  return (2 * load) / perimeterDensity;
}

/** Roughly how many grains show an uncovered end. Precision goes with the root of this. */
export function visibleGrains(local: LocalDescriptors): number {
  return (local.porosity * local.load * local.area) / (Math.PI * typicalRadius(local) ** 2);
}
