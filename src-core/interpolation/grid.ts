import { z } from 'zod';
import { InputError } from '../errors.ts';
import type { Box, Point } from '../geometry/box.ts';
import { maskOfRings } from '../raster/fill.ts';
import type { MapSubject } from './map-data.ts';
import { extentOf, type Places } from './samples.ts';

/** The centres of the first and the last cell. */
const gridAxisSchema = z.object({ from: z.number(), to: z.number(), count: z.int() });
export type GridAxis = z.infer<typeof gridAxisSchema>;

/** Cells run row by row from the top left. */
export const gridSchema = z.object({ x: gridAxisSchema, y: gridAxisSchema, z: z.number() });
export type Grid = z.infer<typeof gridSchema>;

export function stepOf({ from, to, count }: GridAxis): number {
  return count > 1 ? (to - from) / (count - 1) : 1;
}

export function nodeOf(axis: GridAxis, index: number): number {
  return index === axis.count - 1 ? axis.to : axis.from + index * stepOf(axis);
}

/** From the least coordinate to the greatest; one node if they are the same. */
export function axisOver(coordinates: readonly number[] | undefined, count: number): GridAxis {
  const { low, high } = extentOf(coordinates ?? [0]);
  return { from: low, to: high, count: high > low ? count : 1 };
}

/** The given number of nodes along x and y, over the box of the places. */
export function gridOver({ samples: { places }, layout }: MapSubject, columns: number, rows: number): Grid {
  const [y, depth] = [axisOver(places[1], rows), axisOver(places[2], 2)];
  return {
    x: axisOver(places[0], columns),
    y: layout.yUp ? { ...y, from: y.to, to: y.from } : y,
    z: places.length < 3 ? 0 : (layout.z ?? (depth.from + depth.to) / 2),
  };
}

/** Nearly square cells that cover the image's region, or the places if there is no image. */
export function gridFor(subject: MapSubject, cells: number): Grid {
  const { image, samples } = subject;
  const widthOf = ({ from, to }: GridAxis): number => to - from;
  const sides = image
    ? [image.space.bounds.width * image.scale.x, image.space.bounds.height * image.scale.y]
    : [0, 1].map((k) => widthOf(axisOver(samples.places[k], 2)));
  if (Math.max(...sides) === 0) throw new InputError('All points have the same x and y, so there is nothing to map.');
  const [columns, rows] = sides.map((side) => Math.max(2, Math.round((cells * side) / Math.max(...sides))));
  if (!image) return gridOver(subject, columns, rows);
  const covering = (start: number, side: number, count: number): GridAxis => ({
    from: start + side / count / 2,
    to: start + side - side / count / 2,
    count,
  });
  return {
    x: covering(image.space.bounds.x * image.scale.x, sides[0], columns),
    y: covering(image.space.bounds.y * image.scale.y, sides[1], rows),
    z: gridOver(subject, 2, 2).z,
  };
}

/** Pictures have y pointing down, and are in the pixels of their image if they have one. */
export function toPicture({ image, layout }: MapSubject, { x, y }: Point): Point {
  return image ? { x: x / image.scale.x, y: y / image.scale.y } : { x, y: layout.yUp ? -y : y };
}

export function pictureBounds(subject: MapSubject, { x, y }: Grid): Box {
  const [first, last] = [toPicture(subject, { x: x.from, y: y.from }), toPicture(subject, { x: x.to, y: y.to })];
  // A single row or column is drawn as a strip.
  const strip = Math.max(last.x - first.x, last.y - first.y) / 10;
  const cellWidth = x.count > 1 ? (last.x - first.x) / (x.count - 1) : strip;
  const cellHeight = y.count > 1 ? (last.y - first.y) / (y.count - 1) : strip;
  return {
    x: first.x - cellWidth / 2,
    y: first.y - cellHeight / 2,
    width: cellWidth * x.count,
    height: cellHeight * y.count,
  };
}

/** The cells whose centres lie in the region. */
export function cellsInRegion(subject: MapSubject, grid: Grid): number[] {
  const [width, height] = [grid.x.count, grid.y.count];
  const all = Array.from({ length: width * height }, (_, cell) => cell);
  if (!subject.image) return all;
  const box = pictureBounds(subject, grid);
  const rings = subject.image.space.rings.map((ring) =>
    ring.map((value, i) => (i % 2 ? ((value - box.y) * height) / box.height : ((value - box.x) * width) / box.width)),
  );
  const mask = maskOfRings(rings, { x: 0, y: 0, width, height });
  return all.filter((cell) => mask[cell]);
}

export function placesOfCells(grid: Grid, cells: readonly number[], dimension: number): Places {
  return [
    cells.map((cell) => nodeOf(grid.x, cell % grid.x.count)),
    cells.map((cell) => nodeOf(grid.y, Math.floor(cell / grid.x.count))),
    cells.map(() => grid.z),
  ].slice(0, dimension);
}
