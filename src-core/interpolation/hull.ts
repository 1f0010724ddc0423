import { polygonHull } from 'd3-polygon';
import { orient3d } from 'robust-predicates';
import { diagonalOf, type Places } from './samples.ts';

type Vector = [number, number, number];
/** Holds the places p with normal·p ≤ limit. */
interface HalfSpace {
  readonly normal: Vector;
  readonly limit: number;
}

const dot = (a: Vector, b: Vector): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const minus = (a: Vector, b: Vector, times: number = 1): Vector => [
  a[0] - times * b[0],
  a[1] - times * b[1],
  a[2] - times * b[2],
];
const cross = (a: Vector, b: Vector): Vector => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];
const unit = (a: Vector): Vector => minus([0, 0, 0], a, -1 / Math.hypot(...a));
const COORDINATE_AXES: Vector[] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

/** Extends an orthonormal frame until it spans the vectors. */
function extendFrame(frame: readonly Vector[], vectors: readonly Vector[], tolerance: number): Vector[] {
  const rests = vectors.map((vector) => frame.reduce((rest, axis) => minus(rest, axis, dot(rest, axis)), vector));
  const longest = rests.reduce((a, b) => (dot(b, b) > dot(a, a) ? b : a));
  const spanned = frame.length === 3 || Math.hypot(...longest) <= tolerance;
  return spanned ? [...frame] : extendFrame([...frame, unit(longest)], vectors, tolerance);
}

/** Adds one point after another to a tetrahedron. The exact test of sides copes with the coplanar points of a lattice. */
function hullTriangles(points: readonly Vector[]): number[][] {
  const side = ([a, b, c]: number[], i: number): number =>
    orient3d(...points[a], ...points[b], ...points[c], ...points[i]);
  const farthest = (reach: (i: number) => number): number =>
    points.reduce((best, _, i) => (reach(i) > reach(best) ? i : best), 0);
  // The first point is the origin.
  const second = farthest((i) => Math.hypot(...points[i]));
  const third = farthest((i) => Math.hypot(...cross(points[second], points[i])));
  const apex = farthest((i) => Math.abs(side([0, second, third], i)));
  const [a, b, c] = side([0, second, third], apex) > 0 ? [0, second, third] : [0, third, second];
  let faces = [
    [a, b, c],
    [b, a, apex],
    [c, b, apex],
    [a, c, apex],
  ];
  for (const i of points.keys()) {
    const seen = faces.filter((face) => side(face, i) < 0);
    if (seen.length === 0) continue;
    const edges = seen.flatMap((face) => face.map((from, k) => [from, face[(k + 1) % 3]]));
    const names = new Set(edges.map(String));
    const horizon = edges.filter(([from, to]) => !names.has(`${to},${from}`));
    faces = [...faces.filter((face) => !seen.includes(face)), ...horizon.map((edge) => [...edge, i])];
  }
  return faces;
}

/** The directions, up to sign, in which the hull has a face within the line, plane or space that the points span. */
function faceNormals(points: Vector[], frame: readonly Vector[]): Vector[] {
  if (frame.length === 3) {
    return hullTriangles(points).map(([a, b, c]) => cross(minus(points[b], points[a]), minus(points[c], points[a])));
  }
  if (frame.length < 2) return [];
  const ring = polygonHull(points.map((point) => [dot(point, frame[0]), dot(point, frame[1])])) ?? [];
  return ring.map(([u, v], i) => {
    const [nextU, nextV] = ring[(i + 1) % ring.length];
    return minus(minus([0, 0, 0], frame[0], v - nextV), frame[1], nextU - u);
  });
}

/** A test for lying outside the convex hull of the places, which may all be on one line or plane. Its edge is inside. */
export function outsideHull(places: Places): (x: number, y: number, z: number) => boolean {
  const placeAt = (i: number): Vector => [places[0][i], places[1]?.[i] ?? 0, places[2]?.[i] ?? 0];
  const origin = placeAt(0);
  const points = places[0].map((_, i) => minus(placeAt(i), origin));
  const tolerance = 1e-9 * diagonalOf(places) + 4 * Number.EPSILON * Math.hypot(...origin);
  const frame = extendFrame([], points, tolerance);
  const normals = [...extendFrame(frame, COORDINATE_AXES, 0.1), ...faceNormals(points, frame)];
  const halfSpaces = normals
    .filter((normal) => dot(normal, normal) > 0)
    .flatMap((normal) => [unit(normal), minus([0, 0, 0], unit(normal))])
    .map((normal): HalfSpace => ({ normal, limit: points.reduce((most, p) => Math.max(most, dot(normal, p)), 0) }));
  return (x, y, z) => {
    const target = minus([x, y, z], origin);
    return halfSpaces.some(({ normal, limit }) => dot(normal, target) > limit + tolerance);
  };
}
