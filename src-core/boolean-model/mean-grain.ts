import { z } from 'zod';
import { pointSchema, type Point } from '../geometry/box.ts';
import { signedArea } from '../geometry/path.ts';
import { mean, median, sampleVariance, sumOf } from '../math/statistics.ts';
import { visibleGrains, type LocalDescriptors } from './descriptors.ts';
import type { Piece } from './pieces.ts';

/** How far a convex set reaches in a direction, given in radians anticlockwise. */
interface Support {
  readonly angle: number;
  readonly reach: number;
}

/** Polygons have y pointing up. */
const polygonSchema = z.array(pointSchema);

export const meanGrainSchema = z.object({
  polygon: polygonSchema,
  /** The greatest mean width over the least. */
  elongation: z.number(),
  /** Of the long axis, in degrees anticlockwise; null if the elongation may be chance. */
  angle: z.number().nullable(),
});
export type MeanGrain = z.infer<typeof meanGrainSchema>;

export const separateGrainsSchema = z.object({
  count: z.int(),
  mean: polygonSchema,
  median: polygonSchema,
  /** Of the support function, averaged over directions. */
  variance: z.number(),
});

/** Lyashenko's polygon: all that lies behind each of the supporting lines. */
export function supportPolygon(supports: readonly Support[]): Point[] {
  const far = 4 * Math.max(...supports.map(({ reach }) => reach));
  let corners = [0, 1, 2, 3].map((i) => ({ x: i % 3 === 0 ? far : -far, y: i < 2 ? far : -far }));
  for (const { angle, reach } of supports) {
    const beyond = ({ x, y }: Point): number => x * Math.cos(angle) + y * Math.sin(angle) - reach;
    corners = corners.flatMap((from, i, all) => {
      const to = all[(i + 1) % all.length];
      const kept = beyond(from) <= 0 ? [from] : [];
      if (beyond(from) <= 0 === beyond(to) <= 0) return kept;
      const share = beyond(from) / (beyond(from) - beyond(to));
      return [...kept, { x: from.x + share * (to.x - from.x), y: from.y + share * (to.y - from.y) }];
    });
  }
  return corners;
}

/** Widths cannot tell a grain from its half turn, so this is the mean grain made symmetric. */
export function meanGrainOf(local: LocalDescriptors, intensity: number): MeanGrain {
  const { widths } = local;
  const sizes = widths.map(({ width }) => Math.max(width, 0.01 * local.perimeterDensity));
  const elongation = Math.max(...sizes) / Math.min(...sizes);
  const directed = elongation - 1 > Math.max(0.1, 2.5 / Math.sqrt(visibleGrains(local)));
  const polygon = supportPolygon(
    widths.flatMap(({ angle }, i) =>
      [angle, angle + Math.PI].map((turned) => ({ angle: turned, reach: sizes[i] / intensity / 2 })),
    ),
  );
  return { polygon, elongation, angle: directed ? longAxis(polygon) : null };
}

/** The principal axis of a polygon centred on the origin, from its second moments. */
function longAxis(polygon: readonly Point[]): number {
  const moment = (term: (a: Point, b: Point) => number): number =>
    sumOf(polygon.entries(), ([i, a]) => {
      const b = polygon[(i + 1) % polygon.length];
      return (a.x * b.y - b.x * a.y) * term(a, b);
    });
  const mixed = moment((a, b) => 2 * a.x * a.y + a.x * b.y + b.x * a.y + 2 * b.x * b.y);
  const difference = moment((a, b) => a.x ** 2 + a.x * b.x + b.x ** 2 - a.y ** 2 - a.y * b.y - b.y ** 2);
  return ((90 / Math.PI) * Math.atan2(mixed, difference) + 180) % 180;
}

const DIRECTIONS = Array.from({ length: 16 }, (_, i) => (i * Math.PI) / 8);
const FEWEST_PIECES = 10;
/** A piece counts as convex when it fills this share of the polygon around it. */
const LEAST_SOLIDITY = 0.96;
/** In pixels: roughly how far an outline lies beyond the last pixel centre. */
const OUTLINE_MARGIN = 0.25;

const polygonOf = (reaches: readonly number[]): Point[] =>
  supportPolygon(reaches.map((reach, i) => ({ angle: DIRECTIONS[i], reach })));

function supportsOf({ runs, centre }: Piece, pixel: Point): number[] {
  return DIRECTIONS.map((angle) => {
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    let reach = 0;
    for (let i = 0; i < runs.length; i += 3) {
      const x = (cos > 0 ? runs[i + 2] - 0.5 : runs[i + 1] + 0.5) * pixel.x - centre.x;
      reach = Math.max(reach, x * cos + (centre.y - (runs[i] + 0.5) * pixel.y) * sin);
    }
    return reach + OUTLINE_MARGIN * Math.hypot(cos * pixel.x, sin * pixel.y);
  });
}

/** The mean and median sets of the convex pieces about their centres of mass (Ayala 1988, §2.1); null if too few. */
export function separateGrainsOf(pieces: readonly Piece[], pixel: Point): z.infer<typeof separateGrainsSchema> | null {
  const convex = pieces.flatMap((piece) => {
    const reaches = supportsOf(piece, pixel);
    const hull = Math.abs(signedArea(polygonOf(reaches).flatMap(({ x, y }) => [x, y])));
    return piece.area >= LEAST_SOLIDITY * hull ? [reaches] : [];
  });
  if (convex.length < FEWEST_PIECES) return null;
  const byDirection = DIRECTIONS.map((_, i) => convex.map((reaches) => reaches[i]));
  return {
    count: convex.length,
    mean: polygonOf(byDirection.map(mean)),
    median: polygonOf(byDirection.map(median)),
    variance: mean(byDirection.map(sampleVariance)),
  };
}
