import {
  curvesOf,
  networksOf,
  piecesWithin,
  stitch,
  type Network,
  type Piece,
} from '../../../../src-core/curves/tracing/assemble.ts';
import { traceRidges } from '../../../../src-core/curves/tracing/centre-lines.ts';
import { boxesMeet, type Box, type Point } from '../../../../src-core/geometry/box.ts';
import { boundsOf } from '../../../../src-core/geometry/path.ts';
import { packShapes, type ShapeChunk } from '../../../../src-core/geometry/shape-chunks.ts';
import { readPlane } from '../../readers/read-plane.ts';
import type { ImageSource } from '../../readers/reader.ts';
import { boxInFile, sizeOfView, type View } from '../particles/tiled.ts';
import type { Tile } from '../tiles.ts';
import type { Calibration } from './calibrate.ts';
import { prepare } from './prepare.ts';
import { findRidges } from './ridge-mask.ts';

export { drawPracticeImage, measureCurveChunks } from '../../curves/tasks.ts';
export { calibrateCurves } from './calibrate.ts';

/** Lengths are in pixels of the view. */
interface Selection {
  readonly view: View;
  readonly shortest: number;
}

interface TileRequest extends Selection {
  readonly source: ImageSource;
  readonly tile: Tile;
  readonly calibration: Calibration;
  readonly sensitivity: number;
  readonly longestGap: number;
}

interface TileCurves {
  readonly chunks: readonly ShapeChunk[];
  /** Of the curves that go on into another tile. */
  readonly pieces: readonly Piece[];
}

export async function traceTile(request: TileRequest): Promise<TileCurves> {
  const { source, view, tile, calibration, sensitivity, shortest, longestGap } = request;
  const raster = await readPlane(source, boxInFile(tile.box, view), view.step);
  const { mask, sure, smoothed } = findRidges(
    prepare(raster, calibration, calibration.sigma),
    calibration,
    sensitivity,
  );
  const isSure = (at: number): boolean => sure[at] === 1;
  const lines = traceRidges(mask, {
    smoothed,
    sigma: calibration.sigma,
    isSure,
    longestGap,
    shortestBranch: shortest / 3,
  });
  return reportTile(lines, request, ({ x, y }) =>
    isSure(Math.floor(y - tile.box.y) * mask.width + Math.floor(x - tile.box.x)),
  );
}

export function stitchSeams(request: Selection & { readonly pieces: readonly Piece[] }): ShapeChunk[] {
  return pack(networksOf(stitch(request.pieces)), request);
}

function reportTile(lines: readonly number[][], request: TileRequest, isSure: (point: Point) => boolean): TileCurves {
  const { box, core } = request.tile;
  const seams = seamsAround(core, request.view);
  const inView = (line: readonly number[]): number[] => line.map((value, i) => value + (i % 2 ? box.y : box.x));
  const networks = networksOf(lines.flatMap((line) => piecesWithin(inView(line), seams, isSure)));
  const goesOn = (network: Network): boolean => network.some(({ cut }) => cut.includes(true));
  return {
    chunks: pack(
      networks.filter((network) => !goesOn(network)),
      request,
    ),
    pieces: networks.filter(goesOn).flat(),
  };
}

/** A little off the pixel edges, where a straight line of a drawn image could run exactly along a seam. */
function seamsAround({ x, y, width, height }: Box, view: View): Box {
  const size = sizeOfView(view);
  const seam = (at: number, limit: number): number => (at === 0 ? -1 : at === limit ? limit + 1 : at + 0.237);
  const [left, top] = [seam(x, size.width), seam(y, size.height)];
  return { x: left, y: top, width: seam(x + width, size.width) - left, height: seam(y + height, size.height) - top };
}

function pack(networks: readonly Network[], { view: { step, window }, shortest }: Selection): ShapeChunk[] {
  return packShapes(
    curvesOf(networks, shortest, step).filter(({ paths }) => !window || boxesMeet(boundsOf(paths), window)),
  );
}
