import type { Purpose, Selection } from '../../../src-core/contract/annotations.ts';
import { InputError } from '../../../src-core/errors.ts';
import { boxesMeet, boxOfSize } from '../../../src-core/geometry/box.ts';
import { boundsOf } from '../../../src-core/geometry/path.ts';
import type { Shape } from '../../../src-core/geometry/shape.ts';
import { cutIfRagged } from '../../../src-core/phase/pieces.ts';
import { formatCount } from '../../../src-core/units/format.ts';
import type { Scale } from '../../../src-core/units/scale.ts';
import type { Annotations, ImageSize } from './annotations.ts';
import { mergeProfiles } from './merge-profiles.ts';

export interface Fitted {
  readonly shapes: Shape[];
  readonly warnings: string[];
}

const NOUNS = { point: 'point', profile: 'outline', curve: 'line' } as const;
const KINDS: Record<Purpose, readonly Shape['kind'][]> = {
  particles: ['point', 'profile'],
  curves: ['curve'],
  phase: ['profile'],
  region: ['profile'],
};

function countKinds(shapes: readonly Shape[]): string {
  return [...Map.groupBy(shapes, ({ kind }) => kind)]
    .map(([kind, { length }]) => formatCount(length, NOUNS[kind]))
    .join(' and ');
}

/** The shapes of the kinds that serve the purpose. For an area, those that overlap are joined. */
export function shapesFor(
  purpose: Purpose,
  { shapes, size }: Pick<Annotations, 'shapes' | 'size'>,
  name: string,
): Fitted {
  const suits = ({ kind }: Shape): boolean => KINDS[purpose].includes(kind);
  const [suitable, others] = [shapes.filter(suits), shapes.filter((shape) => !suits(shape))];
  if (suitable.length === 0 && others.length > 0) {
    const needed = KINDS[purpose].map((kind) => `${NOUNS[kind]}s`).join(' or ');
    const use = purpose === 'region' || purpose === 'phase' ? `a ${purpose} needs` : `${purpose} need`;
    throw new InputError(`${name} holds ${countKinds(others)}, but ${use} ${needed}.`);
  }
  const warnings = others.length > 0 ? [`${name}: ${countKinds(others)} left out.`] : [];
  // A file that knows its image's size was traced from pixels, so nothing in it overlaps.
  if (purpose === 'phase' && size)
    return { shapes: suitable.flatMap((profile) => cutIfRagged(profile, boxOfSize(size))), warnings };
  return { shapes: purpose === 'phase' || purpose === 'region' ? mergeProfiles(suitable, name) : suitable, warnings };
}

/** Whether only the user can tell pixels from micrometres. */
export function needsUnit({ coordinates, scale }: Annotations, imageScale: Scale): boolean {
  return coordinates === 'table' && scale === null && imageScale.unit === 'µm';
}

/** Takes shapes whose coordinates count in steps of `from` to steps of `to`. */
export function rescaleShapes(shapes: readonly Shape[], from: Scale, to: Scale): Shape[] {
  const factors = [from.x / to.x, from.y / to.y];
  return shapes.map(({ kind, centre, paths }) => ({
    kind,
    centre: { x: centre.x * factors[0], y: centre.y * factors[1] },
    paths: paths.map((path) => Array.from(path, (value, i) => value * factors[i % 2])),
  }));
}

function inPixels(annotations: Annotations, imageScale: Scale, unit: Selection['unit'], name: string): Shape[] {
  const { shapes, coordinates, scale } = annotations;
  if (needsUnit(annotations, imageScale) && unit === null) {
    throw new InputError(`${name} does not name its unit: say whether its coordinates are pixels or micrometres.`);
  }
  if (coordinates === 'pixels' || (scale === null && unit !== 'µm')) return shapes;
  if (imageScale.unit !== 'µm') throw new InputError(`${name} is in micrometres, so set the image's scale first.`);
  return rescaleShapes(shapes, scale ?? { x: 1, y: 1, unit: 'µm' }, imageScale);
}

export interface ImageFit {
  readonly size: ImageSize;
  readonly scale: Scale;
  readonly purpose: Purpose;
  readonly unit: Selection['unit'];
}

/** The shapes in the pixels of an image. Those wholly outside it are left out, with a warning. */
export function fitAnnotations(
  annotations: Annotations,
  { size, scale, purpose, unit }: ImageFit,
  name: string,
): Fitted {
  const own = annotations.size ?? size;
  if (own.width !== size.width || own.height !== size.height) {
    throw new InputError(
      `${name} belongs to an image of ${own.width} × ${own.height} pixels, but this one has ${size.width} × ${size.height}.`,
    );
  }
  const { shapes, warnings } = shapesFor(
    purpose,
    { ...annotations, shapes: inPixels(annotations, scale, unit, name) },
    name,
  );
  const inside = shapes.filter(({ paths }) => boxesMeet(boundsOf(paths), boxOfSize(size)));
  if (inside.length === shapes.length) return { shapes, warnings };
  if (inside.length === 0) throw new InputError(`All of ${name} lies outside the image; check the file and its unit.`);
  const outside = `${name}: ${formatCount(shapes.length - inside.length, 'object')} outside the image left out; check the file and its unit.`;
  return { shapes: inside, warnings: [...warnings, outside] };
}
