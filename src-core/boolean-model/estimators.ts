import { sum, sumOf } from '../math/statistics.ts';
import type { ContactDescriptors, ContactPoint, LocalDescriptors } from './descriptors.ts';

/** θ and ψ. The mean perimeter is ψ/θ, and the mean area follows from the porosity. */
export interface Densities {
  readonly intensity: number;
  readonly perimeterDensity: number;
}

const ORIGIN: ContactPoint = { radius: 0, area: 0, hazard: 0 };

export function expectedHazard({ radius, area }: ContactPoint, { intensity, perimeterDensity }: Densities): number {
  return perimeterDensity * radius + intensity * area;
}

/** What each probe adds to the one before, with the chance `survival` that the one before missed the set. */
export function increments(curve: readonly ContactPoint[]): (ContactPoint & { survival: number })[] {
  return curve.map(({ radius, area, hazard }, i) => {
    const last = curve[i - 1] ?? ORIGIN;
    const survival = Math.exp(-last.hazard);
    return { radius: radius - last.radius, area: area - last.area, hazard: hazard - last.hazard, survival };
  });
}

/** Solves hazard = ψ × radius + θ × area for two probes. */
function solve(first: ContactPoint, second: ContactPoint): Densities {
  const determinant = first.radius * second.area - second.radius * first.area;
  return {
    intensity: (first.radius * second.hazard - second.radius * first.hazard) / determinant,
    perimeterDensity: (first.hazard * second.area - second.hazard * first.area) / determinant,
  };
}

function weightedSum<P extends ContactPoint>(points: readonly P[], weight: (point: P) => number): ContactPoint {
  const total = (key: keyof ContactPoint): number => sumOf(points, (point) => weight(point) * point[key]);
  return { radius: total('radius'), area: total('area'), hazard: total('hazard') };
}

function leastSquares<P extends ContactPoint>(points: readonly P[], weight: (point: P) => number): Densities {
  return solve(
    weightedSum(points, (point) => weight(point) * point.radius),
    weightedSum(points, (point) => weight(point) * point.area),
  );
}

/**
 * From area, boundary length and Euler number, by the lattice form of χ/area = q(θ − ψ²/4π). Hit cells, less hit pairs,
 * plus hit pixels, is the Euler number, and 1 for a convex grain: so the same sum of exponents is θ × a pixel's area.
 */
export function byMinkowski({ cellExcess, pixel, perimeterDensity }: LocalDescriptors): Densities {
  return { intensity: cellExcess / (pixel.x * pixel.y), perimeterDensity };
}

/** Fits the increments of −ln(1 − H), which are far less correlated than its values, each by the pores left for it. */
export function byContact({ octagons }: ContactDescriptors): Densities {
  return leastSquares(increments(octagons), ({ survival, radius }) => survival / radius);
}

/**
 * ψE[radius] + θE[area] = 1 at first contact, for the segment and the octagon (Ayala 1988, eq. 4.1.5). With distances
 * stopped at the largest probe, the right side is the share of points that made contact.
 */
export function byMoments({ segments, octagons }: ContactDescriptors): Densities {
  const moments = (curve: readonly ContactPoint[]): ContactPoint =>
    weightedSum(increments(curve), ({ survival, hazard }) =>
      hazard === 0 ? survival : (survival * -Math.expm1(-hazard)) / hazard,
    );
  return solve(moments(segments), moments(octagons));
}

/** Linear contact distances are geometric on the lattice; the rate of a step is their censored maximum likelihood. */
export function byLikelihood({ step, dilatedStep }: ContactDescriptors): Densities {
  return solve(step, dilatedStep);
}

/** The variance of `byLikelihood` for n and m independent distances (Ayala 1988, §4.2), or null below three. */
export function independentVariance({ step, dilatedStep }: ContactDescriptors, n: number, m: number): number | null {
  if (Math.min(n, m) < 3) return null;
  const ofRate = ({ hazard }: ContactPoint, count: number): number =>
    (hazard * count) ** 2 / ((count - 2) * (count - 1) ** 2);
  return (ofRate(step, n) + ofRate(dilatedStep, m)) / dilatedStep.area ** 2;
}

/** From the points that miss the set alone, with a segment, and with the octagon around it (Ayala 1988, §4.3). */
export function byDilations({ segments, octagons }: ContactDescriptors, index: number): Densities {
  return solve(segments[index], octagons[index]);
}

export function contactDiscrepancies(curve: readonly ContactPoint[], densities: Densities): number[] {
  return curve.map((point) => Math.exp(-point.hazard) - Math.exp(-expectedHazard(point, densities)));
}

/** Diggle's minimum contrast: least squares on H itself, by Gauss–Newton steps. */
export function byDiscrepancy(descriptors: ContactDescriptors): Densities {
  const { octagons } = descriptors;
  const contrast = (densities: Densities): number =>
    sum(contactDiscrepancies(octagons, densities).map((discrepancy) => discrepancy ** 2));
  let best = byContact(descriptors);
  for (let i = 0; i < 6; i++) {
    const linearised = octagons.map((point) => {
      const expected = expectedHazard(point, best);
      return { ...point, hazard: expected - Math.expm1(expected - point.hazard), weight: Math.exp(-2 * expected) };
    });
    const next = leastSquares(linearised, ({ weight }) => weight);
    if (contrast(next) < contrast(best)) best = next;
  }
  return best;
}
