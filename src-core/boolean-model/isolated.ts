import type { Point } from '../geometry/box.ts';
import { clamp, mean, sampleVariance, sum, sumOf } from '../math/statistics.ts';
import { formatCount } from '../units/format.ts';
import { hasPixel } from './bitmap.ts';
import type { Densities } from './estimators.ts';
import type { Frame, Observation } from './observation.ts';
import { wholePieces, type Piece } from './pieces.ts';
import { MOST_VARIATION, radiusLaw, type RadiusLawName } from './radius-laws.ts';

export interface Disc extends Piece {
  readonly radius: number;
}

const FEWEST_DISCS = 25;
/** In pixels: how far a disc's outline may stray from the circle, and the error of a radius read from an area. */
const [ROUNDNESS, RADIUS_ERROR] = [0.4, 0.1];
/** Below this mean radius in pixels, two grains together pass for one disc. */
const LEAST_RADIUS = 4;
const [NODES, BINS] = [32, 24];

const coarsest = (pixel: Point): number => Math.max(pixel.x, pixel.y);
const toleranceFor = (radius: number, pixel: Point): number => ROUNDNESS * coarsest(pixel) + 0.01 * radius;

function isRound({ runs, centre, radius }: Disc, pixel: Point): boolean {
  const tolerance = toleranceFor(radius, pixel);
  const [inner, outer] = [Math.max(0, radius - tolerance) ** 2, (radius + tolerance) ** 2];
  for (let i = 0; i < runs.length; i += 3) {
    const down = ((runs[i] + 0.5) * pixel.y - centre.y) ** 2;
    const [left, right] = [centre.x - (runs[i + 1] + 0.5) * pixel.x, (runs[i + 2] - 0.5) * pixel.x - centre.x];
    if (down + Math.max(left, right) ** 2 > outer) return false;
    if (down + (Math.min(left, right) + pixel.x) ** 2 < inner) return false;
  }
  return true;
}

export function piecesOf({ windows, pixel }: Frame, { pores }: Observation): Piece[] {
  return pores.flatMap((own, i) => wholePieces(own, windows[i], pixel));
}

/** The pieces that are discs to within the pixels: no other grain covers their boundary. */
export function isolatedDiscs(pieces: readonly Piece[], pixel: Point): Disc[] {
  return pieces
    .map((piece) => ({ ...piece, radius: Math.sqrt(piece.area / Math.PI) }))
    .filter((disc) => isRound(disc, pixel));
}

/** The exact q(y) of Ayala (1988, lemma 4.5.1): the chance that no grain crosses the circle, relative to the porosity. */
export function isolationChance(
  radius: number,
  intensity: number,
  nodes: readonly number[],
  shares: readonly number[],
): number {
  let crossing = radius ** 2;
  for (let i = 0; i < nodes.length; i++) {
    crossing += shares[i] * (2 * radius * nodes[i] - Math.max(0, radius - nodes[i]) ** 2);
  }
  return Math.exp(-Math.PI * intensity * crossing);
}

/** Steps along each axis in turn, and halves the steps when none helps. */
function maximise(score: (point: Point) => number, start: Point, steps: Point): Point {
  let [best, bestScore] = [start, score(start)];
  for (let scale = 1, tries = 0; scale > 0.02 && tries < 100; tries++) {
    const from = best;
    for (const sign of [-scale, scale]) {
      for (const point of [
        { x: from.x + sign * steps.x, y: from.y },
        { x: from.x, y: from.y + sign * steps.y },
      ]) {
        const value = score(point);
        if (value > bestScore) [best, bestScore] = [point, value];
      }
    }
    if (best === from) scale /= 2;
  }
  return best;
}

function histogram(radii: readonly number[]): { radius: number; count: number }[] {
  const largest = radii.reduce((a, b) => Math.max(a, b));
  const bins = new Map<number, number[]>();
  for (const radius of radii) {
    const bin = Math.round((BINS * radius) / largest);
    if (!bins.get(bin)?.push(radius)) bins.set(bin, [radius]);
  }
  return Array.from(bins.values(), (own) => ({ radius: mean(own), count: own.length }));
}

/**
 * Maximum likelihood for the law f of all radii, from isolated radii of density ∝ q(y)f(y), with θ tied to the porosity.
 * On binned radii this is also the fit of least Kullback divergence. A string says why the method does not apply.
 */
