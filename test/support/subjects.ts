import { createSubject, totalOf } from '../../src-core/design/subject.ts';
import { resolveRegion, WHOLE_IMAGE } from '../../src-core/geometry/region.ts';
import { curveShape, pointShape } from '../../src-core/geometry/shape.ts';
import { PLACED_ONCE } from '../../src-core/placement/placements.ts';
import { UNCALIBRATED } from '../../src-core/units/scale.ts';
import { WINDOW } from './patterns.ts';

export const sceneOfWindow = (window = WINDOW) => ({ space: resolveRegion(WHOLE_IMAGE, window), scale: UNCALIBRATED });
const asPoints = (points) => points?.map(([x, y]) => pointShape(x, y)) ?? null;
const asCurves = (paths) => paths?.map((path) => curveShape([path])) ?? null;

export const pointSubject = (points, detected = null, window = WINDOW) =>
  createSubject('particles', sceneOfWindow(window), asPoints(points), asPoints(detected));

export const curveSubject = (paths, detected = null, window = WINDOW) =>
  createSubject('curves', sceneOfWindow(window), asCurves(paths), asCurves(detected));

/** About so many frames, which together hold about so many particles. */
export function quadratGrid({ area, truth }, frames, particles) {
  const spacing = Math.sqrt(area / frames);
  return { probe: 'quadrats', spacing, frame: spacing * Math.sqrt(particles / totalOf('particles', truth)) };
}

/** Whole lines that meet the curves about so many times. */
export function lineGrid({ truth }, probe, intersections) {
  const spacing = ((probe === 'square' ? 4 : 2) * totalOf('curves', truth)) / (Math.PI * intersections);
  return { probe, spacing, frame: null };
}

export const trial = (grid, options = {}) => ({
  grid,
  repetition: PLACED_ONCE,
  angle: null,
  runs: 400,
  stratified: false,
  seed: 1,
  ...options,
});
