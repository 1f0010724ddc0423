import Flatbush from 'flatbush';
import simplify from 'simplify-js';
import { boxContains, ringOfBox, type Box, type Point } from '../../geometry/box.ts';
import { boundsOf, pathLength, vertexAt } from '../../geometry/path.ts';
import { clipCurve } from '../../geometry/region.ts';
import { curveShape, type Shape } from '../../geometry/shape.ts';
import { sumOf } from '../../math/statistics.ts';
import { join, rootOf } from '../../particles/disjoint-sets.ts';
import { endsOf, pointsOfPath } from '../polyline.ts';

/** The part of a centre line inside one tile. */
export interface Piece {
  readonly path: readonly number[];
  /** How many of its vertices lie on a ridge too strong to be noise. */
  readonly sure: number;
  /** Whether a seam cuts it, at its start and at its end. */
  readonly cut: readonly boolean[];
}

/** The pieces of one curve, as far as it is known. */
export type Network = readonly Piece[];

/** Two tiles put a curve's crossing of their seam at the same place, unless their filters differ by rounding. */
const SEAM_TOLERANCE = 1.5;
/** In pixels. It shortens a bend of 10 pixels' radius by under 0.2%. */
const SIMPLIFICATION = 0.05;

/** `seams` is the tile's core, widened on the sides where the image ends. */
export function piecesWithin(path: readonly number[], seams: Box, isSure: (point: Point) => boolean): Piece[] {
  const { x, y, width, height } = boundsOf([path]);
  const isWhole = boxContains(seams, { x, y }) && boxContains(seams, { x: x + width, y: y + height });
  const space = { rings: [ringOfBox(seams)], bounds: seams, area: seams.width * seams.height };
  const onSeam = (point: Point): boolean =>
    [point.x - seams.x, point.x - seams.x - seams.width, point.y - seams.y, point.y - seams.y - seams.height].some(
      (offset) => Math.abs(offset) < 1e-6,
    );
  return (isWhole ? [path] : clipCurve(path, space)).map((part) => {
    let sure = 0;
    for (let i = 0; i < part.length / 2; i++) if (isSure(vertexAt(part, i))) sure++;
    return { path: part, sure, cut: endsOf(part).map(onSeam) };
  });
}

/** Pieces belong together where one ends on a vertex of another. Curves that merely cross stay apart. */
export function networksOf(pieces: readonly Piece[]): Network[] {
  const parents = pieces.map((_, i) => i);
  const ends = pieces.flatMap(({ path }, piece) => endsOf(path).map((end) => ({ ...end, piece })));
  const endsByX = Map.groupBy(ends, ({ x }) => x);
  pieces.forEach(({ path }, piece) => {
    for (let i = 0; i < path.length; i += 2) {
      for (const end of endsByX.get(path[i]) ?? []) if (end.y === path[i + 1]) join(parents, piece, end.piece);
    }
  });
  return [...Map.groupBy(pieces, (_, i) => rootOf(parents, i)).values()];
}

/** Joins the pieces that meet at seams into whole lines. End number 2i + s is side s of piece i. */
export function stitch(pieces: readonly Piece[]): Piece[] {
  const partners = pairEnds(pieces);
  const used = new Set<number>();
  const all = Array.from({ length: 2 * pieces.length }, (_, end) => end);
  return [...all.filter((end) => !partners.has(end)), ...all].flatMap((start): Piece[] => {
    const path: number[] = [];
    let sure = 0;
    let end: number | undefined = start;
    for (; end !== undefined && !used.has(end >> 1); end = partners.get(end ^ 1)) {
      const piece = pieces[end >> 1];
      const count = piece.path.length / 2;
      used.add(end >> 1);
      sure += piece.sure;
      for (let i = path.length > 0 ? 1 : 0; i < count; i++) {
        const { x, y } = vertexAt(piece.path, end % 2 ? count - 1 - i : i);
        path.push(x, y);
      }
    }
    if (path.length === 0) return [];
    if (end === start) path.splice(-2, 2, path[0], path[1]);
    return [{ path, sure, cut: [false, false] }];
  });
}

function pairEnds(pieces: readonly Piece[]): Map<number, number> {
  const partners = new Map<number, number>();
  if (pieces.length === 0) return partners;
  const ends = pieces.flatMap(({ path, cut }) => endsOf(path).map((end, side) => ({ ...end, cut: cut[side] })));
  const index = new Flatbush(ends.length);
  for (const { x, y } of ends) index.add(x, y);
  index.finish();
  const pairs = ends.flatMap(({ x, y, cut }, a) =>
    index
      .neighbors(x, y, Infinity, SEAM_TOLERANCE, (b) => b >> 1 > a >> 1)
      .map((b) => ({ a, b, gap: Math.hypot(ends[b].x - x, ends[b].y - y) }))
      // A ring that a seam cuts is also open at the vertex where its line began.
      .filter(({ b, gap }) => (cut && ends[b].cut) || gap === 0),
  );
  for (const { a, b } of pairs.sort((p, q) => p.gap - q.gap)) {
    if (!partners.has(a) && !partners.has(b)) partners.set(a, b).set(b, a);
  }
  return partners;
}

/** A curve is kept if it is long enough, and a fair part of it is too strong to be noise. */
export function curvesOf(networks: readonly Network[], shortest: number, step: number): Shape[] {
  return networks
    .filter((network) => {
      const length = sumOf(network, ({ path }) => pathLength(path));
      return length > 0 && length >= shortest && sumOf(network, ({ sure }) => sure) >= Math.max(1, shortest / 2);
    })
    .map((network) =>
      curveShape(
        network.map(({ path }) =>
          simplify(pointsOfPath(path), SIMPLIFICATION, true).flatMap(({ x, y }) => [x * step, y * step]),
        ),
      ),
    );
}
