import { InputError } from '../errors.ts';
import { boxContains, inflate, type Box, type Point } from '../geometry/box.ts';
import { boundsOf, crossingsOfSegment, ringsContain } from '../geometry/path.ts';
import type { NumberedShape, Shape } from '../geometry/shape.ts';
import { clamp } from '../math/statistics.ts';
import type { Random } from '../random/generator.ts';
import type { Drawing } from '../report/drawing.ts';
import { sequence } from '../sampling/designs.ts';
import { drawSample } from '../sampling/draw.ts';
import { detectedMark, type Mark, type MarkPlace } from '../survey/marks.ts';
import type { Field, Scene } from '../survey/probe.ts';
import { needsStack, type Pivot, type RayDesign } from './probes.ts';
import { rayDirections, type Vector } from './ray-estimate.ts';

/** The rays of one particle. In a stack a field is one line, since several could not be told apart on screen. */
export interface RayField extends Field {
  readonly kind: 'rays';
  readonly particle: number;
  /** How many profiles this one stands for. */
  readonly weight: number;
  readonly pivot: Pivot;
  /** The pixels and planes that each ray passes in one unit of length. */
  readonly rays: readonly Vector[];
  readonly inStack: boolean;
  /** How far the rays are drawn, in that unit. */
  readonly length: number;
}

export interface PlacedPivot {
  readonly pivot: Pivot;
  readonly weight: number;
  readonly reach: number;
}

export function layRayFields(
  { scale }: Scene,
  design: RayDesign,
  pivots: readonly PlacedPivot[],
  random: Random,
): RayField[] {
  const inStack = needsStack(design.probe);
  if (inStack && design.zStep === null) throw new InputError('Enter the distance between planes.');
  return pivots.flatMap(({ pivot, weight, reach }, particle) => {
    const rays = rayDirections(design, random).map(([x, y, z]): Vector => [
      x / scale.x,
      y / scale.y,
      z / (design.zStep ?? 1),
    ]);
    const [across, down] = [reach / scale.x, reach / scale.y];
    const bounds = { x: pivot.x - across, y: pivot.y - down, width: 2 * across, height: 2 * down };
    const parts = inStack ? sequence(rays.length / 2).map((i) => rays.slice(2 * i, 2 * i + 2)) : [rays];
    const common = {
      kind: 'rays',
      row: particle,
      particle,
      weight,
      pivot,
      bounds,
      inStack,
      length: 1.5 * reach,
    } as const;
    return parts.map((own, column) => ({ ...common, column, rays: own }));
  });
}

/** A systematic sample, in balanced order of size, of the whole profiles whose centre lies in the region. */
export function samplePivots(
  shapes: readonly Shape[],
  { space, scale }: Scene,
  image: Box,
  z: number,
  size: number,
  random: Random,
): PlacedPivot[] {
  const inner = inflate(image, -0.5);
  const profiles = shapes
    .filter(({ kind, centre }) => kind === 'profile' && ringsContain(space.rings, centre))
    .map((shape) => ({ shape, box: boundsOf(shape.paths) }))
    .filter(
      ({ box }) => boxContains(inner, box) && boxContains(inner, { x: box.x + box.width, y: box.y + box.height }),
    );
  if (profiles.length === 0) throw new InputError('The detection has no whole profile in the region.');
  const reaches = profiles.map(({ box }) => Math.hypot(box.width * scale.x, box.height * scale.y));
  const plan = { design: 'systematic', order: 'balanced', size: Math.min(size, profiles.length), starts: 2 } as const;
  return drawSample(reaches, plan, random.seed())
    .sort((a, b) => a.unit - b.unit)
    .map(({ unit, weight }) => ({ pivot: { ...pointInside(profiles[unit].shape), z }, weight, reach: reaches[unit] }));
}

/** The centre, or for a crescent or a ring, the middle of the first chord at its height. */
function pointInside({ centre, paths }: Shape): Point {
  if (ringsContain(paths, centre)) return centre;
  const { x, width } = inflate(boundsOf(paths), 1);
  // Half way between pixel rows, where the chord meets no corner.
  const y = Math.floor(centre.y) + 0.5;
  const [first, second] = paths
    .flatMap((ring) => crossingsOfSegment({ x, y }, { x: x + width, y }, ring))
    .sort((a, b) => a - b);
  return second === undefined ? centre : { x: x + (width * (first + second)) / 2, y };
}

