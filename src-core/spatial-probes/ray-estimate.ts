import { mean, sampleVariance, sum } from '../math/statistics.ts';
import type { Random } from '../random/generator.ts';
import { sequence } from '../sampling/designs.ts';
import type { RayLayout } from './probes.ts';

export type Vector = readonly [number, number, number];

export interface RaySystem {
  readonly probe: RayLayout;
  readonly directions: number;
  readonly rings: number;
}

export interface RayEstimate {
  readonly estimate: number;
  readonly predictors: Record<string, number | null>;
}

/** Unit vectors. Except on the circle, each ray is followed by its opposite. */
export function rayDirections({ probe, directions, rings }: RaySystem, random: Random): Vector[] {
  const [turn, tilt] = [random.uniform(), random.uniform()];
  const ring = (period: number, height: number): Vector[] =>
    sequence(directions, (i) => (period * (i + turn)) / directions).map((angle) => {
      const radius = Math.sqrt(1 - height ** 2);
      return [radius * Math.cos(angle), radius * Math.sin(angle), height];
    });
  if (probe === 'circle') return ring(2 * Math.PI, 0);
  const lines =
    probe === 'tetrahedron'
      ? turnedTetrahedron(random)
      : probe === 'sphere'
        ? sequence(rings).flatMap((j) => ring(2 * Math.PI, (2 * (j + tilt)) / rings - 1))
        : ring(Math.PI, 0);
  return lines.flatMap(([x, y, z]): Vector[] => [
    [x, y, z],
    [-x, -y, -z],
  ]);
}

/** The diagonals of a cube, turned by a uniformly random unit quaternion. */
function turnedTetrahedron(random: Random): Vector[] {
  const [w, x, y, z] = sequence(4, random.normal);
  const scale = Math.sqrt(3) * (w * w + x * x + y * y + z * z);
  const turn = (a: number, b: number, c: number): Vector => [
    (a * (w * w + x * x - y * y - z * z) + 2 * b * (x * y - w * z) + 2 * c * (x * z + w * y)) / scale,
    (2 * a * (x * y + w * z) + b * (w * w - x * x + y * y - z * z) + 2 * c * (y * z - w * x)) / scale,
    (2 * a * (x * z - w * y) + 2 * b * (y * z + w * x) + c * (w * w - x * x - y * y + z * z)) / scale,
  ];
  return [turn(1, 1, 1), turn(1, -1, -1), turn(-1, 1, -1), turn(-1, -1, 1)];
}

/** The integral of a periodic function from equally spaced values, with the predictors of Girón (2020, eq. 24 and 25). */
export function periodicIntegral(values: readonly number[], period: number): RayEstimate {
  const count = values.length;
  // C₀ − C₁, in a form that loses no digits.
  const slope = sum(values.map((value, i) => (value - values[(i + 1) % count]) ** 2)) / 2;
  const m0 = count < 2 ? null : (period ** 2 * slope) / (6 * count * (count - 1));
  return { estimate: period * mean(values), predictors: { m0, m1: m0 === null ? null : m0 / (5 * (count - 1)) } };
}

/** The integral over the sphere from means at antipodal points (Girón 2020, §3.3). */
export function sphericalIntegral(values: readonly number[], probe: RayLayout, rings: number): RayEstimate {
  const estimate = 4 * Math.PI * mean(values);
  if (probe === 'tetrahedron') {
    // The mean square less the mean product of different values is their sample variance.
    const amplitude = 4 * Math.PI * Math.sqrt(6) * sampleVariance(values);
    return { estimate, predictors: { kernel: amplitude * Math.PI * (4 / 3 - Math.sqrt(1.5)) } };
  }
  if (values.length !== 2 || rings !== 1) return { estimate, predictors: {} };
  const gap = 8 * (values[0] - values[1]) ** 2;
  return { estimate, predictors: { m0: gap, m1: (3 * gap) / Math.PI ** 2, m2: (7.5 * gap) / Math.PI ** 4 } };
}

/** ∫ r^(d−1) dr over the stretches of a ray inside the particle: it leaves at its last crossing, entered at the one before, and so on. */
function contentAlong(crossings: readonly number[], dimension: number): number {
  return sum(crossings.toSorted((a, b) => b - a).map((distance, i) => (-1) ** i * distance ** dimension)) / dimension;
}

/** `rays` holds the distances from the pivot to the boundary along each of `rayDirections`. */
export function measureParticle(probe: RayLayout, rings: number, rays: readonly (readonly number[])[]): RayEstimate {
  const contents = rays.map((crossings) =>
    contentAlong(crossings, probe === 'circle' || probe === 'semicircle' ? 2 : 3),
  );
  if (probe === 'circle') return periodicIntegral(contents, 2 * Math.PI);
  const lines = sequence(rays.length / 2, (i) => contents[2 * i] + contents[2 * i + 1]);
  if (probe === 'semicircle') return periodicIntegral(lines, Math.PI);
  if (probe === 'nucleator')
    return periodicIntegral(
      lines.map((line) => 2 * line),
      Math.PI,
    );
  return sphericalIntegral(
    lines.map((line) => line / 2),
    probe,
    rings,
  );
}
