import { z } from 'zod';
import { InputError } from '../errors.ts';
import { boxSchema, centreOf, ringOfBox, type Box } from './box.ts';
import { boundsOf, crossingsOfSegment, ringMeetsBox, ringsContain, vertexAt, type Path } from './path.ts';
import { areaOf, combineRings, intersectRings } from './polygons.ts';
import type { Shape } from './shape.ts';

const ringSchema = z
  .array(z.number())
  .refine((ring) => ring.length >= 6 && ring.length % 2 === 0, 'An outline needs at least three corners.');

/** What the user drew, in pixels. Outlines may overlap; with none, the region is the whole image. */
export const regionSchema = z.object({
  outlines: z.array(ringSchema),
  holes: z.array(ringSchema),
  /** The file that it was first imported from. */
  origin: z.string().optional(),
});
export type Region = z.infer<typeof regionSchema>;

export const WHOLE_IMAGE: Region = { outlines: [], holes: [] };

/** A region resolved into rings that do not cross, with its area in square pixels. */
export const referenceSpaceSchema = z.object({ rings: z.array(ringSchema), bounds: boxSchema, area: z.number() });
export type ReferenceSpace = z.infer<typeof referenceSpaceSchema>;

export function resolveRegion({ outlines, holes }: Region, image: Box): ReferenceSpace {
  const rings = combineRings(outlines.length > 0 ? outlines : [ringOfBox(image)], holes, ringOfBox(image));
  const area = areaOf(rings);
  if (area === 0) throw new InputError('The region has no area inside the image.');
  return { rings, bounds: boundsOf(rings), area };
}

export function boundaryMeetsBox(space: ReferenceSpace, box: Box): boolean {
  return space.rings.some((ring) => ringMeetsBox(ring, box));
}

export function spaceMeetsBox(space: ReferenceSpace, box: Box): boolean {
  return boundaryMeetsBox(space, box) || ringsContain(space.rings, centreOf(box));
}

/** The part of a shape inside a reference space, and whether the space's edge cuts or touches it. */
export interface ClippedShape {
  readonly paths: readonly Path[];
  readonly cut: boolean;
}

export function clipShape({ kind, paths }: Shape, space: ReferenceSpace): ClippedShape | null {
  if (kind === 'point' || !boundaryMeetsBox(space, boundsOf(paths))) {
    return ringsContain(space.rings, vertexAt(paths[0], 0)) ? { paths, cut: false } : null;
  }
  const inside = kind === 'curve' ? paths.flatMap((path) => clipCurve(path, space)) : clipProfile(paths, space);
  if (inside.length === 0) return null;
  return { paths: inside, cut: paths.some((path) => meetsBoundary(path, kind === 'profile', space)) };
}

/** A profile that only touches the edge of a rectangle needs no clipping, which a very ragged one would not survive. */
function clipProfile(rings: readonly Path[], space: ReferenceSpace): readonly Path[] {
  const [own, { x, y, width, height }] = [boundsOf(rings), space.bounds];
  const within = own.x >= x && own.y >= y && own.x + own.width <= x + width && own.y + own.height <= y + height;
  return within && space.area === width * height && areaOf(rings) > 0 ? rings : intersectRings(rings, space.rings);
}

function meetsBoundary(path: Path, closed: boolean, space: ReferenceSpace): boolean {
  const vertices = path.length / 2;
  for (let i = closed ? 0 : 1; i < vertices; i++) {
    const [start, end] = [vertexAt(path, (i + vertices - 1) % vertices), vertexAt(path, i)];
    if (space.rings.some((ring) => crossingsOfSegment(start, end, ring).length > 0)) return true;
  }
  return false;
}

/** The stretches of an open path that lie inside the space. */
export function clipCurve(path: Path, space: ReferenceSpace): number[][] {
  const pieces: number[][] = [];
  let piece: number[] | null = null;
  for (let i = 1; i < path.length / 2; i++) {
    const [start, end] = [vertexAt(path, i - 1), vertexAt(path, i)];
    const at = (fraction: number): number[] =>
      fraction === 1
        ? [end.x, end.y]
        : [start.x + fraction * (end.x - start.x), start.y + fraction * (end.y - start.y)];
    const cuts = [0, ...space.rings.flatMap((ring) => crossingsOfSegment(start, end, ring)), 1].sort((a, b) => a - b);
    for (let k = 1; k < cuts.length; k++) {
      if (cuts[k] === cuts[k - 1]) continue;
      if (!ringsContain(space.rings, vertexAt(at((cuts[k - 1] + cuts[k]) / 2), 0))) {
        piece = null;
        continue;
      }
      if (!piece) pieces.push((piece = at(cuts[k - 1])));
      piece.push(...at(cuts[k]));
    }
  }
  return pieces;
}
