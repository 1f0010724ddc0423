import { z } from 'zod';
import { InputError } from '../errors.ts';
import { pathLength, ringsContain, type Path } from '../geometry/path.ts';
import { clipShape } from '../geometry/region.ts';
import type { Shape } from '../geometry/shape.ts';
import { mean, sumOf } from '../math/statistics.ts';
import { sceneArea, type Scene } from '../survey/probe.ts';

const pathsSchema = z.array(z.array(z.number()));

/** What a simulation samples, in the scale's unit and cut to the region. Particles are one path of all their centres. */
export const subjectSchema = z.object({
  target: z.enum(['particles', 'curves']),
  unit: z.string(),
  region: pathsSchema,
  area: z.number(),
  truth: pathsSchema,
  /** What the truth corrects; null for a count by hand. */
  detected: pathsSchema.nullable(),
});
export type Subject = z.infer<typeof subjectSchema>;

export function createSubject(
  target: Subject['target'],
  scene: Scene,
  truth: Iterable<Shape>,
  detected: Iterable<Shape> | null = null,
): Subject {
  const { space, scale } = scene;
  const toUnits = (path: Path): number[] => Array.from(path, (value, i) => value * (i % 2 ? scale.y : scale.x));
  const flatten = (shapes: Iterable<Shape>): number[][] => {
    const paths: Path[] = [];
    for (const shape of shapes) {
      const inside = clipShape(shape, space);
      if (inside) paths.push(...(target === 'curves' ? inside.paths : [placeOf(shape, inside.paths[0], scene)]));
    }
    return target === 'curves' ? paths.map(toUnits) : [paths.flatMap(toUnits)];
  };
  const subject = {
    target,
    unit: scale.unit,
    region: space.rings.map(toUnits),
    area: sceneArea(scene),
    truth: flatten(truth),
    detected: detected && flatten(detected),
  };
  if (totalOf(target, subject.truth) === 0) throw new InputError(`The region holds no ${target} to sample.`);
  return subject;
}

/** A particle's centre, or if that is outside the region, a place in the part of the particle that is inside. */
function placeOf({ centre }: Shape, inside: Path, { space }: Scene): Path {
  if (ringsContain(space.rings, centre)) return [centre.x, centre.y];
  const [x, y] = [0, 1].map((axis) => mean(Array.from(inside).filter((_, i) => i % 2 === axis)));
  return ringsContain(space.rings, { x, y }) ? [x, y] : [inside[0], inside[1]];
}

/** The number of the particles, or the length of the curves. */
export function totalOf(target: Subject['target'], paths: readonly Path[] | null): number {
  return sumOf(paths ?? [], (path) => (target === 'curves' ? pathLength(path) : path.length / 2));
}
