import { z } from 'zod';
import { InputError } from '../errors.ts';
import type { Point } from '../geometry/box.ts';
import { ringsContain } from '../geometry/path.ts';
import type { Field, Scene } from '../survey/probe.ts';
import { formatNumber } from '../units/format.ts';

const ACROSS_RULE = 'A field is a whole number of points across, from 1 to 10.';

/** A square lattice of test points, `spacing` apart in the scale's unit, reviewed in fields `across` spacings wide. */
export const pointDesignSchema = z.object({
  spacing: z.number().positive('The spacing must be greater than zero.'),
  across: z.int(ACROSS_RULE).min(1, ACROSS_RULE).max(10, ACROSS_RULE).default(5),
});
export type PointDesign = z.infer<typeof pointDesignSchema>;

/** In pixels, with its place in the lattice. */
export interface TestPoint extends Point {
  readonly column: number;
  readonly row: number;
}

export interface PointField extends Field {
  /** Only those inside the region. */
  readonly points: readonly TestPoint[];
  /** The spacing in pixels, along each axis of the image. */
  readonly pitch: Point;
}

export interface PointPlacement {
  /** As shares of the spacing. */
  readonly shift: Point;
  readonly angle: number;
}

const MOST_POINTS = 1_000_000;

/**
 * The fields that hold a point of the region, in a serpentine order. The lattice is turned, because one that ran along
 * the rows of the image would run along the bands of a rolled or layered specimen too, and misjudge its own error.
 */
export function layPoints(scene: Scene, { spacing, across }: PointDesign, placement: PointPlacement): PointField[] {
  const { bounds } = scene.space;
  const pitch = { x: spacing / scene.scale.x, y: spacing / scene.scale.y };
  if ((bounds.width / pitch.x + 1) * (bounds.height / pitch.y + 1) > MOST_POINTS) {
    throw new InputError(
      `A spacing of ${spacing} ${scene.scale.unit} gives more than ${formatNumber(MOST_POINTS)} points.`,
    );
  }
  // Equal fields that fill the region's bounds, so that none is a sliver.
  const columns = Math.max(1, Math.round(bounds.width / pitch.x / across));
  const rows = Math.max(1, Math.round(bounds.height / pitch.y / across));
  const [width, height] = [bounds.width / columns, bounds.height / rows];
  const byField = Map.groupBy(pointsInside(scene, pitch, placement), ({ x, y }) => {
    const column = Math.min(columns - 1, Math.floor((x - bounds.x) / width));
    const row = Math.min(rows - 1, Math.floor((y - bounds.y) / height));
    return row * columns + column;
  });
  return Array.from(byField, ([index, points]) => {
    const [column, row] = [index % columns, Math.floor(index / columns)];
    const box = { x: bounds.x + column * width, y: bounds.y + row * height, width, height };
    return { column, row, bounds: box, points, pitch };
  }).sort((a, b) => a.row - b.row || (a.row % 2 ? b.column - a.column : a.column - b.column));
}

function* pointsInside({ space }: Scene, pitch: Point, { shift, angle }: PointPlacement): Generator<TestPoint> {
  const { bounds, rings } = space;
  const [width, height] = [bounds.width / pitch.x, bounds.height / pitch.y];
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  // Half the extent of the bounds along the two axes of the lattice, in spacings.
  const halfColumns = Math.ceil((width * Math.abs(cos) + height * Math.abs(sin)) / 2) + 1;
  const halfRows = Math.ceil((width * Math.abs(sin) + height * Math.abs(cos)) / 2) + 1;
  for (let row = 0; row <= 2 * halfRows; row++) {
    for (let column = 0; column <= 2 * halfColumns; column++) {
      const [along, down] = [column - halfColumns + shift.x, row - halfRows + shift.y];
      const x = bounds.x + (width / 2 + along * cos - down * sin) * pitch.x;
      const y = bounds.y + (height / 2 + along * sin + down * cos) * pitch.y;
      if (ringsContain(rings, { x, y })) yield { x, y, column, row };
    }
  }
}
