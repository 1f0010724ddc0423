import { z } from 'zod';
import { InputError } from '../../../../src-core/errors.ts';
import { pathLength } from '../../../../src-core/geometry/path.ts';
import { areaOf } from '../../../../src-core/geometry/polygons.ts';
import { curveShape, pointShape, profileShape, type Shape } from '../../../../src-core/geometry/shape.ts';
import { scaleSchema } from '../../../../src-core/units/scale.ts';
import { parseInput } from '../../../../src-core/validation.ts';
import { annotationsOf, type Annotations, type FileObject, type ImageFrame } from '../annotations.ts';
import { closedPositions, polygonsOf, positionsOf, woundRing } from '../rings.ts';

const position = z.array(z.number()).min(2);
const line = z.array(position).min(2);
const polygon = z.array(z.array(position).min(3));
const simpleGeometry = z.discriminatedUnion('type', [
  z.object({ type: z.literal('Point'), coordinates: position }),
  z.object({ type: z.literal('MultiPoint'), coordinates: z.array(position) }),
  z.object({ type: z.literal('LineString'), coordinates: line }),
  z.object({ type: z.literal('MultiLineString'), coordinates: z.array(line) }),
  z.object({ type: z.literal('Polygon'), coordinates: polygon }),
  z.object({ type: z.literal('MultiPolygon'), coordinates: z.array(polygon) }),
]);
const geometrySchema = z.discriminatedUnion('type', [
  ...simpleGeometry.options,
  z.object({ type: z.literal('GeometryCollection'), geometries: z.array(simpleGeometry) }),
]);
type Geometry = z.infer<typeof geometrySchema>;

/** A member that other programs may use differently, or leave out. */
const hint = <T>(schema: z.ZodType<T>): z.ZodType<T | undefined> => schema.optional().catch(undefined);

const featureSchema = z.object({
  geometry: geometrySchema.nullable(),
  properties: hint(
    z.object({
      objectType: hint(z.string()),
      classification: hint(z.object({ name: hint(z.string()), names: hint(z.array(z.string())) })),
      object: hint(z.int()),
      centre: hint(position),
    }),
  ),
});
const planeSchema = z.object({ geometry: z.object({ plane: z.object({ z: z.int() }) }) });
const frameSchema = z.object({
  size: z.object({ width: z.int().positive(), height: z.int().positive() }),
  scale: scaleSchema.nullable(),
});

/** QuPath and Crofton both write pixels, with the origin at the image's top left corner. */
export function parseGeoJson(text: string, name: string): Annotations {
  const root = parseJson(text, name);
  const frame = frameSchema.safeParse(root.crofton).data;
  const objects: FileObject[] = [];
  let previous: number | undefined;
  featuresOf(root, name).forEach((value, index) => {
    const { geometry, properties } = parseInput(featureSchema, value, `Feature ${index + 1} of ${name}`);
    if (!geometry) return;
    let shapes = shapesOf(geometry);
    if (frame && shapes.length === 1) {
      const [x, y] = properties?.centre ?? [shapes[0].centre.x, shapes[0].centre.y];
      shapes = [{ ...shapes[0], centre: { x, y } }];
      // The branches of one curve are consecutive features with one number.
      const trunk = previous !== undefined && properties?.object === previous ? objects.at(-1)?.shapes[0] : undefined;
      previous = properties?.object;
      if (trunk?.kind === 'curve' && shapes[0].kind === 'curve') {
        (trunk.paths as unknown[]).push(shapes[0].paths[0]);
        return;
      }
    }
    const { name: single, names } = properties?.classification ?? {};
    objects.push({
      shapes,
      points: shapes.filter(({ kind }) => kind === 'point').length,
      className: [properties?.objectType, single ?? names?.join(': ')].filter(Boolean).join(': '),
      slice: properties?.objectType ? (planeSchema.safeParse(value).data?.geometry.plane.z ?? 0) : null,
    });
  });
  return annotationsOf(name, objects, { format: 'GeoJSON', ...frame });
}

function parseJson(text: string, name: string): Record<string, unknown> {
  try {
    return Object(JSON.parse(text)) as Record<string, unknown>;
  } catch {
    throw new InputError(`${name} is not valid JSON; it may be cut short.`);
  }
}

function featuresOf(root: Record<string, unknown>, name: string): unknown[] {
  const asFeature = (value: unknown): unknown => ('geometry' in Object(value) ? value : { geometry: value });
  if (Array.isArray(root)) return root.map(asFeature);
  if (Array.isArray(root.features)) return root.features;
  if ('geometry' in root || 'coordinates' in root || 'geometries' in root) return [asFeature(root)];
  throw new InputError(`${name} is JSON but not GeoJSON: it has no features.`);
}

function shapesOf(geometry: Geometry): Shape[] {
  const flat = (positions: number[][]): number[] => positions.flatMap(([x, y]) => [x, y]);
  const profile = (polygons: number[][][][]): Shape[] => {
    const rings = polygons.flatMap((rings) => rings.map((ring, i) => woundRing(flat(ring), i === 0)));
    return rings.length > 0 ? [profileShape(rings)] : [];
  };
  switch (geometry.type) {
    case 'Point':
      return [pointShape(geometry.coordinates[0], geometry.coordinates[1])];
    case 'MultiPoint':
      return geometry.coordinates.map(([x, y]) => pointShape(x, y));
    case 'LineString':
      return [curveShape([flat(geometry.coordinates)])];
    case 'MultiLineString':
      return geometry.coordinates.length > 0 ? [curveShape(geometry.coordinates.map(flat))] : [];
    case 'Polygon':
      return profile([geometry.coordinates]);
    case 'MultiPolygon':
      return profile(geometry.coordinates);
    case 'GeometryCollection':
      return geometry.geometries.flatMap(shapesOf);
  }
}

/** The text of a FeatureCollection, a feature on each line. */
export function* geoJsonLines(shapes: Iterable<Shape>, { size, scale }: ImageFrame): Generator<string> {
  const frame = {
    unit: 'px',
    axes: 'x to the right, then y down, from the top left corner of the image',
    size: { width: size.width, height: size.height },
    scale: scale?.unit === 'px' ? null : scale,
  };
  yield `{"type":"FeatureCollection","crofton":${JSON.stringify(frame)},"features":[`;
  let [object, separator] = [0, '\n'];
  for (const shape of shapes) {
    const shared = { object: ++object, centre: [shape.centre.x, shape.centre.y] };
    for (const { geometry, measures } of featuresOfShape(shape)) {
      yield separator + JSON.stringify({ type: 'Feature', geometry, properties: { ...shared, ...measures } });
      separator = ',\n';
    }
  }
  yield '\n]}\n';
}

function featuresOfShape({ kind, centre, paths }: Shape): { geometry: Geometry; measures?: object }[] {
  if (kind === 'point') return [{ geometry: { type: 'Point', coordinates: [centre.x, centre.y] } }];
  if (kind === 'curve') {
    return paths.map((path) => ({
      geometry: { type: 'LineString', coordinates: path.length > 2 ? positionsOf(path) : closedPositions(path) },
      measures: { length: pathLength(path) },
    }));
  }
  const polygons = polygonsOf(paths).map((rings) => rings.map(closedPositions));
  const geometry: Geometry =
    polygons.length === 1
      ? { type: 'Polygon', coordinates: polygons[0] }
      : { type: 'MultiPolygon', coordinates: polygons };
  return [{ geometry, measures: { area: areaOf(paths) } }];
}
