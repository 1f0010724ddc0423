import { z } from 'zod';
import type { Point } from '../geometry/box.ts';

/** Points of the unit square, whose opposite sides are taken as joined. */
export type PointSet = readonly Point[];

const GAMMA_RULE = 'γ must be greater than zero, and at most a million.';
export const gammaSchema = z.number(GAMMA_RULE).positive(GAMMA_RULE).max(1e6, GAMMA_RULE);

export function wrap(value: number): number {
  return value - Math.floor(value);
}

/** k(d) = (d² − d + 1/6)/2, for a distance d from 0 to 1. */
export function kernel(distance: number): number {
  return (distance * distance - distance + 1 / 6) / 2;
}

/**
 * The largest error of an average over the points, among periodic functions of unit norm with square-integrable mixed
 * derivatives (Hinrichs and Oettershagen 2016). A larger `gamma` allows rougher functions.
 */
export function worstCaseError(points: PointSet, gamma: number): number {
  let total = 0;
  for (const a of points) {
    for (const b of points) {
      const [across, down] = [kernel(Math.abs(a.x - b.x)), kernel(Math.abs(a.y - b.y))];
      total += across + down + gamma * across * down;
    }
  }
  return Math.sqrt(gamma * total) / points.length;
}
