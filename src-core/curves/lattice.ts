import { centreOf, type Point } from '../geometry/box.ts';
import type { Path } from '../geometry/path.ts';
import type { Scene } from '../survey/probe.ts';
import type { LinePlacement } from './line-placement.ts';

/** Family 0 runs along the grid's angle, and family 1 across it. Parallel lines have only family 0. */
export type Family = 0 | 1;

/** A placed grid in pixels: one node, and the step to the next node along each family. It is square in physical units. */
export interface Lattice {
  readonly origin: Point;
  readonly steps: readonly [Point, Point];
}

/** A place in spacings from the origin: `across` is whole on a family's lines, and `along` is whole at their nodes. */
export interface LinePosition {
  readonly across: number;
  readonly along: number;
}

export function placeLattice({ space, scale }: Scene, spacing: number, { shift, angle }: LinePlacement): Lattice {
  const [cos, sin] = [spacing * Math.cos(angle), spacing * Math.sin(angle)];
  const steps = [
    { x: cos / scale.x, y: sin / scale.y },
    { x: -sin / scale.x, y: cos / scale.y },
  ] as const;
  return { origin: pointAt({ origin: centreOf(space.bounds), steps }, 0, shift.y, shift.x), steps };
}

export function pointAt({ origin, steps }: Lattice, family: Family, across: number, along: number): Point {
  const [forward, sideways] = [steps[family], steps[1 - family]];
  return {
    x: origin.x + along * forward.x + across * sideways.x,
    y: origin.y + along * forward.y + across * sideways.y,
  };
}

export function positionOf({ origin, steps }: Lattice, family: Family, x: number, y: number): LinePosition {
  const forward = steps[family];
  const sideways = steps[1 - family];
  const determinant = forward.x * sideways.y - forward.y * sideways.x;
  return {
    across: (forward.x * (y - origin.y) - forward.y * (x - origin.x)) / determinant,
    along: ((x - origin.x) * sideways.y - (y - origin.y) * sideways.x) / determinant,
  };
}

/**
 * Visits every crossing of a path with a family's lines. They follow from the differences of ⌊across⌋, so that a long
 * segment crosses many lines and a vertex on a line counts once.
 */
export function forEachCrossing(
  path: Path,
  lattice: Lattice,
  family: Family,
  visit: (line: number, along: number) => void,
): void {
  let start = positionOf(lattice, family, path[0], path[1]);
  for (let i = 2; i < path.length; i += 2) {
    const end = positionOf(lattice, family, path[i], path[i + 1]);
    const last = Math.floor(Math.max(start.across, end.across));
    for (let line = Math.floor(Math.min(start.across, end.across)) + 1; line <= last; line++) {
      visit(line, start.along + ((line - start.across) * (end.along - start.along)) / (end.across - start.across));
    }
    start = end;
  }
}
