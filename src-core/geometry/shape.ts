import { centreOf, type Point } from './box.ts';
import { boundsOf, signedArea, type Path } from './path.ts';

/**
 * One detected or imported object, in pixels.
 * - `point`: one path of one vertex.
 * - `profile`: a particle or a piece of a phase. Its paths are rings, and holes wind against the outer ones.
 * - `curve`: open paths, one for each branch.
 */
export interface Shape {
  readonly kind: 'point' | 'profile' | 'curve';
  readonly centre: Point;
  readonly paths: readonly Path[];
}

/** A shape with its position in its detection. */
export interface NumberedShape extends Shape {
  readonly id: number;
}

export function pointShape(x: number, y: number): Shape {
  return { kind: 'point', centre: { x, y }, paths: [[x, y]] };
}

export function curveShape(paths: readonly Path[]): Shape {
  return { kind: 'curve', centre: centreOf(boundsOf(paths)), paths };
}

/** A profile centred on its centre of mass. */
export function profileShape(rings: readonly Path[]): Shape {
  const middle = centreOf(boundsOf(rings));
  let [area, momentX, momentY] = [0, 0, 0];
  for (const ring of rings) {
    area += signedArea(ring);
    for (let i = 0, j = ring.length - 2; i < ring.length; j = i, i += 2) {
      const [x0, y0, x1, y1] = [ring[j] - middle.x, ring[j + 1] - middle.y, ring[i] - middle.x, ring[i + 1] - middle.y];
      momentX += ((x0 + x1) * (x0 * y1 - x1 * y0)) / 6;
      momentY += ((y0 + y1) * (x0 * y1 - x1 * y0)) / 6;
    }
  }
  const centre = area === 0 ? middle : { x: middle.x + momentX / area, y: middle.y + momentY / area };
  return { kind: 'profile', centre, paths: rings };
}
