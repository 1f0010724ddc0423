import { InputError } from '../errors.ts';
import { centreOf, ringOfBox, type Box, type Point } from '../geometry/box.ts';
import { pathLength } from '../geometry/path.ts';
import { areaOf, intersectRings } from '../geometry/polygons.ts';
import { boundaryMeetsBox, clipShape, type ReferenceSpace } from '../geometry/region.ts';
import { profileShape, type Shape } from '../geometry/shape.ts';
import { mean, sumOf } from '../math/statistics.ts';
import type { PointField } from '../phase/point-grid.ts';
import type { Mark } from '../survey/marks.ts';
import type { ReviewedField, Scene } from '../survey/probe.ts';
import { formatCount } from '../units/format.ts';
import { unitToPower, type Scale } from '../units/scale.ts';
import type { MapData } from './map-data.ts';
import type { Samples } from './samples.ts';

interface Measured {
  /** In pixels. */
  readonly centre: Point;
  readonly value: number;
  readonly support: number;
}

/** One marker class, or all of them. */
export type ClassChoice = { readonly index: number; readonly name: string } | null;

/** In a sliver of a frame, the particles that the region's edge cuts would outweigh the others. */
const LEAST_SHARE = 1 / 3;

function samplesOf(measured: readonly Measured[], scale: Scale, counting: number): Samples {
  return {
    places: [measured.map(({ centre }) => centre.x * scale.x), measured.map(({ centre }) => centre.y * scale.y)],
    values: measured.map(({ value }) => value),
    noise: { supports: measured.map(({ support }) => support), counting },
  };
}

const pooled = (measured: readonly Measured[]): number =>
  sumOf(measured, ({ value, support }) => value * support) / sumOf(measured, ({ support }) => support);

const counted = (marks: readonly Mark[], only: ClassChoice): Mark[] =>
  marks.filter(({ removed, markerClass }) => !removed && (!only || markerClass === only.index));

function partInside(bounds: Box, space: ReferenceSpace): { centre: Point; area: number } {
  if (!boundaryMeetsBox(space, bounds)) return { centre: centreOf(bounds), area: bounds.width * bounds.height };
  const rings = intersectRings([ringOfBox(bounds)], space.rings);
  return { centre: profileShape(rings).centre, area: areaOf(rings) };
}

/** Each frame's count over its area inside the region. A cut particle counts as one half, as in the image's density. */
export function frameDensities(fields: readonly ReviewedField[], { space, scale }: Scene, only: ClassChoice): MapData {
  const parts = fields.map(({ field, marks }) => ({ ...partInside(field.bounds, space), marks }));
  const largest = parts.reduce((most, { area }) => Math.max(most, area), 0);
  const measured = parts
    .filter(({ area }) => area > LEAST_SHARE * largest)
    .map(({ centre, area, marks }) => ({
      centre,
      value: sumOf(counted(marks, only), ({ cut }) => (cut ? 0.5 : 1)) / (area * scale.x * scale.y),
      support: area / largest,
    }));
  const slivers = parts.length - measured.length;
  return {
    quantity: `Number per area${only ? `: ${only.name}` : ''}`,
    unit: unitToPower(scale.unit, -2),
    lengthUnit: scale.unit,
    origin:
      `The reviewed count in each of ${formatCount(measured.length, 'frame')} was divided by the frame's area inside the region, ` +
      `a particle cut by the region's edge counting as one half${slivers > 0 ? `, leaving out ${formatCount(slivers, 'frame')} with under a third inside` : ''}.`,
    warnings: [],
    // The variance of a Poisson count is its mean.
    samples: samplesOf(measured, scale, pooled(measured) / (largest * scale.x * scale.y)),
  };
}

/** The share of each field's test points that hit the phase. */
export function fieldFractions(
  fields: readonly ReviewedField<PointField>[],
  { scale }: Scene,
  only: ClassChoice,
): MapData {
  const typical = mean(fields.map(({ field }) => field.points.length));
  const measured = fields.map(({ field: { points }, marks }) => ({
    centre: { x: mean(points.map(({ x }) => x)), y: mean(points.map(({ y }) => y)) },
    value: counted(marks, only).length / points.length,
    support: points.length / typical,
  }));
  const fraction = pooled(measured);
  return {
    quantity: `Area fraction${only ? `: ${only.name}` : ''}`,
    unit: '',
    isFraction: true,
    lengthUnit: scale.unit,
    origin: `The area fraction is the share of the reviewed test points that hit the phase, in each of ${formatCount(fields.length, 'field')}.`,
    warnings: [],
    samples: samplesOf(measured, scale, Math.max(0, fraction * (1 - fraction)) / typical),
  };
}

const areaAt = ({ paths }: Shape, scale: Scale): number => areaOf(paths) * scale.x * scale.y;

export const PARTICLE_MEASURES = {
  diameter: {
    label: 'Equivalent diameter',
    power: 1,
    of: (shape: Shape, scale: Scale) => 2 * Math.sqrt(areaAt(shape, scale) / Math.PI),
  },
  area: { label: 'Profile area', power: 2, of: areaAt },
  perimeter: {
    label: 'Profile perimeter',
    power: 1,
    of: ({ paths }: Shape, scale: Scale) =>
      sumOf(paths, (ring) => pathLength([...Array.from(ring), ring[0], ring[1]], scale)),
  },
};
export type ParticleMeasure = keyof typeof PARTICLE_MEASURES;

/** Particles that the region's edge cuts are left out, since their size is not known. */
export function particleSizes(shapes: Iterable<Shape>, { space, scale }: Scene, measure: ParticleMeasure): MapData {
  const { label, power, of } = PARTICLE_MEASURES[measure];
  const measured: Measured[] = [];
  for (const shape of shapes) {
    if (shape.kind === 'profile' && clipShape(shape, space)?.cut === false) {
      measured.push({ centre: shape.centre, value: of(shape, scale), support: 1 });
    }
  }
  if (measured.length === 0) throw new InputError('No particle with an outline lies wholly inside the region.');
  return {
    quantity: label,
    unit: unitToPower(scale.unit, power),
    lengthUnit: scale.unit,
    origin: `The ${label.toLowerCase()} was measured on each of ${formatCount(measured.length, 'detected particle')} wholly inside the region.`,
    warnings: ['These sizes are those of the detected outlines, which the review does not correct.'],
    samples: samplesOf(measured, scale, 0),
  };
}