const pointAlong = ({ x, y }: Point, ray: Vector, distance: number): Point => ({
  x: x + distance * ray[0],
  y: y + distance * ray[1],
});

/** The stretch of a ray that lies in a plane of the stack, which is empty when `from` is not below `to`. */
function stretchIn({ pivot, inStack, length }: RayField, ray: Vector, plane: number): { from: number; to: number } {
  if (!inStack) return { from: 0, to: Infinity };
  const [a, b] = [-0.5, 0.5].map((side) => (plane + side - pivot.z) / ray[2]);
  return { from: Math.max(0, Math.min(a, b)), to: Math.min(100 * length, Math.max(a, b)) };
}

function nearestOnRays(
  field: RayField,
  { x, y, depth = 0 }: MarkPlace,
): { index: number; distance: number; point: Point; gap: number } | undefined {
  const { pivot, rays } = field;
  return rays
    .flatMap((ray, index) => {
      const { from, to } = stretchIn(field, ray, depth);
      if (from >= to) return [];
      const distance = clamp(((x - pivot.x) * ray[0] + (y - pivot.y) * ray[1]) / (ray[0] ** 2 + ray[1] ** 2), from, to);
      const point = pointAlong(pivot, ray, distance);
      return [{ index, distance, point, gap: Math.hypot(point.x - x, point.y - y) }];
    })
    .sort((a, b) => a.gap - b.gap)
    .at(0);
}

export function placeOnRays(field: RayField, place: MarkPlace): MarkPlace | null {
  const nearest = nearestOnRays(field, place);
  if (!nearest || nearest.distance === 0 || nearest.gap > field.bounds.width / 8) return null;
  return field.inStack ? { ...nearest.point, depth: place.depth ?? 0 } : nearest.point;
}

/** The distances of the kept marks along each ray. */
export function rayCrossings(field: RayField, marks: readonly Mark[]): number[][] {
  const places = marks.flatMap((mark) => (mark.removed ? [] : (nearestOnRays(field, mark) ?? [])));
  return field.rays.map((_, i) => places.filter(({ index }) => index === i).map(({ distance }) => distance));
}

/** A ray that starts inside the particle must end outside it, so it has an odd number of marks. */
export function unfinishedRays(field: RayField, marks: readonly Mark[]): boolean[] {
  return rayCrossings(field, marks).map((crossings) => crossings.length % 2 === 0);
}

/** From the outline of the detected profile that holds the pivot. */
export function rayEndMarks({ pivot, rays }: RayField, shapes: readonly NumberedShape[]): Mark[] {
  const profile = shapes.find(({ kind, paths }) => kind === 'profile' && ringsContain(paths, pivot));
  if (!profile) return [];
  const { width, height } = boundsOf(profile.paths);
  return rays.flatMap((ray) => {
    const far = (width + height) / Math.hypot(ray[0], ray[1]);
    return profile.paths
      .flatMap((ring) => crossingsOfSegment(pivot, pointAlong(pivot, ray, far), ring))
      .map((share) => detectedMark(pointAlong(pivot, ray, share * far), profile.id));
  });
}

/** In a stack the whole line is faint, and the part in the plane shown is bright and ringed. */
export function rayGuides(field: RayField, marks: readonly Mark[], plane: number): Drawing[] {
  const { pivot, rays, length, inStack } = field;
  const unfinished = unfinishedRays(field, marks);
  const guides = rays.flatMap((ray, i): Drawing[] => {
    const colour = unfinished[i] ? 'forbid' : 'accept';
    const path = (...distances: number[]): number[] =>
      distances.map((distance) => pointAlong(pivot, ray, distance)).flatMap(({ x, y }) => [x, y]);
    if (!inStack) return [{ kind: 'line', path: path(0, length), colour, thin: true, dashed: unfinished[i] }];
    const { from, to } = stretchIn(field, ray, plane);
    const whole: Drawing = { kind: 'line', path: path(0, length), colour: 'muted', thin: true, dashed: true };
    if (from >= to) return [whole];
    const middle = pointAlong(pivot, ray, (from + to) / 2);
    return [
      whole,
      { kind: 'line', path: path(from, to), colour },
      { kind: 'symbol', at: middle, symbol: 'ring', colour },
    ];
  });
  return [...guides, { kind: 'symbol', at: { x: pivot.x, y: pivot.y }, symbol: 'dot', colour: 'region' }];
}