export function byIsolated(
  discs: readonly Disc[],
  frame: Frame,
  { load, porosity, area, pixel }: Observation,
  lawName: RadiusLawName,
): Densities | string {
  if (discs.length < FEWEST_DISCS) {
    return `The image shows ${formatCount(discs.length, 'isolated disc')}, and ${FEWEST_DISCS} are needed.`;
  }
  const radii = discs.map(({ radius }) => radius);
  const typical = mean(radii);
  if (typical < LEAST_RADIUS * coarsest(pixel)) {
    return `At a radius under ${LEAST_RADIUS} pixels, one disc cannot be told from two.`;
  }
  const bins = histogram(radii);
  // A larger disc is more often cut by the window's edge, of which each lost pair of pixels is one step.
  const lost = (axis: number): number => 1 - frame.local.pairs[axis][0] / frame.local.pixels;
  const edgeRate = 2 * (lost(0) / pixel.x + lost(1) / pixel.y);

  function modelAt({ x: logMean, y: variation }: Point): { densities: Densities; nodes: number[]; seen: number[] } {
    const law = radiusLaw(lawName, Math.exp(logMean), clamp(variation, 0, MOST_VARIATION[lawName]));
    const nodes = Array.from(
      { length: NODES },
      (_, i) => law.lowest + ((i + 0.5) * (law.highest - law.lowest)) / NODES,
    );
    const weights = nodes.map((node) => law.density(node));
    const total = sum(weights);
    const shares = weights.map((weight) => weight / total);
    const moment = (power: number): number => sum(nodes.map((node, i) => shares[i] * node ** power));
    const intensity = load / (Math.PI * moment(2));
    const seen = nodes.map(
      (node, i) => shares[i] * isolationChance(node, intensity, nodes, shares) * Math.exp(-edgeRate * node),
    );
    return { densities: { intensity, perimeterDensity: 2 * Math.PI * intensity * moment(1) }, nodes, seen };
  }

  function logLikelihood(point: Point): number {
    const { nodes, seen } = modelAt(point);
    const blur = Math.max(RADIUS_ERROR * coarsest(pixel), 0.6 * (nodes[1] - nodes[0]));
    const scale = blur * sum(seen);
    return sumOf(bins, ({ radius, count }) => {
      let density = 0;
      for (let i = 0; i < NODES; i++) {
        const deviation = (radius - nodes[i]) / blur;
        if (Math.abs(deviation) < 5) density += seen[i] * Math.exp(-0.5 * deviation ** 2);
      }
      // The floor keeps one stray speck from ruling a law out.
      return count * Math.log(density / scale + 1e-3 / typical);
    });
  }

  const variation = Math.min(Math.sqrt(sampleVariance(radii)) / typical, MOST_VARIATION[lawName]);
  const best = modelAt(maximise(logLikelihood, { x: Math.log(typical), y: variation }, { x: 0.1, y: 0.05 }));
  const expected = best.densities.intensity * area * porosity * sum(best.seen);
  if (Math.abs(Math.log(discs.length / expected)) > 0.4 + 3 / Math.sqrt(discs.length)) {
    return `The image shows ${formatCount(discs.length, 'isolated disc')}, where a Boolean model of such discs would show ${Math.round(expected)}.`;
  }
  return best.densities;
}

/** From a disc's boundary to the rest of the set, up to `reach`; null if the window ends within that reach. */
function gapAround({ centre, radius, pores, region }: Disc, pixel: Point, reach: number): number | null {
  const [own, outer] = [(radius + toleranceFor(radius, pixel)) ** 2, radius + reach];
  let nearest = Infinity;
  for (let y = Math.floor((centre.y - outer) / pixel.y); y * pixel.y < centre.y + outer; y++) {
    for (let x = Math.floor((centre.x - outer) / pixel.x); x * pixel.x < centre.x + outer; x++) {
      if (hasPixel(pores, x, y)) continue;
      if (!hasPixel(region, x, y)) return null;
      const squared = ((x + 0.5) * pixel.x - centre.x) ** 2 + ((y + 0.5) * pixel.y - centre.y) ** 2;
      if (squared > own) nearest = Math.min(nearest, squared);
    }
  }
  return Math.sqrt(nearest) - radius;
}

/**
 * The distribution of the distance from an isolated disc to the rest, beside the integral of Ayala's eq. 4.5.9. Pixels
 * close the narrowest gaps, so both are given for the gaps above two pixels.
 */
export function gapDistribution(
  discs: readonly Disc[],
  pixel: Point,
  { intensity, perimeterDensity }: Densities,
  distances: readonly number[],
): { x: number; observed: number; model: number }[] {
  const narrowest = 2 * coarsest(pixel);
  const measured = discs.flatMap((disc) => {
    const gap = gapAround(disc, pixel, distances[distances.length - 1]);
    return gap === null || gap <= narrowest ? [] : [{ gap, radius: disc.radius }];
  });
  if (measured.length === 0) return [];
  const clearChance = (x: number, radius: number): number =>
    Math.exp(-perimeterDensity * x - Math.PI * intensity * x * (x + 2 * radius));
  return distances
    .filter((x) => x >= narrowest)
    .map((x) => ({
      x,
      observed: measured.filter(({ gap }) => gap <= x).length / measured.length,
      model:
        1 - sumOf(measured, ({ radius }) => clearChance(x, radius) / clearChance(narrowest, radius)) / measured.length,
    }));
}
