import { InputError } from '../errors.ts';
import type { Box, Point } from '../geometry/box.ts';
import { clipCurve } from '../geometry/region.ts';
import { clamp } from '../math/statistics.ts';
import type { Field, Scene } from '../survey/probe.ts';
import { formatNumber } from '../units/format.ts';
import { placeLattice, pointAt, positionOf, type Family, type Lattice } from './lattice.ts';
import type { LineDesign, LinePlacement } from './line-placement.ts';

/** The part of a test line with `from` ≤ along < `to`. */
export interface Stretch {
  readonly family: Family;
  readonly line: number;
  readonly from: number;
  readonly to: number;
}

/** A screenful of the grid, or one frame, with the stretches of test line that lie in it and in the region. */
export interface LineField extends Field {
  readonly placement: number;
  readonly lattice: Lattice;
  readonly stretches: readonly Stretch[];
}

/** Where a stretch is reviewed. */
type Piece = Field & { readonly stretch: Stretch };

const MOST_NODES = 4_000_000;
const MOST_FRAMES = 250_000;
/** A screenful shows thin curves unreduced, and no more lines than the eye can follow. */
const SCREENFUL = { pixels: 400, lines: 8, mostAlongSide: 80 };

export function layLineFields(
  scene: Scene,
  families: 1 | 2,
  { spacing, frame }: LineDesign,
  placements: readonly LinePlacement[],
): LineField[] {
  const { space, scale } = scene;
  const [columns, rows] = [(space.bounds.width * scale.x) / spacing, (space.bounds.height * scale.y) / spacing];
  const most = frame === null ? MOST_NODES : MOST_FRAMES;
  if ((columns + 1) * (rows + 1) * placements.length > most) {
    throw new InputError(`A spacing of ${spacing} ${scale.unit} gives more than ${formatNumber(most)} grid squares.`);
  }
  return placements.flatMap((linePlacement, placement) => {
    const lattice = placeLattice(scene, spacing, linePlacement);
    const pieces = ([0, 1] as const)
      .slice(0, families)
      .flatMap((family) => stretchesInRegion(scene, lattice, family))
      .flatMap((stretch) =>
        frame === null
          ? cutIntoScreenfuls(stretch, lattice, scene, spacing)
          : cutIntoFrames(stretch, lattice, scene, frame / spacing, frame),
      );
    const fields = new Map<string, LineField & { stretches: Stretch[] }>();
    for (const { stretch, ...place } of pieces) {
      const key = `${place.column} ${place.row}`;
      const field = fields.get(key) ?? { ...place, placement, lattice, stretches: [] };
      field.stretches.push(stretch);
      fields.set(key, field);
    }
    return [...fields.values()].sort((a, b) => a.row - b.row || (a.row % 2 ? -1 : 1) * (a.column - b.column));
  });
}

export function stretchEnds(lattice: Lattice, { family, line, from, to }: Stretch): [Point, Point] {
  return [pointAt(lattice, family, line, from), pointAt(lattice, family, line, to)];
}

function stretchesInRegion({ space }: Scene, lattice: Lattice, family: Family): Stretch[] {
  const { x, y, width, height } = space.bounds;
  const corners = [x, x + width].flatMap((cornerX) =>
    [y, y + height].map((cornerY) => positionOf(lattice, family, cornerX, cornerY)),
  );
  const [across, along] = [corners.map((corner) => corner.across), corners.map((corner) => corner.along)];
  const [from, to] = [Math.min(...along) - 1, Math.max(...along) + 1];
  const stretches: Stretch[] = [];
  for (let line = Math.floor(Math.min(...across)) + 1; line <= Math.max(...across); line++) {
    const [start, end] = stretchEnds(lattice, { family, line, from, to });
    for (const inside of clipCurve([start.x, start.y, end.x, end.y], space)) {
      const alongAt = (i: number): number => positionOf(lattice, family, inside[i], inside[i + 1]).along;
      stretches.push({ family, line, from: alongAt(0), to: alongAt(inside.length - 2) });
    }
  }
  return stretches;
}

function cutIntoFrames(stretch: Stretch, lattice: Lattice, { scale }: Scene, share: number, frame: number): Piece[] {
  const { family, line } = stretch;
  const [width, height] = [frame / scale.x, frame / scale.y];
  const pieces: Piece[] = [];
  for (let node = Math.round(stretch.from) + 0; node <= Math.round(stretch.to); node++) {
    const [from, to] = [Math.max(stretch.from, node - share / 2), Math.min(stretch.to, node + share / 2)];
    if (from >= to) continue;
    const { x, y } = pointAt(lattice, family, line, node);
    const [column, row] = family === 0 ? [node, line] : [line, node];
    const bounds = { x: x - width / 2, y: y - height / 2, width, height };
    pieces.push({ column, row, bounds, stretch: { family, line, from, to } });
  }
  return pieces;
}

function cutIntoScreenfuls(stretch: Stretch, lattice: Lattice, { space, scale }: Scene, spacing: number): Piece[] {
  const { bounds } = space;
  const partsAlong = (length: number, pixel: number): number =>
    clamp(
      Math.ceil(length / Math.min(SCREENFUL.pixels, (SCREENFUL.lines * spacing) / pixel)),
      1,
      SCREENFUL.mostAlongSide,
    );
  const [columns, rows] = [partsAlong(bounds.width, scale.x), partsAlong(bounds.height, scale.y)];
  const [width, height] = [bounds.width / columns, bounds.height / rows];
  const [start, end] = stretchEnds(lattice, stretch);
  const [x0, x1] = [start, end].map(({ x }) => (x - bounds.x) / width);
  const [y0, y1] = [start, end].map(({ y }) => (y - bounds.y) / height);
  const cuts = [0, ...seamsBetween(x0, x1, columns), ...seamsBetween(y0, y1, rows), 1].sort((a, b) => a - b);
  const alongAt = (fraction: number): number => stretch.from + fraction * (stretch.to - stretch.from);
  return cuts.slice(1).map((cut, i) => {
    const middle = (cuts[i] + cut) / 2;
    const column = clamp(Math.floor(x0 + middle * (x1 - x0)), 0, columns - 1);
    const row = clamp(Math.floor(y0 + middle * (y1 - y0)), 0, rows - 1);
    const box: Box = { x: bounds.x + column * width, y: bounds.y + row * height, width, height };
    return { column, row, bounds: box, stretch: { ...stretch, from: alongAt(cuts[i]), to: alongAt(cut) } };
  });
}

/** The fractions of the way from `start` to `end` at which one of the whole numbers 1 … parts − 1 is passed. */
function seamsBetween(start: number, end: number, parts: number): number[] {
  return Array.from({ length: parts - 1 }, (_, i) => (i + 1 - start) / (end - start)).filter((at) => at > 0 && at < 1);
}
